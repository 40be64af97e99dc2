import type { Element } from '../document/element.ts'
import { attributeMatches } from '../rules/attributes.ts'
import type { PageRules } from '../rules/page-rules.ts'
import { Computation, type PageFacts } from './computation.ts'
import { Ranker } from './ranking.ts'

/** Gives each element of a page its computation, once. */
export class Styler {
  readonly rules: PageRules
  readonly #fileName: string
  readonly #facts: PageFacts
  readonly #byPseudoElement = new Map<string, Map<Element, Computation>>()

  constructor(rules: PageRules, fileName: string) {
    this.rules = rules
    this.#fileName = fileName
    this.#facts = { registrations: rules.registrations(), ranker: new Ranker() }
  }

  computationOf(element: Element, pseudoElement = ''): Computation {
    if (!this.#byPseudoElement.has(pseudoElement)) this.#byPseudoElement.set(pseudoElement, new Map())
    const known = this.#byPseudoElement.get(pseudoElement)!
    if (!known.has(element)) known.set(element, this.#compute(element, pseudoElement))
    return known.get(element)!
  }

  #compute(element: Element, pseudoElement: string): Computation {
    const { index, matcher } = this.rules
    const parent = pseudoElement ? element : element.parent
    const matches = index.matchesOf(element, pseudoElement)
    if (!pseudoElement) matches.push(...attributeMatches(element, this.#fileName, matcher.mode === 'quirks'))
    return new Computation(matches, parent && this.computationOf(parent), this.#facts)
  }
}
