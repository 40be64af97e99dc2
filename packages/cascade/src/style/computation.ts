import { wideKeywordOf } from '@css-splitter/stylesheet/values'
import { fitsSyntax } from '../properties/grammar.ts'
import { LOGICAL, physicalName } from '../properties/logical.ts'
import { LONGHANDS } from '../properties/shorthands.ts'
import type { Declaration } from '../rules/declarations.ts'
import { HINT_LAYER } from '../rules/layers.ts'
import type { Registration } from '../rules/registered.ts'
import type { Match } from '../rules/rule-index.ts'
import { rankCandidates, sortMatches } from './candidates.ts'
import { type Candidate, NO_VALUE, Outcome, rankOf, UNDECIDED } from './outcome.ts'
import type { Ranker, Ranking } from './ranking.ts'
import { type Values, valuesOf } from './values.ts'
import { substitute, templateOf } from './variables.ts'

const UNREGISTERED = { inherited: true, initial: undefined }
// Bounds the recursion through variables that each use another.
const LONGEST_CHAIN = 100

/** What the elements of a page have in common. */
export interface PageFacts {
  registrations: ReadonlyMap<string, Registration>
  ranker: Ranker
}

/** Works out the values of an element or a pseudo-element, each when it is first asked for. */
export class Computation {
  /** The winner first. */
  readonly matches: readonly Match[]
  readonly parent: Computation | undefined
  readonly #registrations: ReadonlyMap<string, Registration>
  readonly #ranking: Ranking
  /** Those that took work, and those that a child asked to inherit. */
  #outcomes: Map<string, Outcome> | undefined
  /** The properties being worked out, each for the one before it. */
  readonly #chain: string[] = []
  #cyclic: Set<string> | undefined
  #handedDown: readonly string[] | undefined

  constructor(matches: Match[], parent: Computation | undefined, { registrations, ranker }: PageFacts) {
    this.matches = sortMatches(matches)
    this.parent = parent
    this.#registrations = registrations
    this.#ranking = ranker.rank(this.matches)
    // Only now can the flow be known, which says what the logical properties compete for.
    if (this.#ranking.hasLogical) this.#placeLogical()
  }

  /** The longhands that its own declarations set. */
  get declared(): string[] {
    return this.#ranking.longhands
  }

  /** The longhands that it inherits from a declaration, and does not declare. */
  get inherited(): string[] {
    return this.parent ? this.parent.#handDown().filter((name) => !this.declares(name)) : []
  }

  declares(longhand: string): boolean {
    return this.#ranking.strongestFor(longhand) !== undefined
  }

  definitionOf(longhand: string): { inherited: boolean; initial: string | undefined } {
    return LONGHANDS.get(longhand) ?? this.#registrations.get(longhand) ?? UNREGISTERED
  }

  physical(longhand: string): string {
    if (!LOGICAL.has(longhand)) return longhand
    return physicalName(longhand, this.outcomeOf('writing-mode').value, this.outcomeOf('direction').value)
  }

  /** Those for a physical longhand and its logical counterpart, the strongest first. */
  candidatesFor(longhand: string): Candidate[] {
    // No inherited property has a counterpart, so the flow itself never waits for the flow.
    const mayBeLogical = !this.definitionOf(longhand).inherited
    const competes = (candidate: Candidate): boolean =>
      (candidate.isLogical && mayBeLogical ? this.physical(candidate.longhand) : candidate.longhand) ===
      longhand
    return this.declares(longhand) ? rankCandidates(this.matches).flatMap((run) => run.filter(competes)) : []
  }

  outcomeOf(longhand: string): Outcome {
    const strongest = this.#ranking.strongestFor(longhand)
    if (!strongest) return this.#unset(longhand)
    if (strongest.fixed && !this.#registrations.has(longhand)) return strongest.fixed
    return this.#outcomes?.get(longhand) ?? this.#keep(longhand, this.#decide(longhand, strongest))
  }

  /** A declaration's value with its variables replaced. */
  substituted({ value }: Declaration): string | undefined {
    return substitute(templateOf(value), (name) => this.outcomeOf(name).value)
  }

  #keep(longhand: string, outcome: Outcome): Outcome {
    this.#outcomes ??= new Map()
    this.#outcomes.set(longhand, outcome)
    return outcome
  }

  #placeLogical(): void {
    const placed = new Set<string>()
    for (const run of rankCandidates(this.matches)) {
      for (const candidate of run) {
        const longhand = candidate.isLogical ? this.physical(candidate.longhand) : candidate.longhand
        if (candidate.isLogical && !placed.has(longhand)) this.#ranking.place(longhand, candidate)
        placed.add(longhand)
      }
    }
  }

