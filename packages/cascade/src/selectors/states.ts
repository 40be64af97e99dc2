import { type Element, HTML_NAMESPACE, SVG_NAMESPACE } from '../document/element.ts'
import { FORM_STATES, type StateTest } from './forms.ts'

/** States that need a user or a script. No element of a page that has just loaded is in one. */
const AT_REST =
  'hover active focus focus-visible focus-within visited target target-current target-before target-after fullscreen modal popover-open picture-in-picture autofill user-valid user-invalid active-view-transition active-view-transition-type state host past future current webkit-scrollbar'

const isLink: StateTest = (element) =>
  element.is('a', 'area')
    ? element.has('href')
    : element.namespace === SVG_NAMESPACE &&
      element.name === 'a' &&
      (element.has('href') || element.has('xlink:href'))

/** The pseudo-classes that Chromium knows, but for those that take selectors or depend only on position. */
export const STATES = new Map<string, StateTest>(
  Object.entries({
    ...Object.fromEntries(AT_REST.split(' ').map((name): [string, StateTest] => [name, () => false])),
    ...FORM_STATES,
    link: isLink,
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

const RIGHT_TO_LEFT = /[\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}]/u

/** Nothing where it depends on text that holds a right-to-left script. */
export function directionOf(element: Element): 'ltr' | 'rtl' | undefined {
  const holder = element.closest(
    (ancestor) => ancestor.is('bdi') || /^(ltr|rtl|auto)$/.test(ancestor.keyword('dir') ?? ''),
  )
  const direction = holder ? holder.keyword('dir') : 'ltr'
  if (direction === 'ltr' || direction === 'rtl') return direction
  const texts = [holder!, ...holder!.descendants()].map(
    ({ text, attributes }) => text + (attributes.get('value') ?? ''),
  )
  return texts.some((text) => RIGHT_TO_LEFT.test(text)) ? undefined : 'ltr'
}
