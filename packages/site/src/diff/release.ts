import { getOrInsert } from '@css-splitter/core/collections'
import { folderOf } from '@css-splitter/core/splitting'
import type { Split } from '../split-site.ts'
import { type FileSet, SCRIPT, SiteFiles, STYLESHEET } from '../files.ts'
import { inferSite } from '../infer/splits.ts'
import { type Download, type Downloads, downloadsOf } from './downloads.ts'
import { filesInManifest } from './manifest.ts'
import type { Range, Scope } from './range.ts'
import { type Content, type Scales, sumOf } from './weights.ts'

export interface Build {
  files: FileSet
  /** Without any that loads a file of the build, Vite's manifest says what a visitor gets. */
  pages: string[]
  base: string
}

export type LoadedFile = Download & Content

/** The mean over a site's pages of what each fetches of these, in brotli. */
export function sizeIn(scope: Scope, files: (Content & { share: Range })[]): number {
  return sumOf(files, ({ share, weight }) => share[scope] * weight.brotli)
}

/** One build, with the files that its visitors load. */
export class Release {
  readonly base: string
  readonly downloads: Downloads
  readonly files: LoadedFile[]
  /** Those whose parts the pages load. */
  readonly splits: Split[]
  /** Whether it was built with Vite's `build.chunkImportMap`. */
  readonly hasImportMap: boolean
  readonly scales: Scales
  readonly #site: SiteFiles
  readonly #given: FileSet
  readonly #cached = new Map<Scope, Set<string>>()

  constructor({ files, pages, base }: Build, scales: Scales) {
    this.base = base
    this.scales = scales
    this.#site = new SiteFiles(files)
    this.#given = files
    this.downloads = downloadsOf(this.#site, pages, base)
    this.files = this.downloads.files.map((file) => ({ ...file, ...this.contentOf(file.fileName) }))
    const loaded = new Set(this.files.map(({ fileName }) => fileName))
    this.splits = inferSite(files, this.downloads.pages, { url: base }).splits.filter(
      ({ parts, isUncertain }) =>
        !isUncertain && parts.length > 0 && parts.every(({ fileName }) => loaded.has(fileName)),
    )
    // Vite's key for a script is the script's name with another hash. A map of your own has keys such as `vue`.
    const isChunkKey = ([key, name]: [string, string]): boolean =>
      SCRIPT.test(key) && loaded.has(name) && key.length === name.length && folderOf(key) === folderOf(name)
    this.hasImportMap = this.downloads.maps.some((map) => [...map].some(isChunkKey))
  }

  get isSplit(): boolean {
    return this.splits.length > 0
  }

  get hasCssInput(): boolean {
    return filesInManifest(this.#site).some(({ fileName, isEntry }) => isEntry && STYLESHEET.test(fileName))
  }

  textOf(fileName: string): string {
    return this.#site.text(fileName) ?? Buffer.from(this.#given.read(fileName) ?? '').toString('latin1')
  }

  /** As a server has it before it compresses: with any byte-order mark, and in its own encoding. */
  contentOf(fileName: string): Content {
    const text = this.textOf(fileName)
    const stored = this.#site.names.has(fileName) ? this.#given.read(fileName) : undefined
    // A plugin may have compressed the file in place.
    const isPacked = stored !== undefined && stored.length < text.length
    return this.scales.weigh(stored === undefined || isPacked ? text : stored)
  }

  filesIn(scope: Scope, kind?: Download['kind']): LoadedFile[] {
    return this.files.filter((file) => file.share[scope] > 0 && (!kind || file.kind === kind))
  }

  /** Whether a visitor of this build has a later build's file in the cache. */
  hasCached(scope: Scope, { url, digest }: LoadedFile): boolean {
    const keysIn = (): Set<string> => new Set(this.filesIn(scope).map((file) => file.digest + file.url))
    return getOrInsert(this.#cached, scope, keysIn).has(digest + url)
  }
}

/** What a visitor of `old` fetches from `next`. */
export function fetchedAgain(
  old: Release,
  next: Release,
  scope: Scope,
  kind?: Download['kind'],
): LoadedFile[] {
  return next.filesIn(scope, kind).filter((file) => !old.hasCached(scope, file))
}
