import { dirname, resolve } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { getOrInsert } from '@css-splitter/core/collections'
import { type FileSet, filesInFolder, listFolder, versionOf } from '@css-splitter/site/check'
import type { OutputOptions } from '../../bundler/bundle.ts'

type Content = ReturnType<FileSet['read']>

/** Plugins rewrite these in place. Other files count only if their name is new, which spares a look at each. */
const OFTEN_REWRITTEN = /\.(css|html?)$/i
/** A browser extension's, which is often copied in before anything is bundled. */
const EXTENSION_MANIFEST = 'manifest.json'

/** The folder that an output is written to. It may hold any number of other files. */
export class OutputFolder {
  readonly path: string
  /** The version of each file that was there before, or `''` where that does not matter. */
  #existing: Map<string, string | undefined> | undefined
  #lastListing: string | undefined
  readonly #contents = new Map<string, Content>()

  constructor({ dir, file }: OutputOptions) {
    this.path = resolve(dir ?? dirname(file ?? ''))
  }

  /** Before anything is written, so that what earlier builds left is never judged. */
  noteExistingFiles(): void {
    this.#existing ??= new Map(listFolder(this.path).map((name) => [name, this.#versionOf(name)]))
  }

  /**
   * Its files, and those to judge: what is left of the bundle's, and what plugins have written since.
   * Undefined if the names are those of the last call, and all that was read then is as it was.
   */
  readIfChanged(bundled: string[]): { files: FileSet; starts: string[] } | undefined {
    const existing = this.#existing
    const listed = new Set(existing ? listFolder(this.path) : [])
    const left = new Set(bundled.filter((name) => listed.has(name) || versionOf(this.path, name)))
    const isNew = (name: string): boolean =>
      name === EXTENSION_MANIFEST || !existing!.has(name) || existing!.get(name) !== this.#versionOf(name)
    const starts = [...left, ...[...listed].filter((name) => !left.has(name) && isNew(name))]
    const { names, read } = filesInFolder(this.path, [...listed, ...left])

    const listing = [listed.size, ...starts].join('\n')
    const isSame = ([name, content]: [string, Content]): boolean => isDeepStrictEqual(read(name), content)
    if (listing === this.#lastListing && [...this.#contents].every(isSame)) return undefined
    this.#lastListing = listing
    this.#contents.clear()
    return { files: { names, read: (name) => getOrInsert(this.#contents, name, () => read(name)) }, starts }
  }

  #versionOf(name: string): string | undefined {
    return OFTEN_REWRITTEN.test(name) ? versionOf(this.path, name) : ''
  }
}
