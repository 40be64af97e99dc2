import { stripBom } from '@css-splitter/core/splitting'
import { type Chunk, chunksOf } from '../bundle.ts'
import { ChunkGraph } from '../link/chunk-graph.ts'
import type { OpenOutput, Output } from '../output.ts'

export interface SplitSheet {
  entry: string
  /** In load order. */
  parts: string[]
  /** All that the split added: parts, inner files of imports, and source maps. */
  addedFiles: string[]
  /** What chunks list in its place: its parts or its entry. Nothing if no chunk imports it as a stylesheet. */
  listed: string[]
  /** Whether a script imports its address, with `?url`. */
  isUrl: boolean
}

/** The split stylesheets of an output, and how its chunks refer to each. */
export function splitSheetsOf({ bundle, output }: OpenOutput): SplitSheet[] {
  const metadata = chunksOf(bundle).flatMap(({ viteMetadata }) => viteMetadata ?? [])
  const sheets = new Set(metadata.flatMap(({ importedCss }) => [...importedCss]))
  const assets = new Set(metadata.flatMap(({ importedAssets }) => [...importedAssets]))
  return [...output.parts].map(([entry, parts]) => ({
    entry,
    parts,
    addedFiles: output.filesAddedFor(entry),
    // Vite removes a chunk that is nothing but a stylesheet, by when a host may have read its list.
    listed: [...(sheets.has(entry) ? [entry] : []), ...(output.linked.has(entry) ? parts : [])],
    isUrl: assets.has(entry),
  }))
}

/**
 * What to show a host that inlines a stylesheet, in place of one of its files. An entry's imports would not resolve
 * from a page, so the entry stands for the whole stylesheet. So does the first part, and the others are then blank.
 */
export function textToInline(fileName: string, { entry, parts }: SplitSheet, output: Output): string {
  if (fileName !== entry && fileName !== parts[0]) return '\n'
  return parts.map((part) => stripBom(output.written.get(part)!.code)).join('')
}

/**
 * For a framework that discards a server build's stylesheets, as the client build has its own. It takes them from
 * the manifest's `css`, so all their files are named there, under the server's own entry, which is no page.
 */
export function listForDiscarding(open: OpenOutput, isServerEntry: (chunk: Chunk) => boolean): void {
  const metadata = new ChunkGraph(open.bundle).roots.find(isServerEntry)?.viteMetadata
  for (const { entry, addedFiles, listed, isUrl } of splitSheetsOf(open)) {
    if (isUrl || listed.length === 0) continue
    for (const file of [entry, ...addedFiles]) {
      metadata?.importedAssets.delete(file)
      metadata?.importedCss.add(file)
    }
  }
}
