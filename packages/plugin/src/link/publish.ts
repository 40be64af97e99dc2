// Frameworks and deploy scripts publish only the files that chunks or Vite's manifest list, and neither knows of
// imported parts. So those go in `importedAssets`, whose files are published but not linked.

import type { OpenOutput } from '../output.ts'
import { ChunkGraph } from './chunk-graph.ts'

export function listPartsForPublishing({ bundle, output }: OpenOutput): void {
  const imported = [...output.parts.keys()].filter(() => !output.settings.keepsWhole)
  if (imported.length === 0) return
  const graph = new ChunkGraph(bundle)
  const unlisted = new Set(imported)
  for (const assets of graph.chunks.flatMap(({ viteMetadata }) => viteMetadata?.importedAssets ?? [])) {
    // A stylesheet that is imported with `?url` has its parts beside it, in the same list.
    for (const entry of [...assets].filter((name) => output.parts.has(name))) {
      for (const fileName of output.filesAddedFor(entry)) assets.add(fileName)
      unlisted.delete(entry)
    }
  }
  // Some frameworks link the assets of a route's chunks, but none those of a root.
  const assets = (graph.roots[0] ?? graph.chunks[0])?.viteMetadata?.importedAssets
  for (const entry of unlisted) for (const fileName of output.filesAddedFor(entry)) assets?.add(fileName)
}