  #handDown(): readonly string[] {
    return (this.#handedDown ??= [
      ...this.declared.filter((name) => this.definitionOf(name).inherited),
      ...this.inherited,
    ])
  }

  #valuesOf(declaration: Declaration): Values {
    if (declaration.values) return declaration.values
    let isUndecided = false
    const values = valuesOf(declaration, (name) => {
      const { value, source } = this.#variable(name)
      isUndecided ||= source === 'undecided'
      return value
    })
    return isUndecided ? 'undecided' : values
  }

  #variable(name: string): Outcome {
    const start = this.#chain.indexOf(name)
    if (start < 0) return this.#chain.length < LONGEST_CHAIN ? this.outcomeOf(name) : UNDECIDED
    // https://drafts.csswg.org/css-variables-1/#cycles
    this.#cyclic = new Set([...(this.#cyclic ?? []), ...this.#chain.slice(start)])
    return NO_VALUE
  }

  #decide(longhand: string, strongest: Candidate): Outcome {
    let ceiling = Infinity
    let rivals: Candidate[] | undefined
    for (let candidate: Candidate | undefined = strongest; candidate; candidate = rivals[0]) {
      const result = this.#try(longhand, candidate)
      if (typeof result !== 'string') return result
      // https://drafts.csswg.org/css-cascade-5/#revert-layer
      const reverted: Match = candidate.match
      if (result !== 'revert-rule')
        ceiling = Math.min(rankOf(reverted), result === 'revert' ? HINT_LAYER.rank : Infinity)
      rivals = (rivals ?? this.candidatesFor(longhand)).filter(
        ({ match }) => match.block !== reverted.block && rankOf(match) < ceiling,
      )
    }
    return this.#unset(longhand).wonBy(strongest.yieldsToParent ? undefined : strongest)
  }

  /** What a candidate gives, or how far it rolls the cascade back. */
  #try(longhand: string, candidate: Candidate): Outcome | 'revert' | 'revert-layer' | 'revert-rule' {
    if (candidate.match.isUndecided) return UNDECIDED
    if (candidate.yieldsToParent && this.parent?.outcomeOf(longhand).value !== 'start') return 'revert'
    this.#chain.push(longhand)
    const values = this.#valuesOf(candidate.declaration)
    this.#chain.pop()
    if (values === 'undecided') return UNDECIDED.wonBy(candidate)

    const value =
      values === 'invalid' || this.#cyclic?.has(longhand) ? undefined : values.get(candidate.longhand)
    const keyword = value && wideKeywordOf(value)
    if (keyword === 'initial') return this.#initial(longhand).wonBy(candidate)
    if (keyword === 'inherit') return this.#inherit(longhand).wonBy(candidate)
    if (keyword === 'unset') return this.#unset(longhand).wonBy(candidate)
    if (keyword) return keyword

    const syntax = this.#registrations.get(longhand)?.syntax ?? '*'
    if (value !== undefined && fitsSyntax(syntax, value)) return new Outcome('declared', value, candidate)
    // https://drafts.csswg.org/css-variables-1/#invalid-variables
    return (longhand.startsWith('--') && syntax === '*' ? NO_VALUE : this.#unset(longhand)).wonBy(
      candidate,
      true,
    )
  }

  #initial(longhand: string): Outcome {
    return new Outcome('initial', this.definitionOf(longhand).initial)
  }

  #inherit(longhand: string): Outcome {
    const { parent } = this
    if (!parent) return this.#initial(longhand)
    if (parent.declares(longhand)) return parent.outcomeOf(longhand).inherited
    return parent.#outcomes?.get(longhand) ?? parent.#keep(longhand, parent.#unset(longhand))
  }

  #unset(longhand: string): Outcome {
    return this.definitionOf(longhand).inherited ? this.#inherit(longhand) : this.#initial(longhand)
  }
}
