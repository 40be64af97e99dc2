// Under `build.chunkImportMap`, Vite lists a CSS file in a script by its key in the map, if it has one, and the page's
// map leads to the file of the day. It gives keys to whole stylesheets alone, and does so after this step.

import { type Chunk, textOf } from '../bundle.ts'
import { type ChunkGraph, type ChunkNode, cssOf } from '../decide/chunk-graph.ts'
import type { OpenOutput } from '../output.ts'
import { preloadedPartsOf } from '../sheet.ts'

export interface ImportMapPlace {
  fileName: string
  base: string
}

/** Gives each preloaded part a key that no edit changes: that of its stylesheet's chunk, and its number. */
export function addPartKeys(
  { bundle, output }: OpenOutput,
  graph: ChunkGraph,
  { fileName, base }: ImportMapPlace,
): void {
  const asset = bundle[fileName]
  if (asset?.type !== 'asset') return
  const map: { imports: Record<string, string> } = JSON.parse(textOf(asset.source))
  const keys = new Map(Object.entries(map.imports).map(([key, address]) => [address, key]))
  const keyOf = (node: ChunkNode, ending: string): string | undefined => {
    const isUnhashed = (node.chunk as Chunk).preliminaryFileName === node.fileName
    const key = keys.get(base + node.fileName) ?? (isUnhashed ? base + node.fileName : undefined)
    return key?.replace(/(\.[^./]*)?$/, ending)
  }
  const add = (key: string | undefined, name: string): void => void (key && (map.imports[key] = base + name))

  for (const name of cssOf(graph.nodes)) {
    const owners = graph.ownersOf(name)
    // Of a file's several keys, Vite lists the last. Left to itself, it could change its choice and rename nothing.
    if (owners.length > 1) for (const owner of owners.toReversed()) add(keyOf(owner, '.css'), name)
    const parts = preloadedPartsOf(output.sheets.get(name))
    parts?.forEach((part, index) => add(keyOf(owners[0]!, `.${index + 1}.css`), part.fileName))
  }
  asset.source = JSON.stringify(map)
}
