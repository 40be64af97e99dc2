import { checkOptions, type OptionRule, TEXT } from '@css-splitter/core/options'
import type { Element, Markup } from './document/element.ts'
import { Matcher } from './selectors/matcher.ts'
import { requireTargets } from './selectors/query.ts'
import type { ForcedStates } from './selectors/states.ts'

export const FORCEABLE = [
  'hover',
  'active',
  'focus',
  'focus-visible',
  'focus-within',
  'visited',
  'target',
] as const

/** For each state, a selector for the elements that are in it. */
export type Force = Partial<Record<(typeof FORCEABLE)[number], string>>

const SELECTOR: OptionRule = { ...TEXT, expected: 'a selector' }

export function forcedStates({ elements, mode }: Markup, force: Force = {}): ForcedStates {
  checkOptions(force, Object.fromEntries(FORCEABLE.map((state) => [state, SELECTOR])), { prefix: 'force.' })
  // The elements are chosen on the page at rest.
  const matcher = new Matcher(mode)
  const forced = new Map<string, Set<Element>>()
  for (const state of FORCEABLE) {
    const targets = force[state] === undefined ? [] : requireTargets(force[state], elements, matcher)
    forced.set(state, new Set(targets.map(({ element }) => element)))
  }
  // As in Chromium's developer tools, only this state passes to ancestors. A Set's loop visits what is added to it.
  const focusWithin = new Set([...forced.get('focus')!, ...forced.get('focus-within')!])
  for (const { parent } of focusWithin) if (parent) focusWithin.add(parent)
  return forced.set('focus-within', focusWithin)
}
