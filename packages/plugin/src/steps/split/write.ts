// Edits, adds and deletes the files of a bundle.

import type { OutputFile } from '@css-splitter/core'
import { unplacedError } from '@css-splitter/core/diagnostics'
import { baseNameOf } from '@css-splitter/core/splitting'
import { type Asset, type Chunk, type Content, contentOf, emitOnce, textOf } from '../../bundler/bundle.ts'
import { fail } from '../../messages.ts'
import type { OpenOutput, Output } from '../../records/output.ts'
import { addedFilesOf, type Sheet } from '../../records/sheet.ts'
import { compressedLike } from './copies.ts'

const mapTextOf = ({ map, fileName }: OutputFile): string =>
  JSON.stringify({ ...map, file: baseNameOf(fileName) })

/** A hook that calls this must end with `renewCopies`. */
export function editFile({ edits }: Output, file: Asset | Chunk, content: Content): void {
  if (!edits.has(file)) edits.set(file, contentOf(file))
  if (file.type === 'asset') file.source = content
  else file.code = textOf(content)
}

export function addFile(open: OpenOutput, fileName: string, source: string): void {
  const clash = emitOnce(open, open.output.emitted, fileName, source)
  if (!clash) return
  const message = `The build already has another "${clash.takenBy}". Add {hash} to outputPartNamePattern, or change it so that names differ.`
  throw unplacedError('name-collision', message, fileName)
}

export function deleteFile({ bundle, output }: OpenOutput, fileName: string): void {
  output.written.delete(fileName)
  delete bundle[fileName]
}

/** Puts what a stylesheet's own file should hold in its asset. `oldMap` is the source map that it came with. */
export function writeOwnFile(open: OpenOutput, { split }: Sheet, oldMap?: Asset): void {
  const { bundle, output } = open
  const { own, changesOwnFile, depth } = split!
  if (changesOwnFile || depth > 0) output.written.set(own.fileName, own)
  if (!changesOwnFile) return
  const asset = bundle[own.fileName]
  if (asset?.type === 'asset') editFile(output, asset, own.code)
  if (own.map && oldMap?.fileName === `${own.fileName}.map`) return editFile(output, oldMap, mapTextOf(own))
  if (oldMap) deleteFile(open, oldMap.fileName)
  if (own.map) addFile(open, `${own.fileName}.map`, mapTextOf(own))
}

/** Adds the files that a stylesheet's delivery needs, with their source maps. */
export function writeAddedFiles(open: OpenOutput, sheet: Sheet): void {
  const { context, bundle, output } = open
  try {
    for (const file of addedFilesOf(sheet)) {
      // Equal parts of two stylesheets are one file, with the first one's map.
      if (output.written.get(file.fileName)?.code === file.code) continue
      addFile(open, file.fileName, file.code)
      if (file.map) addFile(open, `${file.fileName}.map`, mapTextOf(file))
      for (const [extension, source] of compressedLike(bundle, sheet.fileName, file.code))
        if (source) context.emitFile({ type: 'asset', fileName: file.fileName + extension, source })
      output.written.set(file.fileName, file)
    }
  } catch (error) {
    fail(context, error, sheet.fileName)
  }
}
