// The one place that decides how a stylesheet reaches pages. It is asked before scripts are hashed, when the bundle
// exists, and when the pages do. What goes into `importedCss` depends on no page, so the last answer never takes back
// what scripts were hashed with.

import { NEEDS_ESCAPE } from '../../bundler/preload-lists.ts'
import { splitsOnlyForMedia } from '../../options/settings.ts'
import { type OpenOutput, splitSheetsOf } from '../../records/output.ts'
import type { Rules } from '../../records/rules.ts'
import { type Delivery, listedPartsOf, type Sheet } from '../../records/sheet.ts'
import { writeAddedFiles } from '../split/write.ts'
import { reasonForNoLink, reasonToLoadOwnFile } from './whole-reasons.ts'

/** Whether parts may take its place in `importedCss`. */
export function canListParts(sheet: Sheet, rules: Rules): boolean {
  const { split, uses } = sheet
  const { settings, load, listsParts, needsLinks } = rules
  if (!listsParts || !uses.isImported || reasonToLoadOwnFile(sheet, rules)) return false
  if (split!.parts.some(({ fileName }) => NEEDS_ESCAPE.test(fileName))) return false
  // Only a page's own links can carry a conditional comment, or `media`.
  if (load === 'conditional') return !uses.isOnVitePage
  if (splitsOnlyForMedia(settings)) return Boolean(uses.isOnVitePage) && !uses.isPreloaded
  // No script's hash covers such parts. They are listed all the same where an entry stylesheet's imports would not load.
  return !(uses.changedAfterHashing && uses.isPreloaded) || (needsLinks && settings.fallback === 'entry')
}

function decide(sheet: Sheet, rules: Rules): Delivery {
  const { parts, wholeCopy } = sheet.split!
  if (canListParts(sheet, rules)) return { state: 'linked', parts, inImportedCss: true }
  const reason =
    reasonToLoadOwnFile(sheet, rules) ?? (sheet.uses.hasReplaceableLink ? undefined : reasonForNoLink(sheet))
  if (reason) return rules.settings.fallback === 'whole' ? { state: 'whole', reason } : { state: 'entry' }
  if (rules.load === 'conditional') return { state: 'conditional', copy: wholeCopy() }
  return { state: 'linked', parts, inImportedCss: false }
}

/** Of two stylesheets with an equal part, the one with the lower number keeps the part's name. */
function claimOnNamesOf(sheet: Sheet): number {
  const { partSalt, isOnVitePage, isPreloaded } = sheet.uses
  // These are decided last, when Vite has already written the others' names into pages.
  if (!listedPartsOf(sheet)) return 3
  // No script's name depends on parts that only pages link, so those are the cheapest to rename.
  if (isOnVitePage && !isPreloaded && sheet.split!.hasHashedParts) return 2
  return partSalt === undefined ? 0 : 1
}

/** Vite loads a URL only once, so two stylesheets must not link the same part. The later one gets a copy. */
function giveEachItsOwnParts(sheets: Sheet[]): void {
  const inOrder = sheets.toSorted(
    (a, b) => claimOnNamesOf(a) - claimOnNamesOf(b) || (a.fileName < b.fileName ? -1 : 1),
  )
  const taken = new Set<string>()
  for (const { delivery, split, uses } of inOrder) {
    if (delivery.state !== 'linked') continue
    const salt = delivery.inImportedCss && split!.hasHashedParts && uses.partSalt
    delivery.parts = split!.parts.map((part) => {
      let own = salt ? split!.copyOf(part, salt) : part
      for (let count = 1; taken.has(own.fileName); count++) own = split!.copyOf(part, String(count))
      taken.add(own.fileName)
      return own
    })
  }
}

export function decideAll(sheets: Iterable<Sheet>, rules: Rules): void {
  const cut = [...sheets].filter(({ split }) => split?.depth)
  for (const sheet of cut) sheet.delivery = decide(sheet, rules)
  giveEachItsOwnParts(cut)
}

/** Decides each stylesheet's delivery from all that is known of its uses, and writes the files that it needs. */
export function deliver(open: OpenOutput): void {
  decideAll(open.output.sheets.values(), open.output.rules)
  for (const sheet of splitSheetsOf(open.output)) writeAddedFiles(open, sheet)
}
