// The one place that decides how a stylesheet reaches pages. It is asked before chunks are hashed, when the bundle
// exists, and when the pages do. What it says of the chunks' lists depends on no page, so the last answer never
// takes back what scripts were promised.

import { linkMediaOf } from '@css-splitter/core/splitting'
import type { DeliveryRules } from '../../records/output.ts'
import { type Delivery, listedPartsOf, type Sheet, UNTOUCHED } from '../../records/sheet.ts'
import { isForMediaAlone } from '../configure/load.ts'

/** Vite writes a listed name into scripts and manifests as it is. */
const NEEDS_ESCAPE = /[#?%]/

/** Whether it has parts, and they would gain something if they were linked. */
export function isWorthLinking({ split }: Sheet, { settings }: DeliveryRules): boolean {
  return Boolean(split?.depth) && (!isForMediaAlone(settings) || split!.parts.some(linkMediaOf))
}

/** Whether parts may take its place in the chunks' lists. */
export function canListParts(sheet: Sheet, rules: DeliveryRules): boolean {
  const { split, uses } = sheet
  const { settings, load, listsParts } = rules
  if (!listsParts || !uses.isListed || uses.addressNeed || !isWorthLinking(sheet, rules)) return false
  if (split!.parts.some(({ fileName }) => NEEDS_ESCAPE.test(fileName))) return false
  // Only a page's own links can carry a conditional comment, or `media`.
  if (load === 'conditional') return !uses.isOnVitePage
  if (isForMediaAlone(settings)) return Boolean(uses.isOnVitePage) && !uses.isPreloaded
  // No script's hash covers such parts. They are listed all the same where an entry's imports would not load.
  return !(uses.isUnforeseen && uses.isPreloaded) || (rules.needsLinks && !settings.keepsWhole)
}

function whyUnlinked({ uses }: Sheet): string {
  if (uses.isKept) return 'a script may switch its link'
  if (!uses.isPreloaded) return 'no page or script in this build links it. Your framework may'
  return uses.isUnforeseen ? 'another plugin changed it after scripts were hashed' : 'only a script links it'
}

function decide(sheet: Sheet, rules: DeliveryRules): Delivery {
  const { split, uses } = sheet
  if (!split?.depth) return UNTOUCHED
  const byAddress = (reason: string): Delivery =>
    rules.settings.keepsWhole ? { state: 'whole', reason } : { state: 'entry' }

  // Vite skips a stylesheet whose address a page has linked. With two sets of addresses, it would apply twice.
  if (uses.addressNeed) return byAddress(uses.addressNeed)
  if (uses.crowdsIe) return byAddress("links to its parts would pass IE's limit on stylesheets")
  if (!isWorthLinking(sheet, rules)) return byAddress('it has no long run of @media rules')
  if (canListParts(sheet, rules)) return { state: 'linked', parts: split.parts, inLists: true }
  if (!uses.isReplaceable) return byAddress(whyUnlinked(sheet))
  if (rules.load === 'conditional') return { state: 'conditional', copy: split.wholeCopy() }
  return { state: 'linked', parts: split.parts, inLists: false }
}

/**
 * Sets the delivery of each stylesheet. A list of links loads one address only once, so two stylesheets never link
 * the same part: the later one gets a copy. A listed namesake gets copies of all, or an edit to one could rename
 * the scripts that list the other.
 */
export function decideAll(sheets: Iterable<Sheet>, rules: DeliveryRules): void {
  const cut = [...sheets].filter(({ split }) => split?.depth)
  for (const sheet of cut) sheet.delivery = decide(sheet, rules)

  // Hashed parts that only pages link give way, as no script's name depends on theirs.
  const rankOf = (sheet: Sheet): number => {
    const { namesake, isOnVitePage, isPreloaded } = sheet.uses
    const givesWay = isOnVitePage && !isPreloaded && sheet.split!.hasHashedParts
    return listedPartsOf(sheet) && !givesWay ? Number(namesake !== undefined) : 2
  }
  const inOrder = cut.sort((a, b) => rankOf(a) - rankOf(b) || (a.fileName < b.fileName ? -1 : 1))
  const taken = new Set<string>()
  for (const { delivery, split, uses } of inOrder) {
    if (delivery.state !== 'linked') continue
    const salt = delivery.inLists && split!.hasHashedParts && uses.namesake
    delivery.parts = split!.parts.map((part) => {
      let own = salt ? split!.copyOf(part, salt) : part
      for (let count = 1; taken.has(own.fileName); count++) own = split!.copyOf(part, String(count))
      taken.add(own.fileName)
      return own
    })
  }
}
