import type { OutputFile } from '@css-splitter/core'
import { unplacedError } from '@css-splitter/core/diagnostics'
import { baseNameOf } from '@css-splitter/core/splitting'
import {
  type Asset,
  type Bundle,
  type Chunk,
  contentOf,
  type PluginContext,
  textOf,
} from '../../bundler/bundle.ts'
import { fail } from '../../messages.ts'
import { addedFilesOf, type Sheet } from '../../records/sheet.ts'
import { compressedLike, renewCopies } from './copies.ts'

interface Target {
  context: PluginContext
  bundle: Bundle
}

const mapTextOf = ({ map, fileName }: OutputFile): string =>
  JSON.stringify({ ...map, file: baseNameOf(fileName) })

/** The CSS files of an output that the plugin has split, changed or added. */
export class WrittenFiles {
  readonly #files = new Map<string, OutputFile>()
  /** By the name in lower case, as names that differ only in case are one name on many disks. */
  readonly #emitted = new Map<string, [fileName: string, source: string]>()
  /** What each file held before the running step changed it. */
  readonly #edits = new Map<Asset | Chunk, string | Uint8Array>()

  edit(file: Asset | Chunk, content: string | Uint8Array): void {
    if (!this.#edits.has(file)) this.#edits.set(file, contentOf(file))
    if (file.type === 'asset') file.source = content
    else file.code = textOf(content)
  }

  /** Ends each step that may have changed files. */
  renewCopies(bundle: Bundle): void {
    renewCopies(
      bundle,
      this.#edits,
      this.all.map(({ code }) => code),
    )
    this.#edits.clear()
  }

  get all(): OutputFile[] {
    return [...this.#files.values()]
  }

  get(fileName: string): OutputFile | undefined {
    return this.#files.get(fileName)
  }

  /** Puts what a stylesheet's own file should hold in its asset. `oldMap` is the map that it came with. */
  writeOwnFile(target: Target, { split }: Sheet, oldMap?: Asset): void {
    const { own, changesOwnFile, depth } = split!
    if (changesOwnFile || depth > 0) this.#files.set(own.fileName, own)
    if (!changesOwnFile) return
    const asset = target.bundle[own.fileName]
    if (asset?.type === 'asset') this.edit(asset, own.code)
    if (own.map && oldMap?.fileName === `${own.fileName}.map`) {
      this.edit(oldMap, mapTextOf(own))
      return
    }
    if (oldMap) delete target.bundle[oldMap.fileName]
    if (own.map) this.emit(target, `${own.fileName}.map`, mapTextOf(own))
  }

  /** Adds the files that a stylesheet's delivery needs, with their maps. */
  writeAddedFiles(target: Target, sheet: Sheet): void {
    try {
      for (const file of addedFilesOf(sheet)) {
        // Equal parts of two stylesheets are one file, with the first one's map.
        if (this.#files.get(file.fileName)?.code === file.code) continue
        this.emit(target, file.fileName, file.code)
        if (file.map) this.emit(target, `${file.fileName}.map`, mapTextOf(file))
        for (const [fileName, source] of compressedLike(
          target.bundle,
          sheet.fileName,
          file.fileName,
          file.code,
        ))
          target.context.emitFile({ type: 'asset', fileName, source })
        this.#files.set(file.fileName, file)
      }
    } catch (error) {
      fail(target.context, error, sheet.fileName)
    }
  }

  delete(bundle: Bundle, fileName: string): void {
    this.#files.delete(fileName)
    delete bundle[fileName]
  }

  /** Adds a file, or keeps an equal one. */
  emit({ context, bundle }: Target, fileName: string, source: string): void {
    const existing = bundle[fileName]
    // Rolldown does not show a file in the hook that emitted it.
    const [emittedName, emitted] = this.#emitted.get(fileName.toLowerCase()) ?? []
    const other = emitted ?? (existing && textOf(contentOf(existing)))
    if (other !== undefined && other !== source) {
      const message = `The build already has another "${emittedName ?? fileName}". Add {hash} to outputPartNamePattern, or change it so that names differ.`
      throw unplacedError('name-collision', message, fileName)
    }
    if (!existing && emittedName !== fileName) context.emitFile({ type: 'asset', fileName, source })
    this.#emitted.set(fileName.toLowerCase(), [fileName, source])
  }
}
