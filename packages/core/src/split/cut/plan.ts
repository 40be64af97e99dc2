import { countPassing } from '../../search.ts'
import { exceeded, type Unit } from '../measure/limits.ts'
import type { Size } from '../measure/size.ts'
import { type Boundary, forEachBoundary } from './boundaries.ts'
import { isLastResort } from './last-resort.ts'
import type { SheetToCut } from './sheet.ts'
import { openAt, type Opening, sizeBetween } from './slices.ts'
import { steadiestBoundary } from './stable.ts'

// Planning chooses among the boundaries, which are all the safe places to cut. Each carries the size of all
// before it, so the size of a part is a subtraction, and the furthest boundary that fits is found by search.
// A part ends there, or earlier: with stable boundaries at a place chosen by content, and otherwise at the
// last place that is not a last resort. If not even one step fits, that step becomes an oversized part.
// Media runs and weighed cuts divide the sheet into sections, and no part reaches from one section into the next.
// A sheet has a boundary for each declaration, so only those since the last cut are kept.

/** One part, before it has text or a name. */
export interface Slice {
  opening: Opening
  to: Boundary
  /** The limit that the part would pass if it went on, or passes if it is oversized. Unset if none ended it. */
  limit: Unit | undefined
  /** How its end was chosen. `'section'` is the edge of a media run, or the sheet's end. */
  reason: 'full' | 'content' | 'oversized' | 'weighed' | 'section'
  /** The query of the media run that the part is in. */
  media: string | undefined
}

/** A stretch that no part reaches out of, up to an offset. */
export interface Section {
  end: number
  media?: string | undefined
  isWeighed?: boolean
}

/** The boundaries at which a part could end: those of `list` from `first` on. */
interface Ends {
  list: Boundary[]
  first: number
}

/** Where a rule's selectors or prelude alone are too large, cuts inside it would only make more oversized parts. */
function oversizedEnd(
  limits: Size,
  opening: Opening,
  { list, first }: Ends,
  limit: Unit | undefined,
): Boundary {
  const isInOversizedRule = ({ wrapper }: Boundary): boolean =>
    wrapper !== undefined && (wrapper.selectors > limits.selectors || wrapper.openingBytes >= limits.bytes)
  const otherLimits = { ...limits, selectors: Infinity, ...(limit === 'bytes' && { bytes: Infinity }) }
  const fitsOtherLimits = (to: Boundary | undefined): boolean =>
    to !== undefined && !exceeded(sizeBetween(opening, to), otherLimits)
  let index = first
  while (isInOversizedRule(list[index]!) && fitsOtherLimits(list[index + 1])) index++
  return list[index]!
}

function chooseEnd(sheet: SheetToCut, opening: Opening, ends: Ends): Pick<Slice, 'to' | 'limit' | 'reason'> {
  const { limits } = sheet
  const { list, first } = ends
  const countWithin = (room: Size): number =>
    countPassing(list.length - first, (index) => !exceeded(sizeBetween(opening, list[first + index]!), room))
  const fitting = list.slice(first, first + countWithin(limits))
  const tooFar = list[first + fitting.length]
  if (!tooFar) return { to: list.at(-1)!, limit: undefined, reason: 'section' }
  const limit = exceeded(sizeBetween(opening, tooFar), limits)
  if (fitting.length === 0)
    return { to: oversizedEnd(limits, opening, ends, limit), limit, reason: 'oversized' }

  if (sheet.settings.boundaries !== 'fill') {
    const half = { rules: limits.rules / 2, selectors: limits.selectors / 2, bytes: limits.bytes / 2 }
    const to = steadiestBoundary(sheet, fitting.slice(countWithin(half)))
    if (to) return { to, limit, reason: 'content' }
  }
  return { to: fitting.findLast((to) => !isLastResort(sheet, to)) ?? fitting.at(-1)!, limit, reason: 'full' }
}

/** Chooses where each part ends. The first starts at the offset `start`. */
export function planSlices(sheet: SheetToCut, start: number, sections: readonly Section[]): Slice[] {
  const slices: Slice[] = []
  let section = 0
  let opening: Opening | undefined
  let waiting: Boundary[] = []
  let leftOver = 0

  function cutParts(isSectionOver: boolean): void {
    let first = 0
    while (opening && first < waiting.length) {
      const end = chooseEnd(sheet, opening, { list: waiting, first })
      // A part that takes in all the boundaries so far may take in the next too.
      if (end.to === waiting.at(-1) && !isSectionOver) break
      const { wrapper } = opening.from
      sheet.repeat(opening.head.length + (wrapper?.openingBytes ?? 0), wrapper?.node.start ?? opening.start)
      const { media, isWeighed } = sections[section] ?? {}
      slices.push({
        opening,
        ...end,
        media,
        ...(isWeighed && end.reason === 'section' && { reason: 'weighed' }),
      })
      opening = openAt(sheet, end.to)
      first = waiting.indexOf(end.to, first) + 1
    }
    waiting = waiting.slice(first)
    leftOver = waiting.length
  }

  forEachBoundary(sheet, start, (boundary) => {
    if (opening) waiting.push(boundary)
    else opening = openAt(sheet, boundary)
    for (; boundary.offset >= (sections[section]?.end ?? Infinity); section++) cutParts(true)
    // Trying only when the boundaries have doubled keeps the work in step with their number.
    if (waiting.length > 2 * leftOver) cutParts(false)
  })
  cutParts(true)
  return slices
}
