import type { Size } from '../measure/size.ts'
import type { Boundary, BoundaryList } from './boundary-list.ts'
import { exceeded, type SheetToCut, type Unit } from './limits.ts'
import type { MediaRun } from './media-runs.ts'
import { openAt, type Opening, sizeBetween } from './slices.ts'
import { steadiestBoundary } from './stable.ts'

// Planning chooses among the boundaries, which are all the safe places to cut. Each carries the size of all
// before it, so the size of a part is a subtraction, and the furthest boundary that fits is found by search.
// A part ends there, or earlier: with stable boundaries at a place chosen by content, and otherwise at the
// last place that is not a last resort. If not even one step fits, that step becomes an oversized part.
// Media runs divide the sheet into sections first, and no part reaches from one section into the next.

/** One part, before it has text or a name. */
export interface Slice {
  opening: Opening
  to: Boundary
  /** The limit that the part would pass if it went on, or passes if it is oversized. Unset if none ended it. */
  limit: Unit | undefined
  /** How its end was chosen. */
  reason: 'full' | 'content' | 'oversized' | 'media' | 'end'
  /** The query of the media run that the part is in. */
  media: string | undefined
}

/** A media run, or what lies between two, up to the boundary numbered `last`. */
interface Section {
  last: number
  media?: string
}

/** The boundary at which a part ends, by its number, and why it ends there. */
type End = Pick<Slice, 'limit' | 'reason'> & { index: number }

/** The last number from `first` to `last` that passes a test which, once failed, fails for all later ones. */
function lastPassing(first: number, last: number, test: (index: number) => boolean): number {
  let passing = first - 1
  let failing = first
  // Doubling keeps the cost in step with the part's size, not the sheet's.
  for (let step = 1; failing <= last && test(failing); step *= 2) {
    passing = failing
    failing += step
  }
  failing = Math.min(failing, last + 1)
  while (failing - passing > 1) {
    const middle = (passing + failing) >>> 1
    if (test(middle)) passing = middle
    else failing = middle
  }
  return passing
}

/** Finds the end of the part that starts at the boundary numbered `from`, and ends by `last`. */
class EndFinder {
  readonly opening: Opening
  readonly #sheet: SheetToCut
  readonly #boundaries: BoundaryList
  readonly #from: number
  readonly #last: number

  constructor(sheet: SheetToCut, boundaries: BoundaryList, from: number, last: number) {
    this.opening = openAt(sheet, boundaries.at(from))
    this.#sheet = sheet
    this.#boundaries = boundaries
    this.#from = from
    this.#last = last
  }

  find(): End {
    const { limits, settings } = this.#sheet
    const furthest = this.#furthestWithin(limits)
    if (furthest === this.#last) {
      const reason = furthest === this.#boundaries.length - 1 ? 'end' : 'media'
      return { index: furthest, reason, limit: undefined }
    }

    const limit = this.#limitPassed(furthest + 1, limits)
    if (furthest === this.#from) return { index: this.#oversizedEnd(limit), reason: 'oversized', limit }
    const stable = settings.boundaries === 'stable' ? this.#stableEnd(furthest) : undefined
    if (stable !== undefined) return { index: stable, reason: 'content', limit }
    return { index: this.#filledEnd(furthest), reason: 'full', limit }
  }

  #limitPassed(index: number, limits: Size): Unit | undefined {
    return exceeded(sizeBetween(this.opening, this.#boundaries.at(index)), limits)
  }

  #furthestWithin(limits: Size): number {
    return lastPassing(this.#from + 1, this.#last, (index) => !this.#limitPassed(index, limits))
  }

  #filledEnd(furthest: number): number {
    for (let index = furthest; index > this.#from; index--) {
      if (!this.#boundaries.at(index).isLastResort) return index
    }
    return furthest
  }

  #stableEnd(furthest: number): number | undefined {
    const { limits, draft } = this.#sheet
    const half = { rules: limits.rules / 2, selectors: limits.selectors / 2, bytes: limits.bytes / 2 }
    return steadiestBoundary(draft.tree.text, this.#boundaries, [this.#furthestWithin(half) + 1, furthest])
  }

  /** Where a rule's selectors or prelude alone are too large, cuts inside it would only make more oversized parts. */
  #oversizedEnd(limit: Unit | undefined): number {
    const { limits } = this.#sheet
    const isInOversizedRule = ({ wrapper }: Boundary): boolean =>
      wrapper !== undefined && (wrapper.selectors > limits.selectors || wrapper.openingBytes >= limits.bytes)
    const otherLimits = { ...limits, selectors: Infinity, ...(limit === 'bytes' && { bytes: Infinity }) }
    let index = this.#from + 1
    while (
      index < this.#last &&
      isInOversizedRule(this.#boundaries.at(index)) &&
      !this.#limitPassed(index + 1, otherLimits)
    )
      index++
    return index
  }
}

function sectionsOf(boundaries: BoundaryList, runs: readonly MediaRun[]): Section[] {
  const sheetEnd = boundaries.length - 1
  /** The first boundary at or after an offset, or else the sheet's end. */
  const indexAt = (offset: number): number =>
    lastPassing(0, sheetEnd - 1, (index) => boundaries.at(index).offset < offset) + 1
  const sections = runs.flatMap(({ start, end, query }): Section[] => [
    { last: indexAt(start) },
    { last: indexAt(end), media: query },
  ])
  return [...sections, { last: sheetEnd }]
}

/** Chooses where each part ends. */
export function planSlices(sheet: SheetToCut, boundaries: BoundaryList, runs: readonly MediaRun[]): Slice[] {
  const slices: Slice[] = []
  let from = 0
  for (const { last, media } of sectionsOf(boundaries, runs)) {
    while (from < last) {
      const finder = new EndFinder(sheet, boundaries, from, last)
      const { opening } = finder
      const { index, limit, reason } = finder.find()
      const { wrapper } = opening.from
      sheet.repeat(opening.head.length + (wrapper?.openingBytes ?? 0), wrapper?.node.start ?? opening.start)
      slices.push({ opening, to: boundaries.at(index), limit, reason, media })
      from = index
    }
  }
  return slices
}
