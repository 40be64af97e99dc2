// Stylesheets may have equal parts, so a list of files can be read in several ways.

import { getOrInsert, memoize } from '@css-splitter/core/collections'
import type { Piece } from './loader.ts'
import type { Slot } from './site.ts'
import type { Split, SplitFile } from '../split-site.ts'

const partsIn = memoize((slots: Slot[]) => new Set(slots.map(({ split, index }) => split.parts[index])))
const fills = (slots: Slot[] | undefined, part: SplitFile): boolean =>
  Boolean(slots?.length && partsIn(slots).has(part))

/**
 * Settles the position of each piece that is in a complete run of a stylesheet's parts, by the reading that leaves
 * the fewest parts outside such runs. A run needs at least one part under its own name.
 */
export function withRuns<Item extends { piece: Pick<Piece, 'slots' | 'twins'> }>(
  items: Item[],
): (Item & { isInRun?: boolean })[] {
  const starting = new Map<number, Set<Split>>()
  items.forEach(({ piece }, at) => {
    for (const { split, index } of piece.slots) getOrInsert(starting, at - index, () => new Set()).add(split)
  })
  const best: { score: number; split?: Split }[] = Array.from({ length: items.length + 1 }, () => ({
    score: 0,
  }))
  for (let at = items.length - 1; at >= 0; at--) {
    best[at] = { score: best[at + 1]!.score }
    for (const split of starting.get(at) ?? []) {
      const { parts } = split
      const run = items.slice(at, at + parts.length).map(({ piece }) => piece)
      const others = run.filter(({ slots }, index) => !fills(slots, parts[index]!))
      const isComplete = parts.every(
        (part, index) => fills(run[index]?.slots, part) || fills(run[index]?.twins, part),
      )
      if (!isComplete) continue
      // Between readings that explain as many parts, names decide.
      const gain = run.filter(({ slots }) => slots.length > 0).length * items.length - others.length
      const score = gain + best[at + run.length]!.score
      if (score > best[at]!.score) best[at] = { score, split }
    }
  }
  let slot: Slot | undefined
  return items.map((item, at) => {
    const { split } = best[at]!
    slot =
      slot && slot.index + 1 < slot.split.parts.length
        ? { ...slot, index: slot.index + 1 }
        : split && { split, index: 0 }
    return slot ? { ...item, piece: { ...item.piece, slots: [slot] }, isInRun: true } : item
  })
}

/** The same where only the positions matter. They need no settling unless a piece can fill more than its own. */
export function withSettledSlots<Item extends { piece: Pick<Piece, 'slots' | 'twins'> }>(
  items: Item[],
): Item[] {
  const isInDoubt = ({ piece: { slots, twins = [] } }: Item): boolean =>
    slots.length > 1 || twins.some(({ split, index }) => !fills(slots, split.parts[index]!))
  return items.some(isInDoubt) ? withRuns(items) : items
}
