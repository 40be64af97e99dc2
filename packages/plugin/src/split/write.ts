import type { OutputFile } from '@css-splitter/core'
import { unplacedError } from '@css-splitter/core/diagnostics'
import { baseNameOf, folderOf, mapLink, type SheetResult } from '@css-splitter/core/splitting'
import { type Asset, textOf } from '../bundle.ts'
import { digest } from '../digest.ts'
import type { OpenOutput } from '../output.ts'

const PART_HASH = /[\da-f]{8}(?=\.css$)/

/** A sheet's result with the final names of its files. It may have been split before its own was known. */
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
  return {
    ...result,
    files: result.files.map((file) => ({ ...renamed(file), code: relinked(file) })),
    parts: result.parts.map(renamed),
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

/** Puts the entry in the sheet's asset, and adds the parts and their maps. `oldMap` is the one that it came with. */
export function writeSheet(open: OpenOutput, { files, parts, depth }: SheetResult, oldMap?: Asset): void {
  const { bundle, output } = open
  const entry = files[0]!.fileName
  const put = (fileName: string, source: string): void => {
    const own = fileName === entry || fileName === oldMap?.fileName ? bundle[fileName] : undefined
    if (own?.type === 'asset') own.source = source
    else emit(open, fileName, source)
  }

  const isOldMapReplaced = files[0]!.map && oldMap?.fileName === `${entry}.map`
  if (oldMap && !isOldMapReplaced) delete bundle[oldMap.fileName]

  for (const file of files) {
    const { fileName, code, map } = file
    // Equal parts of two sheets are one file, with the first sheet's map.
    const isShared = output.written.has(fileName)
    put(fileName, code)
    if (map && !isShared) put(`${fileName}.map`, JSON.stringify({ ...map, file: baseNameOf(fileName) }))
    output.record(file)
  }
  const partNames = parts.map(({ fileName }) => fileName)
  if (depth > 0) output.parts.set(entry, partNames)
}

/** Gives each sheet its own copy of a part that it shares, since a list of links loads one address only once. */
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
      output.record({ ...file, fileName })
      return fileName
    })
    output.parts.set(entry, own)
  }
}

/** Adds a split sheet to the bundle once more, as one file. */
export function writeWhole(open: OpenOutput, entry: string): OutputFile {
  const { output } = open
  const result = output.wholeOf.get(entry)!()
  const fileName = folderOf(entry) + baseNameOf(result.files[0]!.fileName)
  if (!output.written.has(fileName)) writeSheet(open, withEntryName(result, fileName))
  return output.written.get(fileName)!
}
