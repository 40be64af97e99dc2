import { memoize } from '@css-splitter/core/collections'
import type { Selector, SelectorComponent } from 'lightningcss'
import type { Element } from '../document/element.ts'
import { mentionsScope } from '../selectors/compile.ts'
import type { Matcher } from '../selectors/matcher.ts'
import type { Test } from '../selectors/test.ts'

// https://drafts.csswg.org/css-cascade-6/#scoped-styles

/** A root from which a scope reaches an element. */
interface Reach {
  root: Element | undefined
  isUndecided: boolean
}

/** How a rule outside any `@scope` reaches every element. */
export const UNSCOPED: readonly Reach[] = [{ root: undefined, isUndecided: false }]

export const NESTING: SelectorComponent = { type: 'nesting' }

/** A selector that says nothing of `:scope` or `&` is about their descendants. */
export function anchored(selector: Selector): Selector {
  return mentionsScope(selector)
    ? selector
    : [NESTING, { type: 'combinator', value: 'descendant' }, ...selector]
}

/** lightningcss implies `& ` even before a selector that names `:scope`, which in a scope needs none. */
export function withoutImpliedNesting(selector: Selector, text: string): Selector {
  const [first, second] = selector
  const isImplied =
    first?.type === 'nesting' &&
    second?.type === 'combinator' &&
    second.value === 'descendant' &&
    !text.startsWith('&')
  return isImplied ? anchored(selector.slice(2)) : selector
}

interface Bounds {
  isRoot: Test
  isLimit: Test
  outer: Scope | undefined
}

export class Scope {
  readonly #matcher: Matcher
  readonly #bounds: Bounds
  /** The nearest root first. */
  readonly reachesOf = memoize((element: Element): readonly Reach[] => this.#find(element))

  constructor(matcher: Matcher, bounds: Bounds) {
    this.#matcher = matcher
    this.#bounds = bounds
  }

  #find(element: Element): Reach[] {
    const { isRoot, isLimit, outer } = this.#bounds
    const outside = outer?.reachesOf(element) ?? UNSCOPED
    if (outside.length === 0) return []
    const starts = outside.map(({ root, isUndecided }) => {
      const truth = this.#matcher.run(isRoot, element, root)
      return truth && isUndecided ? 'undecided' : truth
    })
    const own = starts.some(Boolean) ? [{ root: element, isUndecided: !starts.includes(true) }] : []
    return [...own, ...(element.parent ? this.reachesOf(element.parent) : [])].flatMap(
      ({ root, isUndecided }) => {
        const ends = this.#matcher.run(isLimit, element, root)
        return ends === true ? [] : { root, isUndecided: isUndecided || ends === 'undecided' }
      },
    )
  }
}
