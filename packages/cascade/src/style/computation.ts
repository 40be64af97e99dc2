import { wideKeywordOf } from '../properties/components.ts'
import { fitsSyntax } from '../properties/grammar.ts'
import { LOGICAL, physicalName } from '../properties/logical.ts'
import { LONGHANDS } from '../properties/shorthands.ts'
import type { Declaration } from '../rules/declarations.ts'
import { BROWSER_LAYER, HINT_LAYER } from '../rules/layers.ts'
import type { Registration } from '../rules/registered.ts'
import { type Candidate, type Contests, rankOf } from './candidates.ts'
import { type Values, valuesOf } from './values.ts'
import { substitute, templateOf } from './variables.ts'

/** How one longhand of one element ends up. */
export interface Outcome {
  /** Absent if undecided, and for a custom property without a value. */
  value: string | undefined
  source: 'declared' | 'inherited' | 'initial' | 'undecided'
  /** The element's own winning declaration. */
  winner: Candidate | undefined
  /** Whether that proved invalid once its variables were replaced. */
  isInvalid: boolean
}

const NO_CANDIDATES: readonly Candidate[] = []
const UNREGISTERED = { inherited: true, initial: undefined }
// Bounds the recursion through variables that each use another.
const LONGEST_CHAIN = 100

const outcome = (
  source: Outcome['source'],
  value?: string,
  winner?: Candidate,
  isInvalid = false,
): Outcome => ({ value, source, winner, isInvalid })

/** Works out the values of an element or a pseudo-element, each when it is first asked for. */
export class Computation {
  readonly contests: Contests
  readonly parent: Computation | undefined
  readonly #registrations: ReadonlyMap<string, Registration>
  readonly #outcomes = new Map<string, Outcome>()
  /** The custom properties being worked out, each for the one before it. */
  readonly #chain: string[] = []
  #cyclic: Set<string> | undefined
  #handedDown: readonly string[] | undefined

  constructor(
    contests: Contests,
    parent: Computation | undefined,
    registrations: ReadonlyMap<string, Registration>,
  ) {
    this.contests = contests
    this.parent = parent
    this.#registrations = registrations
  }

  /** The longhands that its own declarations set. */
  get declared(): string[] {
    const { byLonghand, logical } = this.contests
    const names = [...byLonghand.keys()]
    return logical.length > 0 ? [...new Set(names.map((name) => this.physical(name)))] : names
  }

  /** The inherited longhands that it or an ancestor sets. */
  get handedDown(): readonly string[] {
    return (this.#handedDown ??= [
      ...new Set([
        ...(this.parent?.handedDown ?? []),
        ...this.declared.filter((name) => this.definitionOf(name).inherited),
      ]),
    ])
  }

  definitionOf(longhand: string): { inherited: boolean; initial: string | undefined } {
    return LONGHANDS.get(longhand) ?? this.#registrations.get(longhand) ?? UNREGISTERED
  }

  physical(longhand: string): string {
    if (!LOGICAL.has(longhand)) return longhand
    const keyword = (name: string): string => this.outcomeOf(name).value?.toLowerCase() ?? ''
    return physicalName(longhand, { writingMode: keyword('writing-mode'), direction: keyword('direction') })
  }

  /** Those for a physical longhand and its logical counterpart, the winner first. */
  candidatesFor(longhand: string): readonly Candidate[] {
    const { byLonghand, logical } = this.contests
    const own = byLonghand.get(longhand) ?? NO_CANDIDATES
    // Only properties that are not inherited have counterparts, so this never waits for the flow itself.
    if (logical.length === 0 || LONGHANDS.get(longhand)?.inherited !== false) return own
    const counterpart = logical.find((name) => this.physical(name) === longhand)
    return counterpart
      ? [...own, ...byLonghand.get(counterpart)!].sort((one, other) => one.place - other.place)
      : own
  }

  outcomeOf(longhand: string): Outcome {
    let known = this.#outcomes.get(longhand)
    if (!known) this.#outcomes.set(longhand, (known = this.#decide(longhand)))
    return known
  }

  /** A declaration's value with its variables replaced. */
  substituted({ value }: Declaration): string | undefined {
    return substitute(templateOf(value), (name) => this.outcomeOf(name).value)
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
    if (start < 0) return this.#chain.length < LONGEST_CHAIN ? this.outcomeOf(name) : outcome('undecided')
    // https://drafts.csswg.org/css-variables-1/#cycles
    this.#cyclic = new Set([...(this.#cyclic ?? []), ...this.#chain.slice(start)])
    return outcome('initial')
  }

  #decide(longhand: string): Outcome {
    let ceiling = Infinity
    let reverted: Candidate | undefined
    for (const candidate of this.candidatesFor(longhand)) {
      const { match, declaration } = candidate
      if (rankOf(match) >= ceiling || match.block === reverted?.match.block) continue
      if (match.isUndecided) return outcome('undecided')
      if (this.#yieldsToParent(candidate)) continue
      this.#chain.push(longhand)
      const values = this.#valuesOf(declaration)
      this.#chain.pop()
      if (values === 'undecided') return outcome('undecided', undefined, candidate)
      if (values === 'invalid' || this.#cyclic?.has(longhand)) return this.#invalid(longhand, candidate)

      const value = values.get(candidate.longhand)!
      const keyword = wideKeywordOf(value)
      if (!keyword) {
        const syntax = this.#registrations.get(longhand)?.syntax
        return syntax && !fitsSyntax(syntax, value)
          ? this.#invalid(longhand, candidate)
          : outcome('declared', value, candidate)
      }
      if (keyword === 'initial' || keyword === 'inherit' || keyword === 'unset')
        return this.#defaulted(longhand, keyword, candidate)
      // https://drafts.csswg.org/css-cascade-5/#revert-layer
      if (keyword !== 'revert-rule')
        ceiling = Math.min(rankOf(match), keyword === 'revert' ? HINT_LAYER.rank : Infinity)
      reverted = candidate
    }
    return this.#defaulted(longhand, 'unset', reverted)
  }

  /** A `<th>` is centred only where no alignment is inherited: https://html.spec.whatwg.org/multipage/rendering.html#tables-2 */
  #yieldsToParent({ match, longhand }: Candidate): boolean {
    const isCentring =
      longhand === 'text-align' && match.selector === 'th' && rankOf(match) === BROWSER_LAYER.rank
    return isCentring && this.parent?.outcomeOf(longhand).value !== 'start'
  }

  /** https://drafts.csswg.org/css-variables-1/#invalid-variables */
  #invalid(longhand: string, winner: Candidate): Outcome {
    const isUntyped = longhand.startsWith('--') && (this.#registrations.get(longhand)?.syntax ?? '*') === '*'
    return isUntyped
      ? outcome('initial', undefined, winner, true)
      : { ...this.#defaulted(longhand, 'unset', winner), isInvalid: true }
  }

  #defaulted(
    longhand: string,
    keyword: 'initial' | 'inherit' | 'unset',
    winner: Candidate | undefined,
  ): Outcome {
    const { inherited, initial } = this.definitionOf(longhand)
    const above =
      (keyword === 'inherit' || (keyword === 'unset' && inherited)) && this.parent?.outcomeOf(longhand)
    if (!above) return outcome('initial', initial, winner)
    if (!winner && !above.winner) return above
    return outcome(above.source === 'declared' ? 'inherited' : above.source, above.value, winner)
  }
}
