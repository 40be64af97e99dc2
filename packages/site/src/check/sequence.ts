// Turns all that a page or a list loads into each split stylesheet's sequence of parts.

import { getOrInsert } from '@css-splitter/core/collections'
import { exactCopies, TELLING_LENGTH } from './copies.ts'
import type { Piece } from './loader.ts'
import { type Position, positionsOf } from './runs.ts'
import type { Site, Slot, Spot } from './site.ts'
import type { Split } from '../split-site.ts'

/** The tag, or the item of a list, that loads some CSS. */
export interface Route {
  at: Spot
  /** The file that it names; undefined for a `<style>`. */
  fileName?: string | undefined
  /** How messages name it: its address in quotes, or `a <style>`. */
  label: string
  /** When it applies: a media query, or a word such as `disabled`. Empty for always. */
  condition: string
  /** Whether a script turns it on once it has loaded. */
  isDeferred?: boolean
  /** Whether a script may switch it on and off. */
  mayBeScripted?: boolean
}

export interface Arrival {
  piece: Piece
  route: Route
}

/** One load of a part, or of the stylesheet's own file. */
export interface Step extends Arrival {
  /** The part's index; undefined for the stylesheet's own file. */
  index: number | undefined
  /** Its place among all the loads. */
  position: number
}

export function ownSheetOf(site: Site, { label }: Piece): Split | undefined {
  const split = site.ownFile(label)?.split
  return split?.sheet.fileName === label ? split : undefined
}

/**
 * Whether a piece is CSS that someone else wrote or changed, into which a stylesheet's parts may have been copied.
 * Of our own files, only its entry and its files of imports can be that.
 */
export function isForeign(site: Site, { label, css, slots }: Piece, split?: Split): boolean {
  if (slots.length > 0 || site.isWholeCopy(label)) return false
  const own = site.ownFile(label)
  return !own || (css !== own.code && !own.split.isWhole && own.split === (split ?? own.split))
}

/** The stylesheets whose parts are worth looking for in other CSS. Text that is like an unused one is so by chance. */
function soughtSplits(site: Site, loads: Arrival[]): Set<Split> {
  const used = loads.flatMap(({ piece }) => {
    const isTelling = ({ index }: Slot): boolean => index === 0 || piece.css.length >= TELLING_LENGTH
    const slots = piece.isInline ? site.slotsWithText(piece.css).filter(isTelling) : piece.slots
    return ownSheetOf(site, piece) ?? slots.map(({ split }) => split)
  })
  return new Set([...used, ...site.splitsWithMissingParts])
}

/** Adds the parts that were inlined or joined, at the place of the CSS that now holds them. */
function withCopies(site: Site, loads: Arrival[]): Arrival[] {
  if (!loads.some(({ piece }) => isForeign(site, piece))) return loads
  const loaded = new Set(
    loads.flatMap(({ piece }) => piece.slots.map(({ split, index }) => split.parts[index])),
  )
  const whole = new Set(loads.map(({ piece }) => ownSheetOf(site, piece)).filter((split) => split?.isWhole))
  const sought = [...soughtSplits(site, loads)].filter((split) => !whole.has(split))
  if (sought.every(({ parts }) => parts.every((part) => loaded.has(part)))) return loads
  return loads.flatMap((load) => {
    const { piece, route } = load
    const parts = sought.flatMap((split) => (isForeign(site, piece, split) ? split.parts : []))
    const found = exactCopies(
      piece.css,
      parts.filter((part) => !loaded.has(part)),
    )
    // A file with other rules too is a stylesheet in its own right, and stands only for parts whose files are gone.
    const length = found.reduce((sum, { code = '' }) => sum + code.length, 0)
    const isCopy = piece.isInline || site.ownFile(piece.label) || length >= piece.css.trim().length
    const copies = found.filter(({ fileName }) => isCopy || !site.files.has(fileName))
    const slotsOfCopies = copies.map(({ code = '' }) =>
      site.slotsWithText(code).filter(({ split }) => sought.includes(split)),
    )
    return [...slotsOfCopies.map((slots) => ({ route, piece: { ...piece, slots } })), load]
  })
}

export interface Sequence {
  /** What the page or list itself loads. */
  given: Arrival[]
  /** With the parts that were copied into other CSS. */
  loads: Arrival[]
  stepsBySplit: Map<Split, Step[]>
}

/** A piece in a complete run can no longer be taken for a part of another stylesheet. */
function settle(arrivals: Arrival[]): (Arrival & Pick<Position, 'slot'>)[] {
  return positionsOf(arrivals.map(({ piece }) => piece)).map(({ slot, isInRun }, at) => {
    const { piece, route } = arrivals[at]!
    return { piece: isInRun ? { ...piece, slots: [slot!] } : piece, route, slot }
  })
}

export function sequenceOf(site: Site, arrivals: Arrival[]): Sequence {
  const given = settle(arrivals)
  const withTheirCopies = withCopies(site, given)
  const loads = withTheirCopies.length === given.length ? given : settle(withTheirCopies)
  const stepsBySplit = new Map<Split, Step[]>()
  loads.forEach(({ piece, route, slot }, position) => {
    const split = slot?.split ?? ownSheetOf(site, piece)
    if (split) getOrInsert(stepsBySplit, split, () => []).push({ piece, route, index: slot?.index, position })
  })
  return { given, loads, stepsBySplit }
}
