// The size of a page, which every visit fetches. Links to parts and an import map make it larger.

import { memoize } from '@css-splitter/core/collections'
import { baseNameOf, compressedSize } from '@css-splitter/core/splitting'
import { pathOf } from '../addresses.ts'
import type { Release } from './release.ts'
import { plannedParts, wholeSheetsOf, withoutHash } from './stylesheets.ts'
import { digestOf, sumOf } from './weights.ts'

/** About what one more part adds to a compressed page: little but its hash. */
const LINK_BYTES = 11

const LINK = /\s*<link\b[^>]*?\bhref=["']?([^"'\s>]+)[^>]*>/gi
const PART_KEY = /"[^"]+\.\d+\.css":\s*"([^"]+)",?/g

/** Means over the pages, in brotli. All are 0 for a backend, whose pages are not in the build. */
export interface PageSizes {
  now: number
  /** With one link for each stylesheet. */
  whole: number
  /** With a link for each part. */
  split: number
}

function sizesOfSplitBuild(release: Release, now: number): PageSizes {
  const { pages } = release.downloads
  const namesFrom = (first: number): Set<string> =>
    new Set(
      release.splits.flatMap(({ parts }) => parts.slice(first).map(({ fileName }) => baseNameOf(fileName))),
    )
  const dropping = (names: Set<string>) => (text: string, address: string) =>
    names.has(baseNameOf(pathOf(address))) ? '' : text
  // The first part's link stands for the stylesheet's, while the map has a key for the stylesheet already.
  const [dropLink, dropKey] = [dropping(namesFrom(1)), dropping(namesFrom(0))]
  const sizeWhenWhole = (page: string): number => {
    const text = release.textOf(page)
    const whole = text.replace(LINK, dropLink).replace(PART_KEY, dropKey)
    return whole === text ? release.contentOf(page).weight.brotli : compressedSize(whole, 'brotli')
  }
  return { now, whole: sumOf(pages, sizeWhenWhole) / pages.length, split: now }
}

export const pageSizesOf = memoize((release: Release): PageSizes => {
  const { pages } = release.downloads
  if (pages.length === 0) return { now: 0, whole: 0, split: 0 }
  const now = sumOf(pages, (page) => release.contentOf(page).weight.brotli) / pages.length
  if (release.isSplit) return sizesOfSplitBuild(release, now)
  const links = sumOf(
    wholeSheetsOf(release),
    (sheet) =>
      (plannedParts(release, [sheet]).length - 1) * (sheet.share.atOnce || Number(release.hasImportMap)),
  )
  return { now, whole: now, split: now + links * LINK_BYTES }
})

/** About what Vite's import map would add to each page of a build that has none. */
export function importMapSizeOf(release: Release): number {
  const sheets = wholeSheetsOf(release)
  const lazyParts = sheets.flatMap(({ isSplit, share, files }) =>
    isSplit && share.atOnce === 0 ? files : [],
  )
  const entries = [...release.filesIn('all', 'js'), ...sheets, ...lazyParts].map(({ fileName }) => {
    const stem = withoutHash(fileName).replace(/\.\w+$/, '')
    // A script and its stylesheet have one hash in their keys.
    return [
      `${release.base}${stem}${digestOf(stem).slice(0, 8)}${/\.\w+$/.exec(fileName)}`,
      release.base + fileName,
    ]
  })
  return compressedSize(JSON.stringify(entries), 'brotli')
}
