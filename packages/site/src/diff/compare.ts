import { getOrInsert } from '@css-splitter/core/collections'
import { compressedSize } from '@css-splitter/core/splitting'
import { filesOf, type Split } from '../split-site.ts'
import { type FileSet, SiteFiles } from '../files.ts'
import { hasHash } from '../part-names.ts'
import { inferSite } from '../infer/splits.ts'
import { type Download, type Downloads, downloadsOf } from './downloads.ts'

export interface Build {
  files: FileSet
  pages: string[]
  base: string
}

export interface Weight {
  bytes: number
  gzip: number
  brotli: number
}

type Visit = Record<Download['kind'] | 'total', Weight>
/** A first visit to each build, and a visit to the new one with the old one's files in the cache. */
type Visits = Record<'old' | 'new' | 'returning', Visit>

interface ChangedFile extends Weight {
  fileName: string
  /** `renamed` has the bytes of a file of the old build. `stale` has other bytes under the same hashed name. */
  change: 'new' | 'edited' | 'renamed' | 'stale'
}

/** The CSS of the split stylesheets, as parts and if each were one file. */
type Alternatives = Record<'split' | 'unsplit', Weight>

export interface Comparison {
  atOnce: Visits
  all: Visits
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

function combine(of: (unit: keyof Weight) => number): Weight {
  return { bytes: of('bytes'), gzip: of('gzip'), brotli: of('brotli') }
}

const sum = (weights: Weight[]): Weight =>
  combine((unit) => weights.reduce((all, each) => all + each[unit], 0))

/** An edit falls in each file by its share of the text. */
function meanEdit(weights: Weight[]): Weight {
  const { bytes } = sum(weights)
  return combine((unit) =>
    Math.round(weights.reduce((all, each) => all + (each[unit] * each.bytes) / bytes, 0)),
  )
}

class MeasuredBuild {
  readonly downloads: Downloads
  /** Those whose parts the pages load. */
  readonly splits: Split[]
  readonly #files: SiteFiles
  readonly #given: FileSet
  readonly #weights: Map<string, Weight>

  constructor({ files, pages, base }: Build, weights: Map<string, Weight>) {
    this.#files = new SiteFiles(files)
    this.#given = files
    this.#weights = weights
    this.downloads = downloadsOf(this.#files, pages, base)
    const loaded = new Set(this.downloads.all.map(({ fileName }) => fileName))
    this.splits = inferSite(files, pages, { url: base }).splits.filter(
      ({ parts, isUncertain }) =>
        !isUncertain && parts.length > 0 && parts.every(({ fileName }) => loaded.has(fileName)),
    )
  }

  textOf(fileName: string): string {
    return this.#files.text(fileName) ?? Buffer.from(this.#given.read(fileName) ?? '').toString('latin1')
  }

  weigh(text: string): Weight {
    return getOrInsert(this.#weights, text, () => ({
      bytes: Buffer.byteLength(text),
      gzip: compressedSize(text, 'gzip'),
      brotli: compressedSize(text, 'brotli'),
    }))
  }

  weightsOf(files: { fileName: string }[]): Weight[] {
    return files.map(({ fileName }) => this.weigh(this.textOf(fileName)))
  }

  visit(downloads: Download[]): Visit {
    const [css, js] = ['css', 'js'].map((kind) =>
      sum(this.weightsOf(downloads.filter((each) => each.kind === kind))),
    )
    return { css: css!, js: js!, total: sum([css!, js!]) }
  }
}

function priceOfSplit(old: MeasuredBuild, next: MeasuredBuild, fetched: Download[]): Comparison['split'] {
  const { splits, downloads } = next
  if (splits.length === 0) return null
  const filesAmong = (given: Download[], chosen: Split[]): Download[] => {
    const names = new Set(chosen.flatMap(filesOf).map(({ fileName }) => fileName))
    return given.filter(({ fileName }) => names.has(fileName))
  }
  const textOf = ({ sheet, parts, isWhole }: Split): string =>
    (isWhole ? [sheet] : parts).map(({ code }) => code).join('')
  const wholesOf = (chosen: Split[]): Weight[] => chosen.map((split) => next.weigh(textOf(split)))
  const oldTexts = new Set(old.splits.map(textOf))
  const edited = old.splits.length > 0 ? splits.filter((split) => !oldTexts.has(textOf(split))) : []
  const parts = filesAmong(downloads.all, splits)
  return {
    stylesheets: splits.length,
    firstVisit: { split: sum(next.weightsOf(parts)), unsplit: sum(wholesOf(splits)) },
    update:
      edited.length > 0
        ? { split: sum(next.weightsOf(filesAmong(fetched, splits))), unsplit: sum(wholesOf(edited)) }
        : { split: meanEdit(next.weightsOf(parts)), unsplit: meanEdit(wholesOf(splits)) },
    isNew: old.splits.length === 0,
    isEstimate: edited.length === 0,
    withMedia: sum(next.weightsOf(parts.filter(({ fileName }) => downloads.withMedia.has(fileName)))),
  }
}

/** What visitors download from two builds of a site. A file counts once, however many pages load it. */
export function compareBuilds(oldBuild: Build, newBuild: Build): Comparison {
  const weights = new Map<string, Weight>()
  const [old, next] = [new MeasuredBuild(oldBuild, weights), new MeasuredBuild(newBuild, weights)]
  const textsIn = (scope: 'atOnce' | 'all'): Map<string, string> =>
    new Map(old.downloads[scope].map(({ url, fileName }) => [url, old.textOf(fileName)]))
  const fetchedAgain = (scope: 'atOnce' | 'all', cache = textsIn(scope)): Download[] =>
    next.downloads[scope].filter(({ url, fileName }) => cache.get(url) !== next.textOf(fileName))
  const visits = (scope: 'atOnce' | 'all'): Visits => ({
    old: old.visit(old.downloads[scope]),
    new: next.visit(next.downloads[scope]),
    returning: next.visit(fetchedAgain(scope)),
  })
  const cache = textsIn('all')
  const [oldTexts, fetched] = [new Set(cache.values()), fetchedAgain('all', cache)]
  const changed = fetched.map(({ url, fileName }): ChangedFile => {
    const text = next.textOf(fileName)
    const inPlace = hasHash(fileName) ? 'stale' : 'edited'
    return {
      fileName,
      change: cache.has(url) ? inPlace : oldTexts.has(text) ? 'renamed' : 'new',
      ...next.weigh(text),
    }
  })
  return {
    atOnce: visits('atOnce'),
    all: visits('all'),
    changed: changed.sort((one, other) => other.brotli - one.brotli),
    split: priceOfSplit(old, next, fetched),
    unread: [...new Set([...old.downloads.unread, ...next.downloads.unread])],
  }
}
