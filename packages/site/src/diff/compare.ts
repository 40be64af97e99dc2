// The stylesheets and scripts of two builds, file by file. A file counts once, however many pages load it.

import { hasHash } from '../part-names.ts'
import { type Range, rangeOf } from './range.ts'
import { fetchedAgain, type LoadedFile, type Release } from './release.ts'
import { editedSheets, wholeSheetsFetched, wholeSheetsOf } from './stylesheets.ts'
import { type Content, sumOf, totalWeight, type Weight, weightFrom } from './weights.ts'

type Visit = Record<LoadedFile['kind'] | 'total', Weight>
/** A first visit to each build, and a visit to the new one with the old one's files in the cache. */
type Visits = Record<'old' | 'new' | 'returning', Visit>

interface ChangedFile extends Weight {
  fileName: string
  /** `renamed` has the bytes of a file of the old build. `stale` has other bytes under the same hashed name. */
  change: 'new' | 'edited' | 'renamed' | 'stale'
}

/** The CSS of the split stylesheets, as parts and if each were one file. */
type Alternatives = Record<'split' | 'unsplit', Weight>

export interface Comparison extends Range<Visits> {
  /** The largest first. */
  changed: ChangedFile[]
  /** For the new build. Null if its pages load no parts. */
  split: {
    stylesheets: number
    firstVisit: Alternatives
    update: Alternatives
    /** Whether `update` is that of an edit at a random place, as the builds show no edit to a split stylesheet. */
    isEstimate: boolean
    /** Whether the old build loads no parts, so that a returning visitor fetches them all, once. */
    isNew: boolean
    /** The parts that are linked with a `media`. */
    withMedia: Weight
  } | null
  unread: string[]
}

const weightOf = (files: Content[]): Weight => totalWeight(files.map(({ weight }) => weight))

/** An edit falls in each file by its share of the text. */
function meanEdit(files: Content[]): Weight {
  const { bytes } = weightOf(files)
  return weightFrom((unit) => Math.round(sumOf(files, ({ weight }) => (weight[unit] * weight.bytes) / bytes)))
}

function visitOf(files: LoadedFile[]): Visit {
  const ofKind = (kind: LoadedFile['kind']): Weight => weightOf(files.filter((file) => file.kind === kind))
  return { css: ofKind('css'), js: ofKind('js'), total: weightOf(files) }
}

function priceOfSplit(old: Release, next: Release): Comparison['split'] {
  const sheets = wholeSheetsOf(next).filter(({ isSplit }) => isSplit)
  if (sheets.length === 0) return null
  const parts = [...new Set(sheets.flatMap(({ files }) => files))]
  const isEstimate = !old.isSplit || !editedSheets(old, next).some(({ isSplit }) => isSplit)
  return {
    stylesheets: sheets.length,
    firstVisit: { split: weightOf(parts), unsplit: weightOf(sheets) },
    update: isEstimate
      ? { split: meanEdit(parts), unsplit: meanEdit(sheets) }
      : {
          split: weightOf(parts.filter((part) => !old.hasCached('all', part))),
          unsplit: weightOf(wholeSheetsFetched(old, next, 'all').filter(({ isSplit }) => isSplit)),
        },
    isNew: !old.isSplit,
    isEstimate,
    withMedia: weightOf(parts.filter(({ fileName }) => next.downloads.withMedia.has(fileName))),
  }
}

export function changedFiles(old: Release, next: Release): ChangedFile[] {
  const urls = new Set(old.files.map(({ url }) => url))
  const digests = new Set(old.files.map(({ digest }) => digest))
  const changed = fetchedAgain(old, next, 'all').map(({ url, fileName, digest, weight }): ChangedFile => {
    const inPlace = hasHash(fileName) ? 'stale' : 'edited'
    return { fileName, change: urls.has(url) ? inPlace : digests.has(digest) ? 'renamed' : 'new', ...weight }
  })
  return changed.sort((one, other) => other.brotli - one.brotli)
}

export function compareReleases(old: Release, next: Release): Omit<Comparison, 'unread'> {
  return {
    ...rangeOf((scope) => ({
      old: visitOf(old.filesIn(scope)),
      new: visitOf(next.filesIn(scope)),
      returning: visitOf(fetchedAgain(old, next, scope)),
    })),
    changed: changedFiles(old, next),
    split: priceOfSplit(old, next),
  }
}
