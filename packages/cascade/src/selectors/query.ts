import { excerpt, unplacedError } from '@css-splitter/core/diagnostics'
import { parseSelectors } from '@css-splitter/stylesheet/selectors'
import type { Element } from '../document/element.ts'
import { type ListedSelector, selectorList } from './list.ts'
import type { Matcher } from './matcher.ts'

// Selectors that a caller gives, rather than a sheet.

/** An element, or with a key from `pseudoElementOf`, one of its pseudo-elements. */
export interface Target {
  element: Element
  pseudoElement: string
}

export function parseQuery(query: string, matcher: Matcher): ListedSelector[] {
  const selectors =
    typeof query === 'string' && selectorList(parseSelectors(query), { matcher, namespaces: new Map() })
  if (selectors) return selectors
  throw unplacedError(
    'invalid-argument',
    `"${excerpt(String(query))}" is not a valid selector. Check its brackets and names, and escape any ":" or "/" in a class with "\\".`,
  )
}

export function findTargets(query: string, elements: readonly Element[], matcher: Matcher): Target[] {
  const selectors = parseQuery(query, matcher)
  return elements.flatMap((element) => {
    const matching = selectors.filter(({ test }) => matcher.run(test, element) === true)
    const pseudoElements = new Set(matching.map(({ pseudoElement }) => pseudoElement))
    return [...pseudoElements].map((pseudoElement) => ({ element, pseudoElement }))
  })
}

/** The same, but throws if there is none. */
export function requireTargets(query: string, elements: readonly Element[], matcher: Matcher): Target[] {
  const targets = findTargets(query, elements, matcher)
  if (targets.length > 0) return targets
  const message = `No element matches "${excerpt(query)}". Check it against the markup: no script is run, and nothing is hovered or focused unless that is forced.`
  throw unplacedError('no-match', message)
}
