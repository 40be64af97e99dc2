// What a split costs and saves visitors, in the bytes that a server sends.

import { type Diagnostic, unplaced } from '../../diagnostics/diagnostic.ts'
import { formatBytes } from '../../diagnostics/wording.ts'
import { library } from '../../lazy.ts'
import type { Settings } from '../../options/types.ts'
import { limitsOf } from '../measure/limits.ts'
import { linkMediaOf } from '../render/media.ts'
import type { OutputFile } from '../render/output.ts'

export type Compression = 'gzip' | 'brotli'

/** A screen, in CSS pixels. */
export interface Screen {
  width: number
  height: number
}

/** Whether a query may hold on a screen. Core evaluates none, so the caller brings the cascade's test. */
export type MediaTest = (query: string, screen: Screen) => boolean

export const PHONE: Screen = { width: 390, height: 844 }

/** What servers commonly use for brotli when they compress as they send. */
const BROTLI_QUALITY = 5

export function compressedSize(content: string | Uint8Array, compression: Compression): number {
  const { brotliCompressSync, constants, gzipSync } = library('node:zlib')
  if (compression === 'gzip') return gzipSync(content).length
  return brotliCompressSync(content, { params: { [constants.BROTLI_PARAM_QUALITY]: BROTLI_QUALITY } }).length
}

/** A stylesheet as visitors get it. */
export interface Delivered {
  /** What they would get without the split. */
  unsplit: string
  /** The files that they fetch, files of imports among them. */
  files: OutputFile[]
}

export interface Price {
  unsplit: number
  firstVisit: number
  /** Fetched again after an edit at a random place: one part, and the files that import it. */
  edit: number
  /** What a phone waits for if the parts are linked with their `media`. Unset if none has any. */
  blocksPhone: number | undefined
}

export function priceOf(
  { unsplit, files }: Delivered,
  compression: Compression,
  matchesMedia?: MediaTest,
): Price {
  const sizes = new Map(files.map((file) => [file, compressedSize(file.code, compression)]))
  const sum = (some: OutputFile[], valueOf = (file: OutputFile): number => sizes.get(file)!): number =>
    some.reduce((total, file) => total + valueOf(file), 0)
  const parts = files.filter(({ imports }) => imports.length === 0)
  const editedPart =
    sum(parts, (part) => sizes.get(part)! * part.size.bytes) / sum(parts, ({ size }) => size.bytes)
  const blocks = (part: OutputFile): boolean => !linkMediaOf(part) || matchesMedia!(part.media!, PHONE)
  return {
    unsplit: compressedSize(unsplit, compression),
    firstVisit: sum(files),
    edit: Math.round(editedPart) + sum(files) - sum(parts),
    blocksPhone: matchesMedia && parts.some(linkMediaOf) ? sum(parts.filter(blocks)) : undefined,
  }
}

/** Such as `+12%`. */
export function formatGrowth(before: number, after: number): string {
  const percent = Math.round((100 * (after - before)) / before)
  return percent < 0 ? `−${-percent}%` : `+${percent}%`
}

/** Whether the options split for the visitors' sake, and not for a limit's, so that the log gives the price. */
export function hasPrice({ boundaries, media }: Settings): boolean {
  return boundaries !== 'fill' || media < Infinity
}

/** For the log. `price` is in brotli. */
export function describePrice(price: Price, { boundaries }: Settings): string {
  const { firstVisit, unsplit, edit, blocksPhone } = price
  return [
    `first visit ${formatBytes(firstVisit)} brotli (unsplit ${formatBytes(unsplit)}, ${formatGrowth(unsplit, firstVisit)})`,
    boundaries === 'fill' ? [] : `a typical edit ${formatBytes(edit)}`,
    blocksPhone === undefined ? [] : `${formatBytes(blocksPhone)} block a phone`,
    blocksPhone !== undefined && blocksPhone >= unsplit && boundaries === 'fill'
      ? 'so this split gains nothing'
      : [],
  ]
    .flat()
    .join(', ')
}

/** Under `'cache'`, a limit of the user's makes cuts that were never weighed. */
export function warningsOfPrice(priceInBrotli: () => Price, settings: Settings): Diagnostic[] {
  const isLimited = Math.min(...Object.values(limitsOf(settings))) < Infinity
  const price = settings.preset === 'cache' && isLimited && priceInBrotli()
  if (!price || price.firstVisit <= (price.unsplit * 4) / 3) return []
  const message = `Your limit on a part makes a first visit grow by ${formatGrowth(price.unsplit, price.firstVisit).slice(1)} in brotli, because smaller files compress less well. Raise or remove maxBytes, maxSelectors and maxRules: without them, 'cache' cuts only where updates save more than a first visit loses.`
  return [unplaced('costly-split', message, settings.fileName)]
}
