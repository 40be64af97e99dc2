import { mapLink, type SheetResult, splitPath } from '@css-splitter/core/splitting'
import { type Bundle, type PluginContext, textOf } from '../bundle.ts'
import type { Output } from '../output.ts'
import type { OwnMap } from './maps.ts'

interface ChangedSheet {
  /** The asset's name in the bundle. */
  entry: string
  result: SheetResult
  map: OwnMap | undefined
}

/** Gives the final name of each of a sheet's files. The sheet may have been split before its own was known. */
export function besideEntry(entry: string, { files }: SheetResult): (name: string) => string {
  const [folder] = splitPath(entry)
  return (name) => (name === files[0]!.fileName ? entry : folder + splitPath(name)[1])
}

/** Puts the entry in the sheet's asset, and adds the parts and their maps to the bundle. */
export function writeSheet(
  context: PluginContext,
  bundle: Bundle,
  output: Output,
  sheet: ChangedSheet,
): void {
  const { entry, result } = sheet
  const finalName = besideEntry(entry, result)
  const oldMap = sheet.map?.asset

  const emit = (fileName: string, source: string): void => {
    const existing = bundle[fileName]
    if (!existing) {
      context.emitFile({ type: 'asset', fileName, source })
    } else if (existing.type === 'asset' && (fileName === entry || existing === oldMap)) {
      existing.source = source
    } else if (existing.type === 'chunk' || textOf(existing.source) !== source) {
      const message = `${entry}: the build already has another "${fileName}". Change outputPartNamePattern so that names differ.`
      context.error({ message, pluginCode: 'name-collision' })
    }
  }

  const isOldMapReplaced = result.files[0]!.map && oldMap?.fileName === `${entry}.map`
  if (oldMap && !isOldMapReplaced) delete bundle[oldMap.fileName]

  for (const file of result.files) {
    const fileName = finalName(file.fileName)
    const code = file.map ? file.code.replace(mapLink(file.fileName), () => mapLink(fileName)) : file.code
    emit(fileName, code)
    if (file.map) emit(`${fileName}.map`, JSON.stringify({ ...file.map, file: splitPath(fileName)[1] }))
    output.handled.set(fileName, code)
    output.written.set(fileName, { ...file, fileName, code, imports: file.imports.map(finalName) })
  }
  const parts = result.parts.map(({ fileName }) => finalName(fileName))
  if (result.depth > 0) output.parts.set(entry, parts)
}
