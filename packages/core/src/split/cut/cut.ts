import type { Finding } from '../../diagnostics/diagnostic.ts'
import type { Settings } from '../../options/types.ts'
import type { ReviewedSource } from '../../read/read.ts'
import { openingComment } from '../../read/scan/comments.ts'
import { exceeded } from '../measure/limits.ts'
import { type Size, sizeOf } from '../measure/size.ts'
import type { Draft } from '../rewrite/draft.ts'
import { closeOpenEnd, dropMapComments, wrapMisplaced } from '../rewrite/repairs.ts'
import { exposesMisplaced } from './last-resort.ts'
import { cutLongLists } from './lists.ts'
import { mayHaveLongList } from './long-lists.ts'
import { findMediaRuns, type MediaRun } from './media-runs.ts'
import { reportOversized } from './oversized.ts'
import { planSlices, type Slice } from './plan.ts'
import { SheetToCut } from './sheet.ts'

export interface Cutting {
  draft: Draft
  /** Empty when the draft is to be written whole. */
  slices: Slice[]
  /** At offsets of the source. */
  findings: Finding[]
}

/** With stable boundaries the opening comment stands in the entry alone, as it often holds a version number. */
function firstPartStart({ draft, settings }: SheetToCut): number {
  const comment = settings.boundaries === 'stable' ? openingComment(draft.tree) : undefined
  // A comment that ends with a backslash hides the rules after it from IE 5 for Mac.
  return comment && !comment.text.endsWith('\\*/') ? comment.end : 0
}

function plan(sheet: SheetToCut, runs: MediaRun[]): Slice[] {
  const fitsOneFile = runs.length === 0 && !exceeded(sizeOf(sheet.draft.tree), sheet.limits)
  return planSlices(sheet, fitsOneFile ? 0 : firstPartStart(sheet), runs)
}

/** Decides where a draft is cut. Nothing is rendered or named yet. */
export function cut(given: Draft, source: ReviewedSource, settings: Settings, limits: Size): Cutting {
  // A sheet that fits is cut only for a long selector list, or for its media runs.
  const fits = !exceeded(sizeOf(given.tree), limits)
  if (fits && settings.media === Infinity && !mayHaveLongList(given.tree, settings)) {
    return { draft: given, slices: [], findings: [] }
  }
  const repaired = dropMapComments(closeOpenEnd(given))
  const sheet = new SheetToCut(repaired, source, settings, limits)
  const { findings } = sheet
  sheet.rewrite(cutLongLists(sheet))
  const runs = findMediaRuns(sheet)
  if (fits && sheet.draft === repaired && runs.length === 0) return { draft: given, slices: [], findings }

  let slices = plan(sheet, runs)
  if (slices.slice(1).some(({ opening }) => exposesMisplaced(sheet.prologue, opening.from.offset))) {
    sheet.rewrite(wrapMisplaced(sheet.draft, sheet.prologue))
    slices = plan(sheet, findMediaRuns(sheet))
  }
  // The entry carries the opening comment, so a part that would hold only that is not needed.
  if (slices.length > 1 && slices[0]!.to.offset === openingComment(sheet.draft.tree)?.end) slices.shift()
  reportOversized(sheet, slices)
  return { draft: sheet.draft, slices, findings }
}
