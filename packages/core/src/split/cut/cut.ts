import type { Finding } from '../../diagnostics/diagnostic.ts'
import { type Size, sizeOf } from '../measure/size.ts'
import type { Settings } from '../../options/types.ts'
import { openingComment } from '../../read/scan/comments.ts'
import { readPrologue } from '../../read/prologue.ts'
import type { ReviewedSource } from '../../read/read.ts'
import type { Node, Tree } from '../../read/scan/tree.ts'
import { isCertainlyKept } from '../../read/support/rules.ts'
import type { Draft } from '../rewrite/draft.ts'
import { closeOpenEnd, dropMapComments, wrapMisplaced } from '../rewrite/repairs.ts'
import { findBoundaries } from './boundaries.ts'
import { exceeded, type SheetToCut } from './limits.ts'
import { cutLongLists } from './lists.ts'
import { mayHaveLongList } from './long-lists.ts'
import { findMediaRuns } from './media-runs.ts'
import { reportOversized } from './oversized.ts'
import { planSlices, type Slice } from './plan.ts'

export interface Cutting {
  draft: Draft
  /** Empty when the draft is to be written whole. */
  slices: Slice[]
  /** At offsets of the source. */
  findings: Finding[]
}

// Output can grow with the square of the input, as when a huge prelude opens each of many parts.
const MOST_REPEATED = 64_000_000

/** A sheet that fits is cut only for a long selector list, or for its media runs. */
export function mayNeedCutting(tree: Tree, settings: Settings, limits: Size): boolean {
  const isOver = exceeded(sizeOf(tree), limits) !== undefined
  return isOver || settings.media < Infinity || mayHaveLongList(tree, settings)
}

const isAmong = (sourceOffsets: Set<number>, draft: Draft, node: Node): boolean =>
  sourceOffsets.size > 0 && sourceOffsets.has(draft.toSource(node.start))

/** With stable boundaries the opening comment stands in the entry alone, as it often holds a version number. */
function firstPartStart({ draft, settings }: SheetToCut): number {
  const comment = settings.boundaries === 'stable' ? openingComment(draft.tree) : undefined
  // A comment that ends with a backslash hides the rules after it from IE 5 for Mac.
  return comment && !comment.text.endsWith('\\*/') ? comment.end : 0
}

function plan(sheet: SheetToCut): Slice[] {
  const runs = findMediaRuns(sheet)
  const fitsOneFile = runs.length === 0 && !exceeded(sizeOf(sheet.draft.tree), sheet.limits)
  const boundaries = findBoundaries(sheet, fitsOneFile ? 0 : firstPartStart(sheet))
  return planSlices(sheet, boundaries, runs)
}

/** Decides where a draft is cut. Nothing is rendered or named yet. */
export function cut(given: Draft, source: ReviewedSource, settings: Settings, limits: Size): Cutting {
  const findings: Finding[] = []
  const refusals = new Map<number, string>()
  let repeated = 0
  const sheetFor = (draft: Draft): SheetToCut => ({
    draft,
    settings,
    limits,
    refusals,
    prologue: readPrologue(draft.tree, isCertainlyKept),
    isAnonymousLayer: (node) => isAmong(source.anonymousLayers, draft, node),
    isRejected: (node) => isAmong(source.rejectedRules, draft, node),
    repeat(length, at) {
      if ((repeated += length) <= MOST_REPEATED) return
      const message =
        'Cutting would repeat over 64 MB of selectors, wrappers or declarations by here. Shorten this rule, or raise the limits of a part.'
      throw source.locator.error({ code: 'output-too-large', message, offset: draft.toSource(at) })
    },
    warn: (finding) => findings.push({ ...finding, offset: draft.toSource(finding.offset) }),
    reportOversized(cause, remedy, at) {
      const offset = draft.toSource(at)
      if (settings.oversized === 'warn')
        findings.push({ code: 'oversized', message: `${cause}. ${remedy}.`, offset })
      else {
        const message = `${cause}. ${remedy}; oversized: 'warn' lets it through.`
        throw source.locator.error({ code: 'oversized', message, offset })
      }
    },
  })

  let sheet = sheetFor(dropMapComments(closeOpenEnd(given)))
  const listed = cutLongLists(sheet)
  if (listed !== sheet.draft) sheet = sheetFor(listed)
  else if (!exceeded(sizeOf(given.tree), limits) && findMediaRuns(sheet).length === 0) {
    return { draft: given, slices: [], findings }
  }

  let slices = plan(sheet)
  if (slices.some(({ opening }) => opening.from.exposesMisplaced)) {
    sheet = sheetFor(wrapMisplaced(sheet.draft, sheet.prologue))
    slices = plan(sheet)
  }
  // The entry carries the opening comment, so a part that would hold only that is not needed.
  if (slices.length > 1 && slices[0]!.to.offset === openingComment(sheet.draft.tree)?.end) slices.shift()
  reportOversized(sheet, slices)
  return { draft: sheet.draft, slices, findings }
}
