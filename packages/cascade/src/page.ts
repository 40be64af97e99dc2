import type { Diagnostic } from '@css-splitter/core'
import { excerpt, unplacedError } from '@css-splitter/core/diagnostics'
import { Element, type PageElement } from './document/element.ts'
import { findTargets, parseQuery, requireTargets, type Target } from './selectors/query.ts'
import type { Computation } from './style/computation.ts'
import { droppedDeclarationWarnings } from './style/dropped.ts'
import { ElementStyle } from './style/style.ts'
import type { Styler } from './style/styler.ts'
import type { Style } from './style/types.ts'

/** A page with its sheets loaded. Styles are worked out as they are asked for. */
export interface Page {
  /** Every element, in document order. */
  readonly elements: readonly PageElement[]
  /**
   * The sheets, rules and declarations that could not be read or are not known. Styles are worked out without them.
   * The first read matches every element, to find the declarations that apply.
   */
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

export class StyledPage implements Page {
  readonly elements: readonly Element[]
  readonly styler: Styler
  readonly #inherits: boolean
  readonly #sheetWarnings: readonly Diagnostic[]
  #warnings: readonly Diagnostic[] | undefined

  constructor(
    elements: readonly Element[],
    styler: Styler,
    sheetWarnings: readonly Diagnostic[],
    inherits: boolean,
  ) {
    this.elements = elements
    this.#sheetWarnings = sheetWarnings
    this.styler = styler
    this.#inherits = inherits
  }

  get warnings(): readonly Diagnostic[] {
    return (this.#warnings ??= this.warningsAbout(this.styler.computationsOf(this.elements)))
  }

  /** Those about sheets and rules, and about the declarations of just these elements. */
  warningsAbout(computations: Iterable<Computation>): Diagnostic[] {
    return [...this.#sheetWarnings, ...droppedDeclarationWarnings(computations)]
  }

  select(selector: string): Element[] {
    const targets = findTargets(selector, this.elements, this.styler.rules.matcher)
    return targets.flatMap(({ element, pseudoElement }) => (pseudoElement ? [] : element))
  }

  /** The elements and pseudo-elements that match. There is at least one. */
  targetsOf(selector: string): Target[] {
    return requireTargets(selector, this.elements, this.styler.rules.matcher)
  }

  styleOf(elementOrSelector: PageElement | string, pseudoElement?: string): ElementStyle {
    const target = this.#targetOf(elementOrSelector)
    const key = pseudoElement ? this.#keyOf(pseudoElement) : target.pseudoElement
    return new ElementStyle(this.styler.computationOf(target.element, key), this.#inherits)
  }

  #targetOf(given: PageElement | string): Target {
    if (typeof given === 'string') return this.targetsOf(given)[0]!
    if (given instanceof Element && given.root === this.elements[0])
      return { element: given, pseudoElement: '' }
    throw unplacedError('invalid-argument', "Give styleOf a selector, or one of this page's elements.")
  }

  #keyOf(pseudoElement: string): string {
    const query = String(pseudoElement).replace(/^:{0,2}/, '::')
    const [selector, ...others] = parseQuery(query, this.styler.rules.matcher)
    if (others.length > 0)
      throw unplacedError(
        'invalid-argument',
        `"${excerpt(pseudoElement)}" is not one pseudo-element. Give one such as "::before".`,
      )
    return selector!.pseudoElement
  }
}
