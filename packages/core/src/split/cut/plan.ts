import type { Size } from '../measure/size.ts'
import type { Boundary, BoundaryList } from './boundary-list.ts'
import { exceeded, type SheetToCut, type Unit } from './limits.ts'
import { openAt, type Opening, sizeBetween } from './slices.ts'
import { steadiestBoundary } from './stable.ts'

// Planning chooses among the boundaries, which are all the safe places to cut. Each carries the size of all
// before it, so the size of a part is a subtraction, and the furthest boundary that fits is found by search.
// A part ends there, or earlier: with stable boundaries at a place chosen by content, and otherwise at the
// last place that is not a last resort. If not even one step fits, that step becomes an oversized part.

/** One part, before it has text or a name. */
export interface Slice {
  opening: Opening
  to: Boundary
  /** The limit that the part would pass if it went on, or passes if it is oversized. Unset for the last. */
  limit: Unit | undefined
  /** How its end was chosen. */
  reason: 'full' | 'content' | 'oversized' | 'end'
}

/** The boundary at which a part ends, by its number, and why it ends there. */
type End = Pick<Slice, 'limit' | 'reason'> & { index: number }

/** The last index from `first` whose boundary passes a test that, once failed, fails for all later ones. */
function lastPassing(boundaries: BoundaryList, first: number, test: (to: Boundary) => boolean): number {
  let passing = first - 1
  let failing = first
  // Doubling keeps the cost in step with the part's size, not the sheet's.
  for (let step = 1; failing < boundaries.length && test(boundaries.at(failing)); step *= 2) {
    passing = failing
    failing += step
  }
  failing = Math.min(failing, boundaries.length)
  while (failing - passing > 1) {
    const middle = (passing + failing) >>> 1
    if (test(boundaries.at(middle))) passing = middle
    else failing = middle
  }
  return passing
}

/** Finds the end of the part that starts at the boundary numbered `from`. */
class EndFinder {
  readonly opening: Opening
  readonly #sheet: SheetToCut
  readonly #boundaries: BoundaryList
  readonly #from: number

  constructor(sheet: SheetToCut, boundaries: BoundaryList, from: number) {
    this.opening = openAt(sheet, boundaries.at(from))
    this.#sheet = sheet
    this.#boundaries = boundaries
    this.#from = from
  }

  find(): End {
    const { limits, settings } = this.#sheet
    const furthest = this.#furthestWithin(limits)
    if (furthest === this.#boundaries.length - 1) return { index: furthest, reason: 'end', limit: undefined }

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
    const fits = (to: Boundary): boolean => !exceeded(sizeBetween(this.opening, to), limits)
    return lastPassing(this.#boundaries, this.#from + 1, fits)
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
    while (isInOversizedRule(this.#boundaries.at(index)) && !this.#limitPassed(index + 1, otherLimits))
      index++
    return index
  }
}

/** Chooses where each part ends. */
export function planSlices(sheet: SheetToCut, boundaries: BoundaryList): Slice[] {
  const slices: Slice[] = []
  for (let from = 0; from < boundaries.length - 1;) {
    const finder = new EndFinder(sheet, boundaries, from)
    const { opening } = finder
    const { index, limit, reason } = finder.find()
    const { wrapper } = opening.from
    sheet.repeat(opening.head.length + (wrapper?.openingBytes ?? 0), wrapper?.node.start ?? opening.start)
    slices.push({ opening, to: boundaries.at(index), limit, reason })
    from = index
  }
  return slices
}
