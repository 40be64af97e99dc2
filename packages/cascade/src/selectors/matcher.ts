import { memoize } from '@css-splitter/core/collections'
import { compile, type Options } from 'css-select'
import type { Selector as Step } from 'css-what'
import { type Element, HTML_NAMESPACE, type Markup } from '../document/element.ts'
import type { ForcedStates } from './states.ts'
import type { Answer, Test } from './test.ts'

function adapterFor(isXml: boolean): NonNullable<Options<Element, Element>['adapter']> {
  // In HTML, css-select asks in lower case, also of SVG's `viewBox` and `foreignObject`.
  const isMixedCase = (element: Element): boolean => !isXml && element.namespace !== HTML_NAMESPACE
  const valueOf = (element: Element, name: string): string | undefined =>
    isMixedCase(element)
      ? element.attributeList.find((attribute) => attribute.name.toLowerCase() === name)?.value
      : element.attributes.get(name)
  return {
    isTag: (node): node is Element => node !== null,
    getName: (element) => (isMixedCase(element) ? element.name.toLowerCase() : element.name),
    getAttributeValue: valueOf,
    hasAttrib: (element, name) => valueOf(element, name) !== undefined,
    getParent: (element) => element.parent ?? null,
    getChildren: (element) => element.children,
    getSiblings: (element) => element.siblings,
    getText: (element) => element.text,
    removeSubsets: (elements) => elements,
  }
}

/** Runs one page's selectors, and holds what they depend on besides the element. */
export class Matcher {
  readonly mode: Markup['mode']
  /** What `:scope` is, if not the root. */
  scopeRoot: Element | undefined
  readonly forced: ForcedStates
  readonly #options: Options<Element, Element>

  constructor(mode: Markup['mode'], forced: ForcedStates = new Map()) {
    this.forced = forced
    this.mode = mode
    const xmlMode = mode === 'xml'
    this.#options = {
      adapter: adapterFor(xmlMode),
      xmlMode,
      quirksMode: mode === 'quirks',
      relativeSelector: false,
    }
  }

  /** Has css-select test one simple selector. */
  compile(step: Step): Test {
    return compile([[step]], this.#options)
  }

  /** Like `memoize`, for a question whose answer depends on what `:scope` is. */
  memoizePerScope<Result>(ask: (element: Element) => Result): (element: Element) => Result {
    const unscoped = memoize(ask)
    const scoped = memoize(() => memoize(ask))
    return (element) => (this.scopeRoot ? scoped(this.scopeRoot) : unscoped)(element)
  }

  run(test: Test, element: Element, scopeRoot?: Element): Answer {
    this.scopeRoot = scopeRoot
    return test(element)
  }
}
