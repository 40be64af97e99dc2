import { once } from '@css-splitter/core/maps'
import { type Element, HTML_NAMESPACE, SVG_NAMESPACE } from '../document/element.ts'
import { FORM_STATES, type StateTest } from './forms.ts'
import type { Test } from './test.ts'

/** The elements that a caller has put in a state, by the name of its pseudo-class. */
export type ForcedStates = ReadonlyMap<string, ReadonlySet<Element>>

const isLink: StateTest = (element) =>
  element.is('a', 'area')
    ? element.has('href')
    : element.namespace === SVG_NAMESPACE &&
      element.name === 'a' &&
      (element.has('href') || element.has('xlink:href'))

/** The states that the markup decides. */
const STATES = new Map<string, StateTest>(
  Object.entries({
    ...FORM_STATES,
    root: (element) => !element.parent,
    'any-link': isLink,
    empty: (element) => element.children.length === 0 && element.text === '',
    open: (element) => element.is('details', 'dialog') && element.has('open'),
    // Only a script can define a custom element.
    defined: (element) =>
      element.namespace === HTML_NAMESPACE && (element.name.includes('-') || element.has('is'))
        ? undefined
        : true,
  } satisfies Record<string, StateTest>),
)

/** Any other state needs a user or a script, so an element is in it only if it is forced to be. */
export function stateTest(name: string, forced: ForcedStates): Test {
  if (name === 'link' || name === 'visited') {
    const isVisited = (element: Element): boolean => forced.get('visited')?.has(element) ?? false
    return (element) => Boolean(isLink(element)) && isVisited(element) === (name === 'visited')
  }
  const test = STATES.get(name)
  return test
    ? (element) => test(element) ?? 'undecided'
    : (element) => forced.get(name)?.has(element) ?? false
}

const RIGHT_TO_LEFT = /[\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}]/u

const holdsRightToLeft = once((holder: Element) =>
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
