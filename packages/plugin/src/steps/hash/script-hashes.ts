// Vite writes a script's preload lists after it has hashed the script. So once every chunk is rendered, each
// stylesheet's delivery is decided ahead, and a script's hash takes in just what its lists will come to hold.

import type { OutputFile } from '@css-splitter/core'
import { fileNameOf } from '../../bundler/asset-names.ts'
import type { PluginContext, RenderedChunk } from '../../bundler/bundle.ts'
import { ChunkGraph, type ChunkNode, cssOf } from '../../bundler/chunk-graph.ts'
import { willBeHashed } from '../../bundler/chunk-hashes.ts'
import { importedCssOf } from '../../bundler/chunk-metadata.ts'
import { leaveCssOutOfHash } from '../../bundler/vite-hooks.ts'
import type { Forecast, Output, Scripts } from '../../records/output.ts'
import { allPresplits } from '../../records/presplits.ts'
import { namesOf, newSheet, preloadedPartsOf, type Sheet } from '../../records/sheet.ts'
import { noteChunkUses } from '../decide/chunk-uses.ts'
import { decideAll } from '../decide/decide.ts'

/** What stands for a stylesheet's preloaded parts in the hash of a script that lists them. */
function listingOf(parts: OutputFile[], { listsKeysOnly, earlierPlugins }: Scripts): string {
  // If an earlier plugin edits the stylesheet, the list will name its own file after all. So adding one renames the script.
  return listsKeysOnly ? String(parts.length) : [...namesOf(parts), ...earlierPlugins].join()
}

/** A record for each stylesheet that has parts, and that a chunk imports. */
function importedSheetsIn(graph: ChunkGraph, context: PluginContext, output: Output): Map<string, Sheet> {
  const imported = [...cssOf(graph.nodes)]
  const sheets = new Map<string, Sheet>()
  for (const { emitted, namePattern, matcher, split, hashCharacters } of allPresplits(output.presplits)) {
    const isOfOutput = hashCharacters === output.nameRules.hashCharacters
    if (!split?.depth || !isOfOutput || !imported.some((name) => matcher.test(name))) continue
    for (const fileName of emitted.map((asset) => fileNameOf(context, asset))) {
      if (matcher.test(fileName) && !sheets.has(fileName))
        sheets.set(fileName, newSheet(fileName, namePattern, split.namedAs(fileName)))
    }
  }
  return sheets
}

function makeForecast(context: PluginContext, output: Output, scripts: Scripts): Forecast {
  const { rules } = output
  // Chunks are rendered in no fixed order.
  const chunks = [...scripts.rendered.keys()].sort((one, other) => (one.fileName < other.fileName ? -1 : 1))
  const graph = new ChunkGraph(chunks, rules.root)
  const sheets = rules.listsParts ? importedSheetsIn(graph, context, output) : new Map<string, Sheet>()
  noteChunkUses([...sheets.values()], graph, () => [...scripts.rendered.values()], output)
  decideAll(sheets.values(), rules)
  scripts.rendered.clear()

  const listings = new Map<string, string>()
  for (const [fileName, sheet] of sheets) {
    const parts = preloadedPartsOf(sheet)
    if (parts) listings.set(fileName, listingOf(parts, scripts))
  }
  return { graph, sheets, listings }
}

export function noteRenderedChunk(scripts: Scripts, chunk: RenderedChunk, code: string): void {
  scripts.rendered.set(chunk, code)
  if (!scripts.keepsNames || importedCssOf(chunk).length === 0) return
  leaveCssOutOfHash(chunk)
  // A name with no hash promises nothing.
  if (willBeHashed(chunk)) scripts.keptNames.add(chunk.fileName)
}

/** What the plugin adds to a chunk's hash. */
export function hashOfPreloadLists(context: PluginContext, output: Output, chunk: RenderedChunk): string {
  const { scripts } = output
  if (!scripts || chunk.dynamicImports.length === 0) return ''
  const { graph, listings } = (scripts.forecast ??= makeForecast(context, output, scripts))
  if (!scripts.importMap) {
    const names = listings.size > 0 ? [...cssOf(graph.preloadedBy(chunk.fileName))] : []
    return names.flatMap((name) => listings.get(name) ?? []).join()
  }

  // Equal stylesheets are one file, which scripts know by the key of the first chunk that imports it.
  const keyOf = (node: ChunkNode, name: string): string => {
    const owner = graph.ownersOf(name)[0]!
    return [owner.chunk.name, owner === node ? '' : graph.sourceIdOf(owner), listings.get(name)].join()
  }
  return graph
    .preloadedBy(chunk.fileName)
    .flatMap((node) => node.css.map((name) => keyOf(node, name)))
    .join(';')
}

/** Keeps preload lists from getting parts that their scripts were not hashed with. */
export function holdToForecast(sheets: Sheet[], forecast: Forecast): void {
  for (const { fileName, isEditedLate, uses } of sheets) {
    const expected = forecast.sheets.get(fileName)
    uses.changedAfterHashing = isEditedLate || !expected
    uses.urlReason ??= expected?.uses.urlReason
  }
}
