import type { Specificity } from '@css-splitter/stylesheet'
import { highest, isSupported, pseudoElementOf, specificityOf } from '@css-splitter/stylesheet/selectors'
import type { Selector } from 'lightningcss'
import { compileSelector, type SelectorEnvironment } from './compile.ts'
import { someOf, type Test } from './test.ts'

/** One selector of a list. Most are never tried, so each is compiled on first use. */
export class ListedSelector {
  readonly ast: Selector
  readonly pseudoElement: string
  readonly specificity: Specificity
  readonly #environment: SelectorEnvironment
  #test: Test | undefined

  constructor(ast: Selector, environment: SelectorEnvironment, nesting: Specificity) {
    this.ast = ast
    this.pseudoElement = pseudoElementOf(ast)
    this.specificity = Object.freeze(specificityOf(ast, nesting))
    this.#environment = environment
  }

  get test(): Test {
    return (this.#test ??= compileSelector(this.ast, this.#environment))
  }
}

/** A list's selectors; nothing if one is invalid, as that voids them all. `parent` is what `&` stands for. */
export function selectorList(
  asts: readonly Selector[] | undefined,
  environment: SelectorEnvironment,
  parent?: readonly ListedSelector[],
): ListedSelector[] | undefined {
  if (!asts?.every((ast) => isSupported(ast, environment.namespaces))) return undefined
  const inside = parent
    ? { ...environment, nesting: environment.matcher.memoizePerScope(anyOf(parent)) }
    : environment
  const kept = parent?.filter(({ pseudoElement }) => !pseudoElement) ?? []
  const nesting = highest(kept.map(({ specificity }) => specificity))
  return asts.map((ast) => new ListedSelector(ast, inside, nesting))
}

/** Whether an element itself matches any of these. */
export function anyOf(selectors: readonly ListedSelector[]): Test {
  return (element) => someOf(selectors, (selector) => !selector.pseudoElement && selector.test(element))
}
