import { posix } from 'node:path'
import type { Diagnostic } from '@css-splitter/core'
import { getOrInsert } from '@css-splitter/core/collections'
import { unplacedError } from '@css-splitter/core/diagnostics'
import { fileEnding, isRemote, pathOf, resolveRelative } from '../address.ts'
import type { Output } from '../output.ts'
import { liveImports } from './css.ts'
import type { FinishedFiles } from './finished-files.ts'

/**
 * Where an output's CSS is served from. `'elsewhere'`, such as a CDN, allows a whole sheet to be removed.
 * `'maybe'` is for a server's build, whose CSS most frameworks discard.
 */
export type Serving = 'in-place' | 'elsewhere' | 'maybe'

/** What the bundler says of an output. */
export interface Bundled {
  serving: Serving
  /** The type of each file that it made. Others were copied or written by plugins. */
  types: ReadonlyMap<string, 'asset' | 'chunk'>
}

/** A piece of CSS that a page, a script or a backend comes to apply. */
export interface Applied {
  /** A file's name, or a description such as `a <style> in index.html`. */
  label: string
  css: string
  /** The file, of those that the plugin wrote, that this is. */
  written?: string
}

/** A finished output, seen beside what the plugin wrote into it. */
export class Site {
  readonly files: FinishedFiles
  readonly output: Output
  readonly bundled: Bundled
  /** The split sheets. */
  readonly entries: string[]
  readonly warnings: Diagnostic[] = []
  /** The entry of the sheet that each file belongs to. */
  readonly entryOf = new Map<string, string>()
  /** The same files, by their names without folders. */
  readonly #byBaseName = new Map<string, string>()
  /** Whether all those files are as they were written. */
  readonly isUntouched: boolean
  readonly #discarded = new Set<string>()
  readonly #partsByCode = new Map<string, string>()
  readonly #css = new Map<string, string>()

  constructor(files: FinishedFiles, output: Output, bundled: Bundled) {
    this.files = files
    this.output = output
    this.bundled = bundled
    this.entries = [...output.parts.keys()]
    for (const entry of this.entries) {
      const names = output.filesOf(entry)
      const left = names.filter((name) => files.has(name)).length
      const isDiscarded = { 'in-place': false, elsewhere: left === 0, maybe: left < names.length }
      if (isDiscarded[bundled.serving]) this.#discarded.add(entry)
      for (const name of names) {
        // A part that two sheets share belongs to the first.
        if (!this.entryOf.has(name)) this.entryOf.set(name, entry)
        this.#byBaseName.set(posix.basename(name), name)
      }
      for (const part of this.partsOf(entry)) this.#partsByCode.set(this.writtenCode(part), part)
    }
    this.isUntouched = [...this.entryOf.keys()].every(
      (name) => files.has(name) && this.css(name) === this.writtenCode(name),
    )
  }

  get pages(): string[] {
    return this.files.names(/\.html?$/i).filter((name) => name !== this.output.settings.reportName)
  }

  partsOf(entry: string): string[] {
    return this.output.parts.get(entry)!
  }

  isPart(name: string | undefined): name is string {
    return name !== undefined && this.entryOf.has(name) && this.output.written.get(name)!.imports.length === 0
  }

  /** Whether a file's sheet was taken out of an output that need not keep it: one for a CDN, or for a server. */
  isDiscarded(name: string): boolean {
    return this.#discarded.has(this.entryOf.get(name) ?? '')
  }

  /** Whether a file is this part, or one that was written with the same text. */
  isSame(part: string, name: string | undefined): boolean {
    return part === name || this.writtenCode(part) === this.writtenCode(name ?? '')
  }

  writtenCode(name: string): string {
    return this.output.written.get(name)?.code ?? ''
  }

  /** What a CSS file holds now. For one that is gone or cannot be read, what the plugin wrote. */
  css(name: string): string {
    return getOrInsert(this.#css, name, () => this.files.text(name) ?? this.writtenCode(name))
  }

  /** The file, there or missing, that an address in `from` stands for. */
  fileAt(address: string, from: string): string | undefined {
    const known = { has: (name: string) => this.files.has(name) || this.entryOf.has(name) }
    return resolveRelative(address, from) ?? fileEnding(address, known)
  }

  /** The file of ours that an address names, though it may not lead there. */
  namedBy(address: string): string | undefined {
    return this.#byBaseName.get(posix.basename(pathOf(address)))
  }

  /** All that loading a file applies, in order. `loader` is what asks for it. */
  load(name: string, loader: string, importers: string[] = []): Applied[] {
    if (importers.includes(name)) return []
    if (!this.files.has(name)) {
      if (!this.entryOf.has(name)) return []
      const remedy =
        'Find the plugin that deletes, moves or renames it, and make it keep the file or follow the name.'
      this.fail(name, `${loader} loads ${name}, which is no longer in the output.`, remedy)
    }
    const css = this.css(name)
    const isAsWritten = css === this.output.written.get(name)?.code
    // A file that has the very text of another part is that part, under a new name.
    const renamedPart = isAsWritten ? undefined : this.#partsByCode.get(css)
    const written = renamedPart ?? (this.entryOf.has(name) ? name : undefined)
    const applied = { label: name, css, written }
    if (this.isPart(written)) return [applied]
    const imports = isAsWritten ? this.output.written.get(name)!.imports : this.#importsIn(css, name)
    return [...imports.flatMap((child) => this.load(child, name, [...importers, name])), applied]
  }

  #importsIn(css: string, from: string): string[] {
    return liveImports(css, this.output.settings.core).flatMap((address) => {
      const named = this.namedBy(address)
      const target = this.fileAt(address, from) ?? (isRemote(address) ? named : undefined)
      if (named && target !== named && !this.files.has(target ?? '')) {
        const remedy = 'Find the plugin that moves or copies the entry, and make it keep the parts beside it.'
        this.fail(named, `${from} imports "${address}", which does not lead to ${named} from there.`, remedy)
      }
      return target ?? []
    })
  }

  /** Fails the build for the sheet that `file` belongs to. */
  fail(file: string, cause: string, remedy: string): never {
    const message = `The sheet was split, but is not delivered. ${cause} ${remedy} Or leave the sheet whole with the exclude option.`
    throw unplacedError('broken-delivery', message, this.entryOf.get(file)!)
  }
}
