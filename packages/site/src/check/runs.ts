// Stylesheets may have equal parts, so a list of files can be read in several ways. This picks one.

import { getOrInsert, memoize } from '@css-splitter/core/collections'
import type { Piece } from './loader.ts'
import type { Slot } from './site.ts'
import type { Split, SplitFile } from '../split-site.ts'

const partsIn = memoize((slots: Slot[]) => new Set(slots.map(({ split, index }) => split.parts[index])))
const fills = (slots: Slot[] | undefined, part: SplitFile): boolean =>
  Boolean(slots?.length && partsIn(slots).has(part))

type Candidate = Pick<Piece, 'slots' | 'twins'>

/** Where a loaded piece stands in its stylesheet. */
export interface Position {
  /** Undefined for a piece that is no part. */
  slot: Slot | undefined
  /** Whether it is in a complete run of that stylesheet's parts. */
  isInRun: boolean
}

/**
 * The slot of each piece that is in a complete run of a stylesheet's parts, by the reading that leaves the fewest
 * parts outside such runs. A run needs at least one part under its own name.
 */
function slotsInRuns(pieces: Candidate[]): (Slot | undefined)[] {
  const starting = new Map<number, Set<Split>>()
  pieces.forEach(({ slots }, at) => {
    for (const { split, index } of slots) getOrInsert(starting, at - index, () => new Set()).add(split)
  })
  const best: { score: number; split?: Split }[] = []
  best[pieces.length] = { score: 0 }
  for (let at = pieces.length - 1; at >= 0; at--) {
    best[at] = { score: best[at + 1]!.score }
    for (const split of starting.get(at) ?? []) {
      const { parts } = split
      const run = pieces.slice(at, at + parts.length)
      const others = run.filter(({ slots }, index) => !fills(slots, parts[index]!))
      const isComplete = parts.every(
        (part, index) => fills(run[index]?.slots, part) || fills(run[index]?.twins, part),
      )
      if (!isComplete) continue
      // Between readings that explain as many parts, names decide.
      const gain = run.filter(({ slots }) => slots.length > 0).length * pieces.length - others.length
      const score = gain + best[at + run.length]!.score
      if (score > best[at]!.score) best[at] = { score, split }
    }
  }
  let slot: Slot | undefined
  return pieces.map((_, at) => {
    const { split } = best[at]!
    const goesOn = slot && slot.index + 1 < slot.split.parts.length
    return (slot = goesOn ? { split: slot!.split, index: slot!.index + 1 } : split && { split, index: 0 })
  })
}

/** For a part outside a complete run: the slot that goes on from the last, or starts the longest incomplete run. */
function chooseSlot(choices: Slot[][], at: number, previous: Slot | undefined): Slot {
  const slots = choices[at]!
  if (slots.length === 1) return slots[0]!
  const next = slots.find(({ split, index }) => split === previous?.split && index === previous.index + 1)
  const lengths = slots.map(({ split, index }) => {
    let length = 1
    while (choices[at + length]?.some((slot) => slot.split === split && slot.index === index + length))
      length++
    return length
  })
  return next ?? slots[lengths.indexOf(Math.max(...lengths))]!
}

/** For each of the pieces that a page or a list loads, in order. */
export function positionsOf(pieces: Candidate[]): Position[] {
  const inRuns = slotsInRuns(pieces)
  const choices = inRuns.map((slot, at) => (slot ? [slot] : pieces[at]!.slots))
  const ofParts = choices.filter((slots) => slots.length > 0)
  let previous: Slot | undefined
  let partsPassed = 0
  return choices.map((slots, at) => ({
    slot: slots.length > 0 ? (previous = chooseSlot(ofParts, partsPassed++, previous)) : undefined,
    isInRun: inRuns[at] !== undefined,
  }))
}
