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
import { findMediaRuns } from './media-runs.ts'
import { reportOversized } from './oversized.ts'
import { planSlices, type Section, type Slice } from './plan.ts'
import { SheetToCut } from './sheet.ts'
import { findPayingCuts } from './weighed.ts'

export interface Cutting {
  draft: Draft
  /** Empty when the draft is to be written whole. */
  slices: Slice[]
  /** At offsets of the source. */
  findings: Finding[]
}

/** Where parts are meant to last, the opening comment stands in the entry alone, as it often holds a version number. */
function firstPartStart({ draft, settings }: SheetToCut): number {
  const comment = settings.boundaries === 'fill' ? undefined : openingComment(draft.tree)
  // A comment that ends with a backslash hides the rules after it from IE 5 for Mac.
  return comment && !comment.text.endsWith('\\*/') ? comment.end : 0
}

/** Where the sheet is cut even if it is within the limits. */
function sectionsOf(sheet: SheetToCut): Section[] {
  const runs = findMediaRuns(sheet)
  const edges = runs.flatMap((run): Section[] => [{ end: run.start }, { end: run.end, media: run.query }])
  const cuts = findPayingCuts(
    sheet,
    firstPartStart(sheet),
    edges.map(({ end }) => end),
  )
  const mediaAt = (offset: number): string | undefined => edges.find(({ end }) => offset < end)?.media
  const weighed = cuts.map((end): Section => ({ end, media: mediaAt(end), isWeighed: true }))
  return [...edges, ...weighed].sort((one, other) => one.end - other.end)
}

function plan(sheet: SheetToCut, sections: Section[]): Slice[] {
  const fitsOneFile = sections.length === 0 && !exceeded(sizeOf(sheet.draft.tree), sheet.limits)
  return planSlices(sheet, fitsOneFile ? 0 : firstPartStart(sheet), sections)
}

/** Decides where a draft is cut. Nothing is rendered or named yet. */
export function cut(given: Draft, source: ReviewedSource, settings: Settings, limits: Size): Cutting {
  // A sheet that fits is cut only for a long selector list, for its media runs, or where that pays.
  const fits = !exceeded(sizeOf(given.tree), limits)
  const mayHaveSections = settings.media < Infinity || settings.boundaries === 'weighed'
  if (fits && !mayHaveSections && !mayHaveLongList(given.tree, settings)) {
    return { draft: given, slices: [], findings: [] }
  }
  const repaired = dropMapComments(closeOpenEnd(given))
  const sheet = new SheetToCut(repaired, source, settings, limits)
  const { findings } = sheet
  sheet.rewrite(cutLongLists(sheet))
  const sections = sectionsOf(sheet)
  if (fits && sheet.draft === repaired && sections.length === 0) return { draft: given, slices: [], findings }

  let slices = plan(sheet, sections)
  if (slices.slice(1).some(({ opening }) => exposesMisplaced(sheet.prologue, opening.from.offset))) {
    sheet.rewrite(wrapMisplaced(sheet.draft, sheet.prologue))
    slices = plan(sheet, sectionsOf(sheet))
  }
  // The entry carries the opening comment, so a part that would hold only that is not needed.
  if (slices.length > 1 && slices[0]!.to.offset === openingComment(sheet.draft.tree)?.end) slices.shift()
  reportOversized(sheet, slices)
  return { draft: sheet.draft, slices, findings }
}
