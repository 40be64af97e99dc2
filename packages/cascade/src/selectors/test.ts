import { not, type Truth } from '../conditions/truth.ts'
import type { Element } from '../document/element.ts'

/** Whether an element matches. It is `'undecided'` where only a browser can tell. */
export type Answer = Exclude<Truth, 'unknown'>

export type Test = (element: Element) => Answer

/** True if any item is, and else undecided if any is. */
export function someOf<Item>(items: readonly Item[], ask: (item: Item) => Answer): Answer {
  let result: Answer = false
  for (const item of items) {
    const answer = ask(item)
    if (answer === true) return true
    result ||= answer
  }
  return result
}

export function allOf(tests: readonly Test[]): Test {
  if (tests.length === 1) return tests[0]!
  return (element) => not(someOf(tests, (test) => not(test(element))))
}
