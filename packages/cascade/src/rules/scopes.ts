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

/** Gives the roots from which a scope reaches an element, the nearest first. */
export type Scope = (element: Element) => readonly Reach[]

const NO_ROOT: readonly Reach[] = [{ root: undefined, isUndecided: false }]

/** A rule outside any `@scope` reaches every element. */
export const UNSCOPED: Scope = () => NO_ROOT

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

export function scopeWithin(outer: Scope, matcher: Matcher, isRoot: Test, isLimit: Test): Scope {
  const scope: Scope = memoize((element) => {
    const outside = outer(element)
    if (outside.length === 0) return []
    const starts = outside.map(({ root, isUndecided }) => {
      const truth = matcher.run(isRoot, element, root)
      return truth && isUndecided ? 'undecided' : truth
    })
    const own = starts.some(Boolean) ? [{ root: element, isUndecided: !starts.includes(true) }] : []
    const fromAbove = element.parent ? scope(element.parent) : []
    return [...own, ...fromAbove].flatMap(({ root, isUndecided }) => {
      const ends = matcher.run(isLimit, element, root)
      return ends === true ? [] : { root, isUndecided: isUndecided || ends === 'undecided' }
    })
  })
  return scope
}
