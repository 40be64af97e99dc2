import { memoize } from '@css-splitter/core/collections'
import type { Element } from '../document/element.ts'
import { type Answer, someOf, type Test } from './test.ts'

// Tests of an element's ancestors, descendants and siblings. Each searches once and keeps what it found, so
// that matching a whole page takes time in proportion to its size.

/** Keeps answers for as long as they hold. */
export type Remember = <Result>(ask: (element: Element) => Result) => (element: Element) => Result

type Combinator = (test: Test, remember: Remember) => Test

/** Stands for the group of an element's siblings. */
const eldestOf = (element: Element): Element => element.siblings[0]!

function earlierOrLater(test: Test, remember: Remember, side: 'earlier' | 'later'): Test {
  // Only the outermost sibling that matches counts, and likewise the outermost that may.
  const outermost = remember(({ siblings }) => {
    const answers = siblings.map(test)
    const find = side === 'earlier' ? 'findIndex' : 'findLastIndex'
    return { sure: answers[find]((answer) => answer === true), possible: answers[find](Boolean) }
  })
  return (element) => {
    const { sure, possible } = outermost(eldestOf(element))
    const isOnSide = (index: number): boolean =>
      index >= 0 && (side === 'earlier' ? index < element.index : index > element.index)
    return isOnSide(sure) || (isOnSide(possible) && 'undecided')
  }
}

function neighbour(test: Test, step: -1 | 1): Test {
  return ({ siblings, index }) => {
    const sibling = siblings[index + step]
    return sibling !== undefined && test(sibling)
  }
}

/** The second is asked only if the first is not true. */
function either(first: Answer, second: () => Answer): Answer {
  if (first === true) return true
  return second() || first
}

/** By combinator: whether an element has a relative on the combinator's left that passes a test. */
export const LOOKING_LEFT: Record<string, Combinator> = {
  child: (test, remember) => {
    const passes = remember(test)
    return ({ parent }) => parent !== undefined && passes(parent)
  },
  descendant: (test, remember) => {
    const hereOrAbove: Test = remember((element) => either(test(element), () => above(element)))
    const above: Test = ({ parent }) => parent !== undefined && hereOrAbove(parent)
    return above
  },
  'next-sibling': (test) => neighbour(test, -1),
  'later-sibling': (test, remember) => earlierOrLater(test, remember, 'earlier'),
}

/** The same on the combinator's right, for `:has()`. */
export const LOOKING_RIGHT: Record<string, Combinator> = {
  child: (test, remember) => remember(({ children }) => someOf(children, test)),
  descendant: (test, remember) => {
    const hereOrBelow: Test = (element) => either(test(element), () => below(element))
    const below: Test = remember(({ children }) => someOf(children, hereOrBelow))
    return below
  },
  'next-sibling': (test) => neighbour(test, 1),
  'later-sibling': (test, remember) => earlierOrLater(test, remember, 'later'),
}

/** `An+B`, as in `:nth-child()`. */
interface Formula {
  a: number
  b: number
  isFromEnd: boolean
}

/** An element's index among the siblings that count, and their number. */
interface Rank {
  index: number
  count: number
}

function fits({ a, b, isFromEnd }: Formula, { index, count }: Rank): boolean {
  const place = isFromEnd ? count - index : index + 1
  return a === 0 ? place === b : (place - b) % a === 0 && (place - b) / a >= 0
}

/** Ranks each sibling among those with the same key. */
function ranksBy(siblings: readonly Element[], keyOf: (element: Element) => unknown): Rank[] {
  const keys = siblings.map(keyOf)
  const counts = new Map<unknown, number>()
  const indices = keys.map((key) => {
    const index = counts.get(key) ?? 0
    counts.set(key, index + 1)
    return index
  })
  return indices.map((index, at) => ({ index, count: counts.get(keys[at])! }))
}

export function nthChild(formula: Formula): Test {
  return ({ index, siblings }) => fits(formula, { index, count: siblings.length })
}

const ranksByType = memoize(({ siblings }: Element) =>
  ranksBy(siblings, ({ name, namespace }) => `${name} ${namespace}`),
)

export function nthOfType(formula: Formula): Test {
  return (element) => fits(formula, ranksByType(eldestOf(element))[element.index]!)
}

/** `:nth-child(An+B of S)`, where `counts` is the test for S. */
export function nthOf(formula: Formula, counts: Test, remember: Remember): Test {
  const ranks = remember(({ siblings }) => ranksBy(siblings, (sibling) => Boolean(counts(sibling))))
  const isInDoubt: Test = (sibling) => counts(sibling) === 'undecided'
  const followsDoubt = earlierOrLater(isInDoubt, remember, formula.isFromEnd ? 'later' : 'earlier')
  return (element) => {
    const answer = counts(element)
    if (!answer) return false
    if (followsDoubt(element)) return 'undecided'
    return fits(formula, ranks(eldestOf(element))[element.index]!) ? answer : false
  }
}
