import { memoize } from '@css-splitter/core/collections'
import { type Element, HTML_NAMESPACE, SVG_NAMESPACE } from '../document/element.ts'
import { FORM_STATES } from './forms.ts'
import type { Test } from './test.ts'

/** The elements that a caller has put in a state, by the name of its pseudo-class. */
export type ForcedStates = ReadonlyMap<string, ReadonlySet<Element>>

function isLink(element: Element): boolean {
  if (element.is('a', 'area')) return element.has('href')
  const isSvgAnchor = element.namespace === SVG_NAMESPACE && element.name === 'a'
  return isSvgAnchor && (element.has('href') || element.has('xlink:href'))
}

const isCustom = (element: Element): boolean =>
  element.namespace === HTML_NAMESPACE && (element.name.includes('-') || element.has('is'))

/** The states that the markup decides. */
const STATES: Record<string, Test> = {
  ...FORM_STATES,
  root: (element) => !element.parent,
  'any-link': isLink,
  empty: (element) => element.children.length === 0 && element.text === '',
  open: (element) => element.is('details', 'dialog') && element.has('open'),
  // Only a script can define a custom element.
  defined: (element) => !isCustom(element) || 'undecided',
}

/** Any other state needs a user or a script, so an element is in it only if it is forced to be. */
export function stateTest(name: string, forced: ForcedStates): Test {
  const isForced = (state: string, element: Element): boolean => forced.get(state)?.has(element) ?? false
  if (name === 'link') return (element) => isLink(element) && !isForced('visited', element)
  if (name === 'visited') return (element) => isLink(element) && isForced('visited', element)
  return STATES[name] ?? ((element) => isForced(name, element))
}

const RIGHT_TO_LEFT = /[\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}]/u

const holdsRightToLeft = memoize((holder: Element) =>
  [holder, ...holder.descendants()].some(({ text, attributes }) =>
    RIGHT_TO_LEFT.test(text + (attributes.get('value') ?? '')),
  ),
)

/** Nothing where it depends on text that holds a right-to-left script. */
export function directionOf(element: Element): 'ltr' | 'rtl' | undefined {
  const holder = element.closest(
    (ancestor) => ancestor.is('bdi') || /^(ltr|rtl|auto)$/.test(ancestor.keyword('dir') ?? ''),
  )
  const direction = holder ? holder.keyword('dir') : 'ltr'
  if (direction === 'ltr' || direction === 'rtl') return direction
  return holdsRightToLeft(holder!) ? undefined : 'ltr'
}
