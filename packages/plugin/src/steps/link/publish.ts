// Frameworks and deploy scripts publish only the files that chunks or Vite's manifest list, and neither knows of
// imported parts. So those go in `importedAssets`, whose files are published but not linked.

import { chunksOf } from '../../bundler/bundle.ts'
import { ChunkGraph } from '../../bundler/chunk-graph.ts'
import type { OpenOutput } from '../../records/output.ts'
import { addedNamesOf, hasEntry, isLoadedByAddress, type Sheet } from '../../records/sheet.ts'

/** Lists files under a root chunk. Some frameworks link the assets of a route's chunks, but none those of a root. */
export function publishAddedFiles({ bundle }: OpenOutput, sheets: Sheet[]): void {
  const chunks = sheets.length > 0 ? chunksOf(bundle) : []
  const assets = (new ChunkGraph(chunks).roots[0] ?? chunks[0])?.viteMetadata?.importedAssets
  for (const fileName of sheets.flatMap(addedNamesOf)) assets?.add(fileName)
}

export function listPartsForPublishing(open: OpenOutput): void {
  const imported = open.output.splitSheets.filter((sheet) => hasEntry(sheet) && isLoadedByAddress(sheet))
  const unlisted = new Set(imported)
  for (const { viteMetadata } of imported.length > 0 ? chunksOf(open.bundle) : []) {
    const assets = viteMetadata?.importedAssets
    // A stylesheet that is imported with `?url` has its parts beside it, in the same list.
    for (const sheet of assets?.size ? imported.filter(({ fileName }) => assets.has(fileName)) : []) {
      for (const fileName of addedNamesOf(sheet)) assets!.add(fileName)
      unlisted.delete(sheet)
    }
  }
  publishAddedFiles(open, [...unlisted])
}
