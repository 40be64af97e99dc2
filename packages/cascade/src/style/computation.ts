import { getOrInsert } from '@css-splitter/core/collections'
import { wideKeywordOf } from '@css-splitter/stylesheet/values'
import type { Element } from '../document/element.ts'
import { LOGICAL, physicalName } from '../properties/logical.ts'
import { LONGHANDS } from '../properties/shorthands.ts'
import { validityBySyntax } from '../properties/validity.ts'
import type { Declaration } from '../rules/declarations.ts'
import { HINT_LAYER } from '../rules/layers.ts'
import type { Registration } from '../rules/registered.ts'
import type { Match } from '../rules/rule-index.ts'
import {
  type Candidate,
  isDoubtful,
  rankCandidates,
  rankOf,
  sortMatches,
  strongestOf,
  yieldsToParent,
} from './candidates.ts'
import { NO_VALUE, Outcome, UNDECIDED } from './outcome.ts'
import { type Values, valuesOf } from './values.ts'
import { substitute } from './variables.ts'

const UNREGISTERED = { inherited: true, initial: undefined }
// Bounds the recursion through variables that each use another.
const LONGEST_CHAIN = 100

interface Surroundings {
  parent: Computation | undefined
  registrations: ReadonlyMap<string, Registration>
}

/** Works out the values of an element or a pseudo-element, each when it is first asked for. */
export class Computation {
  /** For a pseudo-element, the element that it belongs to. */
  readonly element: Element
  /** The winner first. */
  readonly matches: readonly Match[]
  readonly parent: Computation | undefined
  readonly #registrations: ReadonlyMap<string, Registration>
  /** The strongest first. */
  readonly #candidates: readonly Candidate[]
  /** By the physical longhand that it competes for. */
  readonly #strongest: Map<string, Candidate>
  readonly #outcomes = new Map<string, Outcome>()
  /** The properties being worked out, each for the one before it. */
  readonly #chain: string[] = []
  #cyclic: Set<string> | undefined
  #handedDown: readonly string[] | undefined

  constructor(element: Element, matches: Match[], { parent, registrations }: Surroundings) {
    this.element = element
    this.matches = sortMatches(matches)
    this.parent = parent
    this.#registrations = registrations
    this.#candidates = rankCandidates(this.matches)
    this.#strongest = strongestOf(this.#candidates, (longhand) => longhand)
    // Only now can the flow be known, which says what the logical properties compete for.
    if (this.#candidates.some(({ longhand }) => LOGICAL.has(longhand))) {
      this.#strongest = strongestOf(this.#candidates, (longhand) => this.physical(longhand))
    }
  }

  /** Itself, then each that it inherits from. */
  get lineage(): Computation[] {
    const lineage: Computation[] = [this]
    for (let above = this.parent; above; above = above.parent) lineage.push(above)
    return lineage
  }

  /** The longhands that its own declarations set. */
  get declared(): string[] {
    return [...this.#strongest.keys()]
  }

  /** The longhands that it inherits from a declaration, and does not declare. */
  get inherited(): string[] {
    return this.parent ? this.parent.#handDown().filter((name) => !this.declares(name)) : []
  }

  declares(longhand: string): boolean {
    return this.#strongest.has(longhand)
  }

  definitionOf(longhand: string): { inherited: boolean; initial: string | undefined } {
    return LONGHANDS.get(longhand) ?? this.#registrations.get(longhand) ?? UNREGISTERED
  }

  physical(longhand: string): string {
    if (!LOGICAL.has(longhand)) return longhand
    const keywordOf = (name: string): string | undefined => this.outcomeOf(name).value?.toLowerCase()
    return physicalName(longhand, keywordOf('writing-mode'), keywordOf('direction'))
  }

  /** Those for a physical longhand and its logical counterpart, the strongest first. */
  candidatesFor(longhand: string): readonly Candidate[] {
    // No inherited property has a counterpart, so the flow itself never waits for the flow.
    const mayBeLogical = !this.definitionOf(longhand).inherited
    const competes = (one: Candidate): boolean =>
      (mayBeLogical ? this.physical(one.longhand) : one.longhand) === longhand
    return this.declares(longhand) ? this.#candidates.filter(competes) : []
  }

  outcomeOf(longhand: string): Outcome {
    return getOrInsert(this.#outcomes, longhand, () => this.#decide(longhand))
  }

  /** A declaration's value with its variables replaced. */
  substituted({ value }: Declaration): string | undefined {
    return substitute(value, (name) => this.outcomeOf(name).value)
  }

  /** What a declaration comes to here, if that is a value which we do not know and so take as invalid. */
  unknownValueOf(declaration: Declaration): string | undefined {
    const { property, hasSubstitution } = declaration
    const syntax = this.#registrations.get(property)?.syntax ?? '*'
    if (property.startsWith('--') ? syntax === '*' : !hasSubstitution) return undefined
    const values = this.#valuesOf(declaration)
    if (values === 'unknown') return this.substituted(declaration)
    const value = typeof values === 'string' ? undefined : values.get(property)
    return value && !wideKeywordOf(value) && validityBySyntax(syntax, value) === 'unknown' ? value : undefined
  }

  #handDown(): readonly string[] {
    return (this.#handedDown ??= [
      ...this.declared.filter((name) => this.definitionOf(name).inherited),
      ...this.inherited,
    ])
  }

