import type { Selector, SelectorComponent } from 'lightningcss'
import { compoundsOf } from '../../read/parse/selectors.ts'
import type { StyleNode } from '../../read/scan/tree.ts'

// Chromium keeps a rule's simple selectors in one array and indexes it with 13 bits. These are the
// slots that a selector takes there, as found in Chromium 156 and held by e2e/chromium-limit.spec.ts.

/** Pseudo-elements that need no element of their own before them. Others are reached through an implied `*`. */
const OWN_BOX = /^(before|after|first-line|first-letter|selection|marker|backdrop|webkit-scrollbar)$/

function compoundSlots(compound: SelectorComponent[], hasDefaultNamespace: boolean): number {
  const simple = compound.filter(({ type }) => type !== 'namespace')
  const isPrefixed = compound[0]?.type === 'namespace' && compound[0].kind !== 'any'
  const [first, second] = simple
  if (first?.type === 'type' || isPrefixed) return simple.length
  const hasStar = first?.type === 'universal'
  if (hasStar && (!second || (second.type === 'pseudo-class' && second.kind === 'host'))) return simple.length
  // A written `*` is dropped, and one is implied where a namespace or a pseudo-element needs it.
  const lead = hasStar ? second : first
  const impliesStar = hasDefaultNamespace || (lead?.type === 'pseudo-element' && !OWN_BOX.test(lead.kind))
  return simple.length - Number(hasStar) + Number(impliesStar)
}

/** Combinators count nothing, and `:is()` and its kin count 1 whatever they hold. */
export function simpleSelectorsOf(selector: Selector, hasDefaultNamespace: boolean): number {
  const compounds = compoundsOf(selector)
  return compounds.reduce(
    (slots, { components }) => slots + compoundSlots(components, hasDefaultNamespace),
    0,
  )
}

/** False if a rule's list surely has no more simple selectors than the limit. That needs no parser. */
export function mayPassSimpleLimit(
  text: string,
  { start, open, selectors }: StyleNode,
  limit: number,
): boolean {
  // Each is marked by a character that no name has, but for three in a selector: a first type, and an implied `*&`.
  const mostUnmarked = 3 * selectors
  if (open - start + mostUnmarked <= limit) return false
  const marks = text.slice(start, open).replace(/[\w-]+/g, '')
  // After `&`, lightningcss takes one more type.
  return marks.includes('&') || marks.length + mostUnmarked > limit
}
