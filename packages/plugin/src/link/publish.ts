// Frameworks and deploy scripts publish only the files that chunks or Vite's manifest list, and neither knows of
// imported parts. So those go in `importedAssets`, whose files are published but not linked.

import { chunksOf } from '../bundle.ts'
import type { OpenOutput } from '../output.ts'
import { ChunkGraph } from './chunk-graph.ts'

/** Lists files under a root chunk. Some frameworks link the assets of a route's chunks, but none those of a root. */
export function publishAddedFiles({ bundle, output }: OpenOutput, entries: Iterable<string>): void {
  const graph = new ChunkGraph(bundle)
  const assets = (graph.roots[0] ?? graph.chunks[0])?.viteMetadata?.importedAssets
  for (const entry of entries) for (const fileName of output.filesAddedFor(entry)) assets?.add(fileName)
}

export function listPartsForPublishing(open: OpenOutput): void {
  const { bundle, output } = open
  if (output.settings.keepsWhole || output.parts.size === 0) return
  const unlisted = new Set(output.parts.keys())
  for (const assets of chunksOf(bundle).flatMap(({ viteMetadata }) => viteMetadata?.importedAssets ?? [])) {
    // A stylesheet that is imported with `?url` has its parts beside it, in the same list.
    for (const entry of [...assets].filter((name) => output.parts.has(name))) {
      for (const fileName of output.filesAddedFor(entry)) assets.add(fileName)
      unlisted.delete(entry)
    }
  }
  publishAddedFiles(
    open,
    [...unlisted].filter((entry) => !output.linked.has(entry) || output.loadedByName.has(entry)),
  )
}