  #valuesOf(declaration: Declaration): Values {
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

  #decide(longhand: string): Outcome {
    const strongest = this.#strongest.get(longhand)
    let ceiling = Infinity
    let rivals: readonly Candidate[] | undefined
    for (let candidate = strongest; candidate; candidate = rivals[0]) {
      const result = this.#try(longhand, candidate)
      if (typeof result !== 'string') return result
      // https://drafts.csswg.org/css-cascade-5/#revert-layer
      const reverted: Match = candidate.match
      if (result === 'revert-layer') ceiling = rankOf(reverted)
      if (result === 'revert') ceiling = Math.min(rankOf(reverted), HINT_LAYER.rank)
      rivals = (rivals ?? this.candidatesFor(longhand)).filter(
        ({ match }) => match.block !== reverted.block && rankOf(match) < ceiling,
      )
    }
    const unset = this.#unset(longhand)
    return strongest && !yieldsToParent(strongest) ? unset.wonBy(strongest) : unset
  }

  /** What a candidate gives, or how far it rolls the cascade back. */
  #try(longhand: string, candidate: Candidate): Outcome | 'revert' | 'revert-layer' | 'revert-rule' {
    if (isDoubtful(candidate)) return UNDECIDED
    if (yieldsToParent(candidate) && this.parent?.outcomeOf(longhand).value !== 'start') return 'revert'
    this.#chain.push(longhand)
    const values = this.#valuesOf(candidate.declaration)
    this.#chain.pop()
    if (values === 'undecided') return UNDECIDED.wonBy(candidate)

    const value =
      typeof values === 'string' || this.#cyclic?.has(longhand) ? undefined : values.get(candidate.longhand)
    const keyword = value && wideKeywordOf(value)
    if (keyword === 'initial') return this.#initial(longhand).wonBy(candidate)
    if (keyword === 'inherit') return this.#inherit(longhand).wonBy(candidate)
    if (keyword === 'unset') return this.#unset(longhand).wonBy(candidate)
    if (keyword) return keyword

    const syntax = this.#registrations.get(longhand)?.syntax ?? '*'
    const validity = value === undefined ? 'invalid' : validityBySyntax(syntax, value)
    if (validity === 'valid') return new Outcome('declared', value, candidate)
    if (validity === 'undecided') return UNDECIDED.wonBy(candidate)
    // https://drafts.csswg.org/css-variables-1/#invalid-variables
    const fallback = longhand.startsWith('--') && syntax === '*' ? NO_VALUE : this.#unset(longhand)
    return fallback.wonBy(candidate, { isInvalid: true })
  }

  #initial(longhand: string): Outcome {
    return new Outcome('initial', this.definitionOf(longhand).initial)
  }

  #inherit(longhand: string): Outcome {
    return this.parent?.outcomeOf(longhand).inherited ?? this.#initial(longhand)
  }

  #unset(longhand: string): Outcome {
    return this.definitionOf(longhand).inherited ? this.#inherit(longhand) : this.#initial(longhand)
  }
}
