// What follows from the figures: whether parts pay, and what to do next.

import { middleOf, type Range, rangeOf } from './range.ts'
import type { FirstVisit, Savings, Update } from './update.ts'

/** Parts pay if a visitor has won back their cost on a first visit after this many updates. */
export const UPDATES_TO_REPAY = 2

/** A step is worth naming if it saves this many bytes on an update, and this share of it. */
const WORTHWHILE = { bytes: 1000, share: 0.05 }

/** `unknown` is for builds that show too little: one update without a change of CSS, or only the switch to parts. */
export type Verdict = 'split' | 'whole' | 'unknown'

export function verdictOf(updates: Update[], { parts }: Savings, { addedByParts }: FirstVisit): Verdict {
  if (updates.length < 2 && !updates[0]?.changesCss) return 'unknown'
  const saving = middleOf(parts)
  return saving > 0 && saving * UPDATES_TO_REPAY >= middleOf(addedByParts.bytes) ? 'split' : 'whole'
}

export interface Advice {
  step: 'import-map' | 'vendor-chunk' | 'split' | 'keep-names'
  /** An estimate for the mean update, in bytes of brotli. */
  saving: Range
}

/** What the newest build has. */
export interface Setup {
  isSplit: boolean
  hasPages: boolean
  /** Whether a backend links a stylesheet that is an input of the build. */
  hasCssInput: boolean
  hasImportMap: boolean
  /** Whether its pages start a module script, as those do that Vite writes. Only there does Vite add its map. */
  canHaveImportMap: boolean
  hasVendorChunk: boolean
}

/** The largest saving first. */
export function adviceOf(verdict: Verdict, savings: Savings, bill: Range, setup: Setup): Advice[] {
  const { isSplit, hasImportMap, canHaveImportMap, hasVendorChunk } = setup
  const { parts, keptNames, keepableNames } = savings
  const plus = (one: Range, other: Range): Range => rangeOf((scope) => one[scope] + other[scope])
  const addsParts = !isSplit && verdict === 'split'
  const dropsParts = isSplit && verdict === 'whole'
  // Under the map, adding the plugin keeps names too.
  const isNamingApart = hasImportMap ? !addsParts : canHaveImportMap && (!isSplit || dropsParts)
  const steps: (Advice | false)[] = [
    !hasImportMap && canHaveImportMap && { step: 'import-map', saving: savings.importMap },
    !hasVendorChunk && { step: 'vendor-chunk', saving: savings.vendorChunk },
    addsParts && { step: 'split', saving: hasImportMap ? plus(parts, keepableNames) : parts },
    isNamingApart && {
      step: 'keep-names',
      saving: dropsParts ? plus(keptNames, keepableNames) : keepableNames,
    },
  ]
  const least = Math.max(WORTHWHILE.bytes, WORTHWHILE.share * middleOf(bill))
  // Names are kept only under the map, so the map comes first wherever it is worth as much.
  const rankOf = ({ step, saving }: Advice): number =>
    middleOf(step === 'keep-names' && isSplit && !hasImportMap ? savings.importMap : saving)
  return steps
    .filter((advice) => advice !== false)
    .filter(({ step, saving }) => step === 'split' || middleOf(saving) >= least)
    .sort((one, other) => rankOf(other) - rankOf(one))
}
