// Frameworks and deploy scripts publish only the files that chunks or Vite's manifest list, and neither knows of
// imported parts. So those go in `importedAssets`, whose files are published but not linked.

import { chunksOf } from '../../bundler/bundle.ts'
import { ChunkGraph } from '../../bundler/chunk-graph.ts'
import { addImportedAssets, importedAssetsOf } from '../../bundler/chunk-metadata.ts'
import type { Environment } from '../../bundler/environments.ts'
import { type OpenOutput, splitSheetsOf } from '../../records/output.ts'
import type { HostTraits } from '../../records/rules.ts'
import { addedNamesOf, hasEntry, isOwnFileLoaded, type Sheet } from '../../records/sheet.ts'

/** Lists files under a chunk that no other imports. Some frameworks link the assets of a route's chunks, but none those. */
export function publishAddedFiles({ bundle }: OpenOutput, sheets: Sheet[]): void {
  const chunks = sheets.length > 0 ? chunksOf(bundle) : []
  const root = new ChunkGraph(chunks).roots[0] ?? chunks[0]
  if (root) addImportedAssets(root, sheets.flatMap(addedNamesOf))
}

export function publishImportedParts(open: OpenOutput, { build }: Environment, hosts: HostTraits[]): void {
  // Whoever renders from the SSR manifest links every CSS file that it lists.
  const wouldBeLinked = build.ssrManifest || hosts.some((host) => host.linksImportedAssets)
  if (wouldBeLinked && !open.output.rules.isServer) return
  const imported = splitSheetsOf(open.output).filter((sheet) => hasEntry(sheet) && isOwnFileLoaded(sheet))
  const unlisted = new Set(imported)
  for (const chunk of imported.length > 0 ? chunksOf(open.bundle) : []) {
    const assets = importedAssetsOf(chunk)
    // A stylesheet that is imported with `?url` has its parts beside it, in the same list.
    for (const sheet of imported.filter(({ fileName }) => assets.includes(fileName))) {
      addImportedAssets(chunk, addedNamesOf(sheet))
      unlisted.delete(sheet)
    }
  }
  publishAddedFiles(open, [...unlisted])
}
