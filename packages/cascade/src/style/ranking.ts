import { BROWSER_LAYER } from '../rules/layers.ts'
import type { Match } from '../rules/rule-index.ts'
import { candidatesOf, rankCandidates } from './candidates.ts'
import { type Candidate, rankOf } from './outcome.ts'

/** The strongest candidate for each longhand. */
export class Ranking {
  /** Whether it has candidates for logical longhands, which are left out until they are `place`d. */
  readonly hasLogical: boolean
  readonly #strongest = new Map<string, Candidate>()
  readonly #weaker: Ranking | undefined

  /** `runs` come the strongest first, and all outrank those of `weaker`. */
  constructor(runs: readonly (readonly Candidate[])[], weaker?: Ranking) {
    this.#weaker = weaker
    this.hasLogical = weaker?.hasLogical ?? false
    for (const run of runs) {
      for (const candidate of run) {
        if (candidate.isLogical) this.hasLogical = true
        else if (!this.#strongest.has(candidate.longhand)) this.#strongest.set(candidate.longhand, candidate)
      }
    }
  }

  get longhands(): string[] {
    const longhands = [...this.#strongest.keys()]
    if (this.#weaker)
      for (const name of this.#weaker.#strongest.keys()) if (!this.#strongest.has(name)) longhands.push(name)
    return longhands
  }

  strongestFor(longhand: string): Candidate | undefined {
    return this.#strongest.get(longhand) ?? this.#weaker?.strongestFor(longhand)
  }

  place(longhand: string, candidate: Candidate): void {
    this.#strongest.set(longhand, candidate)
  }
}

/** A browser's default, or a rule such as `*` or `p`, which many elements match alike. */
function isBasic(match: Match): boolean {
  const { selector, specificity } = match
  return (
    rankOf(match) === BROWSER_LAYER.rank || (selector !== undefined && specificity[0] + specificity[1] === 0)
  )
}

/** One step on a path of matches, from the weakest up. */
interface Step {
  next: Map<Match, Step>
  ranking?: Ranking
}

/** Ranks the candidates of a page's elements. Those with the same basic matches share the ranking of these. */
export class Ranker {
  readonly #start: Step = { next: new Map() }

  /** `matches` come the winner first. */
  rank(matches: readonly Match[]): Ranking {
    let step = this.#start
    let own = matches.length
    for (; own > 0 && isBasic(matches[own - 1]!); own--) {
      const match = matches[own - 1]!
      if (!step.next.has(match)) step.next.set(match, { next: new Map() })
      step = step.next.get(match)!
    }
    step.ranking ??= new Ranking(matches.slice(own).map((match) => candidatesOf(match).normal))
    const runs = rankCandidates(matches)
    return new Ranking(runs.slice(0, runs.length - (matches.length - own)), step.ranking)
  }
}
