import { compile, type Options } from 'css-select'
import { type Selector as Step, SelectorType } from 'css-what'
import { type Element, HTML_NAMESPACE, type Markup } from '../document/element.ts'

export type Test = (element: Element) => boolean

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
    getSiblings: (element) => element.parent?.children ?? [element],
    prevElementSibling: (element) => element.previous ?? null,
    getText: (element) => element.text,
    removeSubsets: (elements) => elements,
  }
}

/** Runs one page's selectors, and holds what they depend on besides the element. */
export class Matcher {
  readonly mode: Markup['mode']
  /** What `:scope` is, if not the root. */
  scopeRoot: Element | undefined
  /** The answer, for now, to a question that cannot be decided. `:not()` turns it round. */
  assumption = true
  /** Whether such a question was asked. */
  hasAssumed = false
  readonly #options: Options<Element, Element>

  constructor(mode: Markup['mode']) {
    this.mode = mode
    const xmlMode = mode === 'xml'
    this.#options = {
      adapter: adapterFor(xmlMode),
      xmlMode,
      quirksMode: mode === 'quirks',
      relativeSelector: false,
    }
  }

  /** A class or an ID as it is compared. */
  fold(name: string): string {
    return this.mode === 'quirks' ? name.toLowerCase() : name
  }

  /** Joins css-select's steps and tests of our own into one test. */
  compile(steps: readonly (Step | Test)[]): Test {
    const pseudos: Record<string, Test> = {}
    const tokens = steps.map((step, index): Step => {
      if (typeof step !== 'function') return step
      pseudos[`test-${index}`] = step
      return { type: SelectorType.Pseudo, name: `test-${index}`, data: null }
    })
    return compile([tokens], { ...this.#options, pseudos })
  }

  /** Makes a test from a question that may have no answer. */
  assuming(question: (element: Element) => boolean | undefined): Test {
    return (element) => {
      const answer = question(element)
      if (answer === undefined) this.hasAssumed = true
      return answer ?? this.assumption
    }
  }

  /** Keeps a costly test's answers, where they depend on nothing but the element. */
  remembering(test: Test): Test {
    const answers = new Map<Element, boolean>()
    return (element) => {
      if (this.scopeRoot) return test(element)
      const answer = answers.get(element) ?? test(element)
      if (!this.hasAssumed) answers.set(element, answer)
      return answer
    }
  }

  /** A match is undecided if it holds at best, and not at worst. */
  run(test: Test, element: Element, scopeRoot?: Element): boolean | 'undecided' {
    this.scopeRoot = scopeRoot
    this.assumption = true
    this.hasAssumed = false
    if (!test(element)) return false
    if (!this.hasAssumed) return true
    this.assumption = false
    return test(element) || 'undecided'
  }
}
