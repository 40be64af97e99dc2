import type { Size } from '../measure/size.ts'
import type { Boundary, BoundaryList } from './boundary-list.ts'
import { exceeded, type Job, type Unit } from './limits.ts'
import { openAt, type Opening, sizeBetween } from './slices.ts'
import { steadiestBoundary } from './stable.ts'

/** One part, before it has text or a name. */
export interface Slice {
  opening: Opening
  to: Boundary
  /** The limit that the part would pass if it went on, or passes if it is oversized. Unset for the last. */
  limit: Unit | undefined
  /** How its end was chosen. */
  reason: 'full' | 'content' | 'oversized' | 'end'
}

/** The last index from `first` whose boundary passes a test that, once failed, fails for all later ones. */
function lastPassing(boundaries: BoundaryList, first: number, test: (to: Boundary) => boolean): number {
  let low = first - 1
  let high = first
  // Doubling keeps the cost in step with the part's size, not the sheet's.
  for (let step = 1; high < boundaries.length && test(boundaries.at(high)); step *= 2)
    [low, high] = [high, high + step]
  high = Math.min(high, boundaries.length)
  while (high - low > 1) {
    const middle = (low + high) >>> 1
    if (test(boundaries.at(middle))) low = middle
    else high = middle
  }
  return low
}

function chooseEnd(job: Job, boundaries: BoundaryList, from: number): [index: number, slice: Slice] {
  const { limits } = job
  const opening = openAt(job, boundaries.at(from))
  const over = (to: Boundary, room: Size = limits): Unit | undefined =>
    exceeded(sizeBetween(opening, to), room)
  const furthest = lastPassing(boundaries, from + 1, (to) => !over(to))
  const beyond = furthest + 1 < boundaries.length ? boundaries.at(furthest + 1) : undefined
  const limit = beyond && over(beyond)
  const ending = (index: number, reason: Slice['reason']): [number, Slice] => [
    index,
    { opening, to: boundaries.at(index), limit, reason },
  ]
  if (!beyond) return ending(furthest, 'end')

  if (furthest === from) {
    // Where the selectors or prelude alone are too large, more cuts inside the rule would not help.
    const isHopeless = ({ wrapper }: Boundary): boolean =>
      wrapper !== undefined && (wrapper.selectors > limits.selectors || wrapper.openingBytes >= limits.bytes)
    const room = { ...limits, selectors: Infinity, ...(limit === 'bytes' && { bytes: Infinity }) }
    let index = from + 1
    while (isHopeless(boundaries.at(index)) && !over(boundaries.at(index + 1), room)) index++
    return ending(index, 'oversized')
  }
  if (job.settings.boundaries === 'stable') {
    const half = { rules: limits.rules / 2, selectors: limits.selectors / 2, bytes: limits.bytes / 2 }
    const first = lastPassing(boundaries, from + 1, (to) => !over(to, half)) + 1
    const steadiest = steadiestBoundary(job.draft.tree.text, boundaries, [first, furthest])
    if (steadiest !== undefined) return ending(steadiest, 'content')
  }
  let index = furthest
  while (index > from && boundaries.at(index).isLastResort) index--
  return ending(index > from ? index : furthest, 'full')
}

/** Chooses where each part ends. */
export function planSlices(job: Job, boundaries: BoundaryList): Slice[] {
  const slices: Slice[] = []
  for (let from = 0; from < boundaries.length - 1;) {
    const [to, slice] = chooseEnd(job, boundaries, from)
    const { head, start, from: boundary } = slice.opening
    job.repeat(head.length + (boundary.wrapper?.openingBytes ?? 0), boundary.wrapper?.node.start ?? start)
    slices.push(slice)
    from = to
  }
  return slices
}
