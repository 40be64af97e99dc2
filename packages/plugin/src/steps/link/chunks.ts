// Gives Vite the parts, from which it then writes links, preload lists and manifests.

import type { OutputFile } from '@css-splitter/core'
import { chunksOf } from '../../bundler/bundle.ts'
import { ChunkGraph, cssOf } from '../../bundler/chunk-graph.ts'
import { replaceImportedCss } from '../../bundler/chunk-metadata.ts'
import { importMapAssetOf, withCssKeys } from '../../bundler/import-map.ts'
import { preloadByKeys } from '../../bundler/preload-lists.ts'
import { type OpenOutput, splitSheetsOf } from '../../records/output.ts'
import { listedPartsOf, namesOf, preloadedPartsOf, type Sheet } from '../../records/sheet.ts'
import { noteChunkUses } from '../decide/chunk-uses.ts'
import { deliver } from '../decide/decide.ts'
import { holdToForecast } from '../hash/script-hashes.ts'
import { editFile } from '../split/write.ts'

/** Gives each CSS file a key in the import map that no edit changes: its chunk's key, with the number of the part. */
function addImportMapKeys({ bundle, output }: OpenOutput, graph: ChunkGraph): void {
  const { importMap, forecast, listsKeysOnly } = output.scripts ?? {}
  const asset = importMap && importMapAssetOf(bundle, importMap)
  if (!importMap || !asset) return
  const partsNow = (name: string): OutputFile[] | undefined => preloadedPartsOf(output.sheets.get(name))
  const partsAsHashed = (name: string): OutputFile[] =>
    (listsKeysOnly && preloadedPartsOf(forecast?.sheets.get(name))) || []
  const files = [...cssOf(graph.nodes)].map((fileName) => ({
    fileName,
    owners: graph.ownersOf(fileName),
    // Scripts keep the keys that they were hashed with. If the stylesheet is one file after all, each leads to that.
    numbered: partsNow(fileName)?.map((part) => part.fileName) ?? partsAsHashed(fileName).map(() => fileName),
  }))
  const { source, numberedKeys } = withCssKeys(asset, importMap, files)
  editFile(output, asset, source)

  const forOwnFiles = [...numberedKeys].filter(([name, keys]) => keys.length > 0 && !partsNow(name))
  const chunks = graph.nodes.map(({ chunk }) => chunk)
  if (forOwnFiles.length > 0) preloadByKeys(output.options, chunks, new Map(forOwnFiles))
}

/** The forecast's graph serves again, unless another plugin has moved CSS between chunks. */
function noteUsesInBundle({ bundle, output }: OpenOutput, sheets: Sheet[]): void {
  const known = output.scripts?.forecast?.graph
  const graph = known?.isCurrent ? known : new ChunkGraph(chunksOf(bundle), output.rules.root)
  noteChunkUses(sheets, graph, () => chunksOf(bundle).map(({ code }) => code), output)
}

/** For stylesheets that were just split, before Vite has read `importedCss`. */
export function listPartsInChunks(open: OpenOutput, sheets: Sheet[]): void {
  const { bundle, output } = open
  const { importMap, forecast } = output.scripts ?? {}
  // Keys need the chunks' final names, and their lists of CSS from before the parts go in.
  const finalGraph = importMap && new ChunkGraph(chunksOf(bundle), output.rules.root)
  if (sheets.length > 0) {
    noteUsesInBundle(open, sheets)
    if (forecast) holdToForecast(sheets, forecast)
    deliver(open)
    const listed = splitSheetsOf(output).filter(listedPartsOf)
    const partsBySheet = new Map(listed.map((sheet) => [sheet.fileName, namesOf(listedPartsOf(sheet)!)]))
    if (partsBySheet.size > 0) replaceImportedCss(chunksOf(bundle), partsBySheet)
  }
  if (finalGraph) addImportMapKeys(open, finalGraph)
}

/** For stylesheets that appeared after Vite wrote the pages, when it is too late to put parts in `importedCss`. */
export function noteLateSheets(open: OpenOutput, sheets: Sheet[]): void {
  if (sheets.length > 0) noteUsesInBundle(open, sheets)
  for (const { uses } of sheets) uses.isImported = false
}
