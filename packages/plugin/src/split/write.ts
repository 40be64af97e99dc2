import type { OutputFile } from '@css-splitter/core'
import { unplacedError } from '@css-splitter/core/diagnostics'
import { mapLink, type SheetResult, splitPath } from '@css-splitter/core/splitting'
import { type Asset, type Bundle, type PluginContext, textOf } from '../bundle.ts'
import { digest } from '../name/digest.ts'
import type { Output } from '../output.ts'

const PART_HASH = /[\da-f]{8}(?=\.css$)/

interface ChangedSheet {
  /** The asset's name in the bundle. */
  entry: string
  result: SheetResult
  /** The asset that holds the map that the sheet came with. */
  oldMap?: Asset | undefined
}

/** Gives the final name of each of a sheet's files. The sheet may have been split before its own was known. */
export function besideEntry(entry: string, { files }: SheetResult): (name: string) => string {
  const [folder] = splitPath(entry)
  return (name) => (name === files[0]!.fileName ? entry : folder + splitPath(name)[1])
}

/** Adds a file, or keeps an equal one. Names that differ only in case are one name on many disks. */
function emit(
  context: PluginContext,
  bundle: Bundle,
  output: Output,
  file: { fileName: string; source: string },
): void {
  const { fileName, source } = file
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

/** Puts the entry in the sheet's asset, and adds the parts and their maps to the bundle. */
export function writeSheet(
  context: PluginContext,
  bundle: Bundle,
  output: Output,
  sheet: ChangedSheet,
): void {
  const { entry, result, oldMap } = sheet
  const finalName = besideEntry(entry, result)
  const put = (fileName: string, source: string): void => {
    const own = fileName === entry || fileName === oldMap?.fileName ? bundle[fileName] : undefined
    if (own?.type === 'asset') own.source = source
    else emit(context, bundle, output, { fileName, source })
  }

  const isOldMapReplaced = result.files[0]!.map && oldMap?.fileName === `${entry}.map`
  if (oldMap && !isOldMapReplaced) delete bundle[oldMap.fileName]

  for (const file of result.files) {
    const fileName = finalName(file.fileName)
    const code = file.map ? file.code.replace(mapLink(file.fileName), () => mapLink(fileName)) : file.code
    // Equal parts of two sheets are one file, with the first sheet's map.
    const isShared = output.written.has(fileName)
    put(fileName, code)
    if (file.map && !isShared)
      put(`${fileName}.map`, JSON.stringify({ ...file.map, file: splitPath(fileName)[1] }))
    output.record({ ...file, fileName, code, imports: file.imports.map(finalName) })
  }
  const parts = result.parts.map(({ fileName }) => finalName(fileName))
  if (result.depth > 0) output.parts.set(entry, parts)
}

/** Gives each sheet its own copy of a part that it shares, since a list of links loads one address only once. */
export function copySharedParts(context: PluginContext, bundle: Bundle, output: Output): void {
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
      emit(context, bundle, output, { fileName, source: file.code })
      output.record({ ...file, fileName })
      return fileName
    })
    output.parts.set(entry, own)
  }
}

/** Adds a split sheet to the bundle once more, as one file. */
export function writeWhole(
  context: PluginContext,
  bundle: Bundle,
  output: Output,
  entry: string,
): OutputFile {
  const result = output.wholeOf.get(entry)!()
  const fileName = splitPath(entry)[0] + splitPath(result.files[0]!.fileName)[1]
  if (!output.written.has(fileName)) writeSheet(context, bundle, output, { entry: fileName, result })
  return output.written.get(fileName)!
}
