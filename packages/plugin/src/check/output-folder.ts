import { dirname, resolve } from 'node:path'
import { type FileSet, filesInFolder, listFolder, versionOf } from '@css-splitter/site/check'
import type { OutputOptions } from '../bundle.ts'

/** Plugins rewrite these in place. Other files count only if their name is new, which spares a look at each. */
const OFTEN_REWRITTEN = /\.(css|html?)$/i
/** A browser extension's, which is often copied in before anything is bundled. */
const EXTENSION_MANIFEST = 'manifest.json'

/** The folder that an output is written to. It may hold any number of other files. */
export class OutputFolder {
  readonly path: string
  /** The version of each file that was there before, or `''` where that does not matter. */
  #existing: Map<string, string | undefined> | undefined

  constructor({ dir, file }: OutputOptions) {
    this.path = resolve(dir ?? dirname(file ?? ''))
  }

  /** Before anything is written, so that what earlier builds left is never judged. */
  noteExistingFiles(): void {
    this.#existing ??= new Map(listFolder(this.path).map((name) => [name, this.#versionOf(name)]))
  }

  /** Its files, and those to judge: what is left of the bundle's, and what plugins have written since. */
  read(bundled: string[]): { files: FileSet; starts: string[] } {
    const existing = this.#existing
    const listed = new Set(existing ? listFolder(this.path) : [])
    const left = bundled.filter((name) => listed.has(name) || versionOf(this.path, name))
    const isBundled = new Set(left)
    const isNew = (name: string): boolean =>
      name === EXTENSION_MANIFEST || !existing!.has(name) || existing!.get(name) !== this.#versionOf(name)
    const added = [...listed].filter((name) => !isBundled.has(name) && isNew(name))
    return { files: filesInFolder(this.path, [...listed, ...left]), starts: [...left, ...added] }
  }

  #versionOf(name: string): string | undefined {
    return OFTEN_REWRITTEN.test(name) ? versionOf(this.path, name) : ''
  }
}
