// Under `build.chunkImportMap`, a preload list names a CSS file by its key in the import map, if it has one. The page's
// map resolves that key to the current hashed file name. Vite 8.1 gives CSS no keys, and later ones give none to parts.

import { type Bundle, type Chunk, textOf } from '../../bundler/bundle.ts'
import { type ChunkGraph, type ChunkNode, cssOf } from '../../bundler/chunk-graph.ts'
import type { OpenOutput } from '../../records/output.ts'
import { preloadedPartsOf } from '../../records/sheet.ts'

export interface ImportMapPlace {
  fileName: string
  base: string
}

interface ImportMap {
  imports: Record<string, string>
}

function readMap(bundle: Bundle, { fileName }: ImportMapPlace): ImportMap | undefined {
  const asset = bundle[fileName]
  return asset?.type === 'asset' ? JSON.parse(textOf(asset.source)) : undefined
}

/** Keys and names are without the base. */
export function filesByKey(bundle: Bundle, place: ImportMapPlace): Map<string, string> {
  const { length } = place.base
  const entries = Object.entries(readMap(bundle, place)?.imports ?? {})
  return new Map(entries.map(([key, address]) => [key.slice(length), address.slice(length)]))
}

/**
 * Gives each CSS file a key that no edit changes: that of its stylesheet's chunk, with the number of the part.
 * `hashedCountOf` tells how many parts of a stylesheet the scripts were hashed with. If it has come to be one file
 * after all, each of those keys leads to that file. Gives such keys, without the base, by the stylesheet's name.
 */
export function addCssKeys(
  { bundle, output }: OpenOutput,
  graph: ChunkGraph,
  place: ImportMapPlace,
  hashedCountOf: (sheet: string) => number,
): Map<string, string[]> {
  const { fileName, base } = place
  const [map, asset] = [readMap(bundle, place), bundle[fileName]]
  const standIns = new Map<string, string[]>()
  if (!map || asset?.type !== 'asset') return standIns
  const keys = new Map(Object.entries(map.imports).map(([key, address]) => [address, key]))
  const add = (node: ChunkNode, ending: string, name: string): string[] => {
    const isUnhashed = (node.chunk as Chunk).preliminaryFileName === node.fileName
    const chunkKey = keys.get(base + node.fileName) ?? (isUnhashed ? base + node.fileName : undefined)
    const key = chunkKey?.replace(/(\.[^./]*)?$/, ending)
    if (key) map.imports[key] = base + name
    return key ? [key.slice(base.length)] : []
  }

  for (const name of cssOf(graph.nodes)) {
    const owners = graph.ownersOf(name)
    // Of a file's several keys, Vite lists the last. Left to itself, it could change its choice and rename nothing.
    for (const owner of owners.toReversed()) add(owner, '.css', name)
    const parts = preloadedPartsOf(output.sheets.get(name))?.map((part) => part.fileName)
    const files = parts ?? Array<string>(hashedCountOf(name)).fill(name)
    const partKeys = files.flatMap((file, index) => add(owners[0]!, `.${index + 1}.css`, file))
    if (!parts && partKeys.length > 0) standIns.set(name, partKeys)
  }
  output.written.edit(asset, JSON.stringify(map))
  return standIns
}
