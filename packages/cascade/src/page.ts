import { CssSplitterError, type Diagnostic } from '@css-splitter/core'
import { excerpt, unplaced } from '@css-splitter/core/diagnostics'
import { Element, type PageElement } from './document/element.ts'
import { type ListedSelector, parseSelectors, selectorList } from './selectors/list.ts'
import { argumentError, ElementStyle } from './style/style.ts'
import type { Styler } from './style/styler.ts'
import type { Style } from './style/types.ts'

/** A page with its sheets loaded. Styles are worked out as they are asked for. */
export interface Page {
  /** Every element, in document order. */
  readonly elements: readonly PageElement[]
  /** The sheets and rules that could not be read. Styles are worked out without them. */
  readonly warnings: readonly Diagnostic[]
  /**
   * The elements that match a selector list, in document order.
   *
   * @throws {CssSplitterError} if the selector is invalid.
   * @example page.select('nav a').map((link) => link.attributes.get('href'))
   */
  select(selector: string): PageElement[]
  /**
   * The style of an element of this page, or of the first that matches a selector.
   *
   * @param pseudoElement Such as `'::before'`. It may end the selector instead.
   * @throws {CssSplitterError} if the selector is invalid or matches nothing.
   * @example page.styleOf('.button', '::before').getValue('content')
   */
  styleOf(elementOrSelector: PageElement | string, pseudoElement?: string): Style
}

/** An element, or with a key from `pseudoElementOf`, one of its pseudo-elements. */
export interface Target {
  element: Element
  pseudoElement: string
}

export class StyledPage implements Page {
  readonly elements: readonly Element[]
  readonly warnings: readonly Diagnostic[]
  readonly #styler: Styler
  readonly #inherits: boolean

  constructor(
    elements: readonly Element[],
    styler: Styler,
    warnings: readonly Diagnostic[],
    inherits: boolean,
  ) {
    this.elements = elements
    this.warnings = warnings
    this.#styler = styler
    this.#inherits = inherits
  }

  select(selector: string): Element[] {
    return this.#matching(selector).flatMap(({ element, pseudoElement }) => (pseudoElement ? [] : element))
  }

  /** The elements and pseudo-elements that match. There is at least one. */
  targetsOf(selector: string): Target[] {
    const targets = this.#matching(selector)
    if (targets.length > 0) return targets
    const message = `No element matches "${excerpt(selector)}". Check it against the markup: no script is run, and nothing is hovered or focused.`
    throw new CssSplitterError(unplaced('no-match', message, ''))
  }

  #matching(selector: string): Target[] {
    const selectors = this.#parse(selector)
    const { matcher } = this.#styler.rules
    return this.elements.flatMap((element) => {
      const matching = selectors.filter(({ test }) => matcher.run(test, element) === true)
      return [...new Set(matching.map(({ pseudoElement }) => pseudoElement))].map((pseudoElement) => ({
        element,
        pseudoElement,
      }))
    })
  }

  styleOf(elementOrSelector: PageElement | string, pseudoElement?: string): ElementStyle {
    const target = this.#targetOf(elementOrSelector)
    return this.styleAt(pseudoElement ? { ...target, pseudoElement: this.#keyOf(pseudoElement) } : target)
  }

  styleAt({ element, pseudoElement }: Target): ElementStyle {
    const computation = this.#styler.computationOf(element, pseudoElement)
    return new ElementStyle({ element, computation }, pseudoElement !== '', this.#inherits)
  }

  #targetOf(given: PageElement | string): Target {
    if (typeof given === 'string') return this.targetsOf(given)[0]!
    if (given instanceof Element && given.closest(({ parent }) => !parent) === this.elements[0])
      return { element: given, pseudoElement: '' }
    throw argumentError("Give styleOf a selector, or one of this page's elements.")
  }

  #keyOf(pseudoElement: string): string {
    const [selector, ...others] = this.#parse(String(pseudoElement).replace(/^:{0,2}/, '::'))
    if (others.length > 0)
      throw argumentError(
        `"${excerpt(pseudoElement)}" is not one pseudo-element. Give one such as "::before".`,
      )
    return selector!.pseudoElement
  }

  #parse(selector: string): ListedSelector[] {
    const environment = { matcher: this.#styler.rules.matcher, namespaces: new Map() }
    const selectors = typeof selector === 'string' && selectorList(parseSelectors(selector), environment)
    if (selectors) return selectors
    throw argumentError(
      `"${excerpt(String(selector))}" is not a valid selector. Check its brackets and names, and escape any ":" or "/" in a class with "\\".`,
    )
  }
}
