import type { OutputFile } from '@css-splitter/core'
import { getOrInsert } from '@css-splitter/core/collections'
import { unplacedError } from '@css-splitter/core/diagnostics'
import { baseNameOf, folderOf, mapLink, type SheetResult } from '@css-splitter/core/splitting'
import { type Asset, textOf } from '../bundle.ts'
import { digest } from '../digest.ts'
import { fail } from '../log/diagnostics.ts'
import type { OpenOutput } from '../output.ts'

const PART_HASH = /[\da-f]{8}(?=\.css$)/

/** A stylesheet's result with the final names of its files. It may have been split before its own was known. */
export function withEntryName(result: SheetResult, entry: string): SheetResult {
  const finalName = (name: string): string =>
    name === result.files[0]!.fileName ? entry : folderOf(entry) + baseNameOf(name)
  const renamed = <File extends Pick<OutputFile, 'fileName' | 'imports'>>(file: File): File => ({
    ...file,
    fileName: finalName(file.fileName),
    imports: file.imports.map(finalName),
  })
  const relinked = ({ code, map, fileName }: OutputFile): string =>
    map ? code.replace(mapLink(fileName), () => mapLink(finalName(fileName))) : code
  const finalFile = (file: OutputFile): OutputFile => ({ ...renamed(file), code: relinked(file) })
  return {
    ...result,
    files: result.files.map(finalFile),
    parts: result.parts.map(finalFile),
    describe() {
      const report = result.describe()
      return { ...report, files: report.files.map(renamed) }
    },
  }
}

/** Adds a file, or keeps an equal one. Names that differ only in case are one name on many disks. */
function emit({ context, bundle, output }: OpenOutput, fileName: string, source: string): void {
  const existing = bundle[fileName]
  // Rolldown does not show a file in the hook that emitted it.
  const [emittedName, emitted] = output.emitted.get(fileName.toLowerCase()) ?? []
  const other = emitted ?? (existing && (existing.type === 'chunk' ? existing.code : textOf(existing.source)))
  if (other !== undefined && other !== source) {
    const message = `The build already has another "${emittedName ?? fileName}". Add {hash} to outputPartNamePattern, or change it so that names differ.`
    throw unplacedError('name-collision', message, fileName)
  }
  if (!existing && emittedName !== fileName) context.emitFile({ type: 'asset', fileName, source })
  output.emitted.set(fileName.toLowerCase(), [fileName, source])
}

/** Writes a CSS file and its map. `assets` are those that the stylesheet came with, which are overwritten. */
function writeFile(open: OpenOutput, file: OutputFile, assets: Asset[] = []): void {
  const { fileName, code, map } = file
  const put = (name: string, source: string): void => {
    const own = assets.find((asset) => asset.fileName === name)
    if (own) own.source = source
    else emit(open, name, source)
  }
  // Equal parts of two stylesheets are one file, with the first one's map.
  const isShared = open.output.written.has(fileName)
  put(fileName, code)
  if (map && !isShared) put(`${fileName}.map`, JSON.stringify({ ...map, file: baseNameOf(fileName) }))
  open.output.written.set(fileName, file)
}

/** Puts the entry in the stylesheet's asset, and adds the parts and their maps. `oldMap` is the one that it came with. */
export function writeSheet(open: OpenOutput, { files, parts, depth }: SheetResult, oldMap?: Asset): void {
  const { bundle, output } = open
  const entry = files[0]!.fileName
  const isOldMapReplaced = files[0]!.map && oldMap?.fileName === `${entry}.map`
  if (oldMap && !isOldMapReplaced) delete bundle[oldMap.fileName]
  const assets = [bundle[entry], isOldMapReplaced ? oldMap : undefined].filter(
    (file) => file?.type === 'asset',
  )
  for (const file of files) writeFile(open, file, assets)
  if (depth > 0)
    output.parts.set(
      entry,
      parts.map(({ fileName }) => fileName),
    )
}

/** With `fallback: 'whole'`, adds a stylesheet's parts when the first link to them is made. */
export function writeParts(open: OpenOutput, entry: string): void {
  const { context, output } = open
  if (output.parts.has(entry)) return
  const parts = output.partsOf(entry)!
  try {
    for (const part of parts) writeFile(open, part)
  } catch (error) {
    fail(context, error, entry)
  }
  output.parts.set(
    entry,
    parts.map(({ fileName }) => fileName),
  )
}

/** Gives each stylesheet its own copy of a part that it shares, since a list of links loads one address only once. */
export function copySharedParts(open: OpenOutput): void {
  const { output } = open
  const uses = new Map<string, number>()
  for (const [entry, parts] of output.parts) {
    const own = parts.map((part) => {
      const earlier = uses.get(part) ?? 0
      uses.set(part, earlier + 1)
      if (earlier === 0) return part
      const file = output.written.get(part)!
      const hash = digest(part, file.code, String(earlier)).slice(0, 8)
      const fileName = PART_HASH.test(part)
        ? part.replace(PART_HASH, hash)
        : part.replace(/(\.css)?$/i, `-${hash}.css`)
      emit(open, fileName, file.code)
      output.written.set(fileName, { ...file, fileName, map: undefined })
      return fileName
    })
    output.parts.set(entry, own)
  }
}

/** For `load: 'conditional'`, adds a split stylesheet to the bundle once more, as one file. */
export function writeWholeCopy(open: OpenOutput, entry: string): OutputFile {
  const { output } = open
  const { fileName } = getOrInsert(output.conditional, entry, () => {
    const result = output.sheets.get(entry)!.split!.wholeCopy()
    const name = folderOf(entry) + baseNameOf(result.files[0]!.fileName)
    writeSheet(open, withEntryName(result, name))
    return { fileName: name, pages: new Set<string>() }
  })
  return output.written.get(fileName)!
}
