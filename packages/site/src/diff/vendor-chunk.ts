// Whether an update fetched libraries again that a chunk of their own would have kept cached.

import { baseNameOf } from '@css-splitter/core/splitting'
import { fetchedAgain, type LoadedFile, type Release, sizeIn } from './release.ts'
import { shareAmong, statementsOf } from './script-text.ts'

/** In brotli. A smaller script is unlikely to be mostly libraries. */
const LARGE_BYTES = 20_000

/** An app's commit leaves more than this of a large script. An upgrade of a library, which no chunk escapes, leaves less. */
const NEARLY_ALL = 0.97

/** A build does not show which code is a library's, so this much of a large script is taken to be. */
const LIBRARY_SHARE = 0.9

/** By its name, or as the entry scripts are the smaller part of what is loaded at once. */
export function hasVendorChunk(release: Release): boolean {
  const scripts = release.filesIn('atOnce', 'js')
  const imported = scripts.filter(({ isEntry }) => !isEntry)
  return (
    release.filesIn('all', 'js').some(({ fileName }) => /vendor/i.test(baseNameOf(fileName))) ||
    sizeIn('atOnce', imported) > sizeIn('atOnce', scripts) / 2
  )
}

/** In brotli. Libraries of lazy routes are left out, as in one vendor chunk they would slow the first page. */
export function savedByVendorChunk(old: Release, next: Release): number {
  if (old.base !== next.base || hasVendorChunk(next)) return 0
  const isLargeEntry = ({ isEntry, weight }: LoadedFile): boolean => isEntry && weight.brotli >= LARGE_BYTES
  const renamed = fetchedAgain(old, next, 'atOnce', 'js').filter(isLargeEntry)
  if (renamed.length === 0) return 0
  const earlier = new Set(
    old.filesIn('atOnce', 'js').flatMap(({ fileName }) => statementsOf(old.textOf(fileName))),
  )
  const stayed = renamed.filter(({ fileName }) => shareAmong(next.textOf(fileName), earlier) >= NEARLY_ALL)
  return LIBRARY_SHARE * sizeIn('atOnce', stayed)
}
