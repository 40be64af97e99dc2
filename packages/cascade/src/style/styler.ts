import { getOrInsert } from '@css-splitter/core/collections'
import type { Element } from '../document/element.ts'
import { attributeMatches } from '../rules/attributes.ts'
import type { PageRules } from '../rules/page-rules.ts'
import type { Registration } from '../rules/registered.ts'
import { Computation } from './computation.ts'

/** Gives each element of a page its computation, once. */
export class Styler {
  readonly rules: PageRules
  readonly #fileName: string
  readonly #registrations: ReadonlyMap<string, Registration>
  readonly #byPseudoElement = new Map<string, Map<Element, Computation>>()

  constructor(rules: PageRules, fileName: string) {
    this.rules = rules
    this.#fileName = fileName
    this.#registrations = rules.registrations()
  }

  computationOf(element: Element, pseudoElement = ''): Computation {
    const known = getOrInsert(this.#byPseudoElement, pseudoElement, () => new Map())
    return getOrInsert(known, element, () => this.#compute(element, pseudoElement))
  }

  /** Those of the elements, and of each of their pseudo-elements that a rule styles. */
  *computationsOf(elements: readonly Element[]): Generator<Computation> {
    const { index } = this.rules
    const pseudoElements = index.pseudoElements.filter(Boolean)
    for (const element of elements) {
      yield this.computationOf(element)
      for (const key of pseudoElements) {
        if (index.matchesOf(element, key).length > 0) yield this.computationOf(element, key)
      }
    }
  }

  #compute(element: Element, pseudoElement: string): Computation {
    const { index, matcher } = this.rules
    const above = pseudoElement ? element : element.parent
    const parent = above && this.computationOf(above)
    const matches = index.matchesOf(element, pseudoElement)
    if (!pseudoElement) matches.push(...attributeMatches(element, this.#fileName, matcher.mode === 'quirks'))
    return new Computation(element, matches, { parent, registrations: this.#registrations })
  }
}
