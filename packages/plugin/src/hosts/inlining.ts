// For frameworks that go through a build's stylesheets, to inline or discard them.

import { stripBom } from '@css-splitter/core/splitting'
import { chunksOf, type RenderedChunk } from '../bundler/bundle.ts'
import { ChunkGraph } from '../bundler/chunk-graph.ts'
import { moveToImportedCss } from '../bundler/chunk-metadata.ts'
import { type OpenOutput, splitSheetsOf } from '../records/output.ts'
import { addedNamesOf, listedPartsOf, namesOf, partsOf, type Sheet } from '../records/sheet.ts'

/** What chunks have in `importedCss` for a split stylesheet: its parts, its own file, or nothing. */
export function importedNamesOf(sheet: Sheet): string[] {
  return namesOf(listedPartsOf(sheet) ?? (sheet.uses.isImported ? [sheet] : []))
}

/**
 * What to show a host that inlines a stylesheet, in place of one of its files. Imports would not resolve from a page,
 * so its own file stands for the whole stylesheet. So does the first part, and the others are then blank.
 */
export function textToInline(fileName: string, sheet: Sheet): string {
  const parts = partsOf(sheet)
  if (fileName !== sheet.fileName && fileName !== parts[0]!.fileName) return '\n'
  return parts.map(({ code }) => stripBom(code)).join('')
}

/**
 * For a framework that discards a server build's stylesheets, as the client build has its own. It takes them from
 * the manifest's `css`, so all their files are named there, under the server's own entry chunk, which is no page.
 */
export function listForDiscarding(
  { bundle, output }: OpenOutput,
  isServerEntry: (chunk: RenderedChunk) => boolean,
): void {
  const serverEntry = new ChunkGraph(chunksOf(bundle)).roots.find(isServerEntry)
  const discarded = splitSheetsOf(output).filter(
    (sheet) => !sheet.uses.urlReason && importedNamesOf(sheet).length > 0,
  )
  if (serverEntry)
    moveToImportedCss(
      serverEntry,
      discarded.flatMap((sheet) => [sheet.fileName, ...addedNamesOf(sheet)]),
    )
}
