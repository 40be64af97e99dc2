// `boundaries: 'weighed'`. A cut costs a first visit the compression that is lost between its two sides, and saves
// each update the side that did not change. The heaviest piece is cut in two for as long as that pays. Sizes here
// are weights as `Novelty` gives them, of which about five make a compressed byte.

import type { Settings } from '../../options/types.ts'
import { isGroup, type Node } from '../../read/scan/tree.ts'
import { countPassing } from '../../search.ts'
import type { Size } from '../measure/size.ts'
import { forEachBoundary } from './boundaries.ts'
import { isLastResort } from './last-resort.ts'
import { Novelty } from './novelty.ts'
import type { SheetToCut } from './sheet.ts'
import { hashOf } from './stable.ts'

/** A shorter stylesheet comes to a few kB compressed, and no cut could save much of that. */
const LEAST_LENGTH = 30_000
/** A lighter piece is not worth two requests. */
const LEAST_WEIGHT = 15_000
const REQUEST = 1000
/** A cut may cost this share of what it saves on one edit. */
const MOST_COST = 0.5
/** All the cuts together may add this share to the weight. Real files grow by less: see `npm run bench -- cache`. */
const MOST_GROWTH = 0.4
/** Some frameworks name every stylesheet in a response header, and proxies limit those. */
const MOST_PARTS = 24
/** Places are tried in the order of their hashes, so that an edit elsewhere leaves the choice as it is. */
const PLACES_TRIED = 32
/** The least share of a piece that each side must have. */
const MARGIN = 0.1

interface Place {
  offset: number
  hash: number
}

interface Piece {
  start: number
  end: number
  weight: number
}

/** Whether these boundaries may cut a stylesheet of this length. */
export function isWorthWeighing(length: number, { boundaries }: Settings): boolean {
  return boundaries === 'weighed' && length >= LEAST_LENGTH
}

/** A place is known by the first selector after it, so that no edit to a declaration moves a cut. */
function selectorEnd(node: Node): number {
  const [first] = node.type === 'at-rule' && isGroup(node) ? node.children : []
  if (first) return selectorEnd(first)
  // Such rules as `@font-face` differ only in their declarations.
  return node.type === 'style' ? node.open : node.end
}

function placesOf(sheet: SheetToCut, start: number): Place[] {
  const places: Place[] = []
  forEachBoundary(sheet, start, (boundary) => {
    const { offset, next } = boundary
    if (next && next.type !== 'declaration' && offset > start && !isLastResort(sheet, boundary))
      places.push({ offset, hash: hashOf(sheet.text, { start: next.start, end: selectorEnd(next) }) })
  })
  return places
}

/** The two halves of the first cut that pays, and costs at most `budget`. */
function halve(piece: Piece, places: Place[], novelty: Novelty, budget: number): [Piece, Piece] | undefined {
  const { start, end, weight } = piece
  const { before, after } = novelty.between(start, end)
  const inside = (isTooEarly: (offset: number) => boolean): number =>
    countPassing(places.length, (index) => {
      const { offset } = places[index]!
      return offset <= start || (offset < end && isTooEarly(offset))
    })
  const first = inside((offset) => before(offset) < MARGIN * weight)
  const last = inside((offset) => after(offset) >= MARGIN * weight)
  const tried = places
    .slice(first, last)
    .sort((one, other) => one.hash - other.hash)
    .slice(0, PLACES_TRIED)
  for (const { offset } of tried) {
    const [left, right] = [before(offset), after(offset)]
    const cost = left + right - weight + REQUEST
    // An edit falls in each side as often as that side is heavy.
    const saving = weight - (left ** 2 + right ** 2) / (left + right)
    if (cost > MOST_COST * saving || cost > budget) continue
    return [
      { start, end: offset, weight: left },
      { start: offset, end, weight: right },
    ]
  }
  return undefined
}

/** The offsets of the cuts that pay, in order. `edges` are those where the stylesheet is cut anyway. */
export function findPayingCuts(sheet: SheetToCut, start: number, edges: number[]): number[] {
  const { text, settings } = sheet
  if (!isWorthWeighing(text.length, settings)) return []
  const novelty = new Novelty(text)
  const places = placesOf(sheet, start)
  const ends = [...new Set([...edges.filter((edge) => edge > start && edge < text.length), text.length])]
  const open = ends.map((end, index): Piece => {
    const from = ends[index - 1] ?? start
    return { start: from, end, weight: novelty.between(from, end).before(end) }
  })
  let budget = MOST_GROWTH * open.reduce((sum, { weight }) => sum + weight, 0)
  const cuts: number[] = []
  while (ends.length + cuts.length < MOST_PARTS) {
    const piece = open.sort((one, other) => one.weight - other.weight).pop()
    if (!piece || piece.weight < LEAST_WEIGHT) break
    const halves = halve(piece, places, novelty, budget)
    if (!halves) continue
    budget -= halves[0].weight + halves[1].weight - piece.weight + REQUEST
    cuts.push(halves[0].end)
    open.push(...halves)
  }
  return cuts.sort((one, other) => one - other)
}

/** For the log: why a stylesheet of some size is one file under these boundaries. */
export function whyNoCutPays(
  { depth, sourceSize }: { depth: number; sourceSize: Size },
  settings: Settings,
): string | undefined {
  const isWeighed = depth === 0 && isWorthWeighing(sourceSize.bytes, settings)
  return isWeighed
    ? 'parts would lose more in compression on a first visit than they would save on updates'
    : undefined
}
