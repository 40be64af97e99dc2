// Whether the parts are still within the limits that they were cut to.

import { STYLESHEET } from '../files.ts'
import { joinedInScript, likelyCopies } from './copies.ts'
import { isForeign, type Arrival } from './sequence.ts'
import type { Fault, OwnFile, Site, Spot } from './site.ts'
import type { Split } from '../split-site.ts'
import { splitsInUse } from './uses.ts'

function joinedFault(site: Site, split: Split, at: Spot, where: string, excess: string): Fault {
  const message = `Its parts were joined again in ${where}, which has ${excess}. Find the plugin that joins stylesheets or inlines imports, and turn that off.`
  return site.fault({ split, at, code: 'oversized', message })
}

/** A stylesheet whose own file is whole is meant to be inlined in one piece. */
const isMeantApart = ({ isWhole }: Split): boolean => !isWhole

/** Finds CSS that holds several parts of a stylesheet in place of their files, and is over a limit. */
export function checkJoined(site: Site, loads: Arrival[], used: Split[]): Fault[] {
  const foreign = site.limits ? loads.filter(({ piece }) => isForeign(site, piece)) : []
  if (foreign.length === 0) return []
  const loaded = new Set(
    loads.flatMap(({ piece }) => piece.slots.map(({ split, index }) => split.parts[index])),
  )
  const isIncomplete = ({ parts }: Split): boolean => parts.some((part) => !loaded.has(part))
  const splits = site.splits.filter(isMeantApart)
  return foreign.flatMap(({ piece, route }) => {
    // A file may be a stylesheet that was left unsplit on purpose, and happens to be alike.
    const candidates = piece.isInline
      ? splits
      : [...used, ...site.splitsWithMissingParts].filter(isMeantApart)
    const isWorthMeasuring = piece.isInline || candidates.some(isIncomplete)
    const excess = isWorthMeasuring && site.limits!.excessOf(piece.css)
    const isHeld = (split: Split): boolean =>
      isForeign(site, piece, split) && likelyCopies(piece.css, split).length > 1
    const split = excess && candidates.filter(isIncomplete).find(isHeld)
    if (!excess || !split) return []
    if (!piece.isInline || !splitsInUse(site).has(split))
      return joinedFault(site, split, route.at, piece.label, excess)
    // The page's author may have put the same rules there, as with an `@import` in a `<style>`.
    const message = `Its rules are also in ${piece.label}, which has ${excess}, and is not split. Link that CSS instead.`
    return site.fault({ split, at: route.at, code: 'oversized', message, isUnproven: true })
  })
}

/** Finds parts that were taken out of the output, and are one oversized string in a script. */
export function checkJoinedInScript(site: Site, code: string, at: Spot): Fault[] {
  const isTakenOut = ({ parts }: Split): boolean => !parts.some(({ fileName }) => site.files.has(fileName))
  const splits = site.limits ? site.splitsWithMissingParts.filter(isMeantApart).filter(isTakenOut) : []
  return joinedInScript(site, code, splits).flatMap((split) => {
    const excess = site.limits!.excessOf(split.parts.map(({ fileName }) => site.css(fileName)).join(''))
    return excess ? joinedFault(site, split, at, at.fileName, excess) : []
  })
}

/** The part that a file is: by its name, or by its text if the part's own file is gone. */
function partIn(site: Site, fileName: string): OwnFile | undefined {
  const own = site.ownFile(fileName)
  if (own) return own.split.parts.some((part) => part.fileName === fileName) ? own : undefined
  const held = site.splitsWithMissingParts.flatMap((split) => likelyCopies(site.css(fileName), split))
  return held.length === 1 && !site.files.has(held[0]!.fileName) ? site.ownFile(held[0]!.fileName) : undefined
}

/** Finds parts that a later step has made too large. */
export function checkGrownParts(site: Site): Fault[] {
  return (site.limits?.allowsOversized === false ? site.startsOf(STYLESHEET) : []).flatMap((fileName) => {
    const [part, css] = [partIn(site, fileName), site.css(fileName)]
    const excess = part && css !== part.code && site.limits!.excessOf(css, part.size)
    if (!excess) return []
    const message = `A later plugin changed ${fileName}, which now has ${excess}. Make that plugin run before css-splitter.`
    const at = { fileName, offset: 0 }
    return site.fault({ split: part.split, at, code: 'oversized', message })
  })
}
