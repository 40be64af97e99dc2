import type { OutputFile } from '@css-splitter/core'
import { stripBom } from '@css-splitter/core/splitting'
import { chunksOf, type RenderedChunk } from '../bundler/bundle.ts'
import { ChunkGraph } from '../bundler/chunk-graph.ts'
import type { OpenOutput } from '../records/output.ts'
import { addedNamesOf, listedPartsOf, partsOf } from '../records/sheet.ts'

/** A split stylesheet, as a host finds it in the chunks' lists. */
export interface ListedSheet {
  entry: string
  /** In load order. */
  parts: OutputFile[]
  /** All that the split added: parts, inner files of imports, and source maps. */
  addedFiles: string[]
  /** What chunks list in its place: its parts or its entry. Nothing if no chunk imports it as a stylesheet. */
  listed: string[]
  isNeededByAddress: boolean
}

export function listedSheetsOf({ output }: OpenOutput): ListedSheet[] {
  return output.splitSheets.map((sheet) => ({
    entry: sheet.fileName,
    parts: partsOf(sheet),
    addedFiles: addedNamesOf(sheet),
    listed:
      listedPartsOf(sheet)?.map(({ fileName }) => fileName) ?? (sheet.uses.isListed ? [sheet.fileName] : []),
    isNeededByAddress: sheet.uses.addressNeed !== undefined,
  }))
}

/**
 * What to show a host that inlines a stylesheet, in place of one of its files. An entry's imports would not resolve
 * from a page, so the entry stands for the whole stylesheet. So does the first part, and the others are then blank.
 */
export function textToInline(fileName: string, { entry, parts }: ListedSheet): string {
  if (fileName !== entry && fileName !== parts[0]!.fileName) return '\n'
  return parts.map(({ code }) => stripBom(code)).join('')
}

/**
 * For a framework that discards a server build's stylesheets, as the client build has its own. It takes them from
 * the manifest's `css`, so all their files are named there, under the server's own entry, which is no page.
 */
export function listForDiscarding(open: OpenOutput, isServerEntry: (chunk: RenderedChunk) => boolean): void {
  const metadata = new ChunkGraph(chunksOf(open.bundle)).roots.find(isServerEntry)?.viteMetadata
  for (const { entry, addedFiles, listed, isNeededByAddress } of listedSheetsOf(open)) {
    if (isNeededByAddress || listed.length === 0) continue
    for (const file of [entry, ...addedFiles]) {
      metadata?.importedAssets.delete(file)
      metadata?.importedCss.add(file)
    }
  }
}
