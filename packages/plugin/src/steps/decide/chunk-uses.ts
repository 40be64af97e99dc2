// Notes in each stylesheet's record what the chunks do with it.

import { groupBy, memoize } from '@css-splitter/core/collections'
import { stemOf } from '@css-splitter/core/splitting'
import { sheetsToLeaveImported } from '@css-splitter/site/links'
import { type ChunkGraph, cssOf, isPageChunk } from '../../bundler/chunk-graph.ts'
import type { Output } from '../../records/output.ts'
import { keepsIeLimit } from '../../records/rules.ts'
import type { Sheet } from '../../records/sheet.ts'
import { canListParts } from './decide.ts'
import { urlReasonsOf } from './whole-reasons.ts'

/**
 * Two stylesheets of one name could come to have an equal part, and an edit to one would then rename a part of the
 * other, and the scripts that list it. So all but the first get a salt. Without `[name]` in `assetFileNames`, any two
 * stylesheets can collide.
 */
function notePartSalts(sheets: Sheet[], graph: ChunkGraph): void {
  // A framework may match the parts of its client and server builds by their hashes, which must then be of text alone.
  if (sheets.length === 0 || !graph.entries.some(({ chunk }) => isPageChunk(chunk))) return
  const owners = graph.nodes.filter(({ css }) => css.length > 0)
  const byStem = groupBy(owners, ({ chunk }) => stemOf(chunk.name))
  for (const { fileName, split, uses } of sheets) {
    const owner = graph.ownersOf(fileName)[0]!
    const [first] = graph.inStableOrder(split!.hasNamedParts ? byStem.get(stemOf(owner.chunk.name))! : owners)
    if (first !== owner) uses.partSalt = graph.sourceIdOf(owner)
  }
}

function noteIeSheetLimit(sheets: Sheet[], graph: ChunkGraph, { rules, sourceSheetCounts }: Output): void {
  const listed = new Map(
    sheets.filter((each) => canListParts(each, rules)).map((each) => [each.fileName, each]),
  )
  const partCountOf = (name: string): number => listed.get(name)?.split!.parts.length ?? 1
  for (const entry of listed.size > 0 ? graph.entries : []) {
    const reachable = cssOf(graph.reachableFrom(entry))
    const count = reachable.size + (sourceSheetCounts.get(entry.chunk.facadeModuleId ?? '') ?? 0)
    for (const name of sheetsToLeaveImported(reachable, partCountOf, count)) {
      listed.get(name)!.uses.passesIeSheetLimit = true
      listed.delete(name)
    }
  }
}

// These walk the whole graph, and are asked before scripts are hashed and again when the bundle exists.

const onPagesIn = memoize((graph: ChunkGraph) => cssOf(graph.onPages()))

const preloadedIn = memoize((graph: ChunkGraph) =>
  cssOf(graph.nodes.flatMap(({ fileName }) => graph.preloadedBy(fileName))),
)

/** The stylesheets that some entry chunk can come to load, without its page linking them. */
const lazilyLoadedIn = memoize(
  (graph: ChunkGraph) =>
    new Set(
      graph.entries.flatMap((entry) => {
        const onPage = cssOf(graph.onPages([entry]))
        return [...cssOf(graph.reachableFrom(entry))].filter((name) => !onPage.has(name))
      }),
    ),
)

/** `readScripts` gives the text of each chunk. */
export function noteChunkUses(
  sheets: Sheet[],
  graph: ChunkGraph,
  readScripts: () => string[],
  output: Output,
): void {
  if (sheets.length === 0) return
  const { rules } = output
  const imported = cssOf(graph.nodes)
  const onPages = onPagesIn(graph)
  const preloaded = rules.hasPreloadLists ? preloadedIn(graph) : new Set()
  const preloadedSheets = sheets.filter(({ fileName }) => preloaded.has(fileName))
  const lazy = preloadedSheets.length > 0 ? lazilyLoadedIn(graph) : new Set()
  const urlReasons = urlReasonsOf(graph, readScripts, preloadedSheets, rules)

  for (const sheet of sheets) {
    const { fileName } = sheet
    sheet.uses = {
      // A worker's stylesheet brings its own.
      urlReason: urlReasons.get(fileName) ?? sheet.uses.urlReason,
      isImported: imported.has(fileName),
      isOnVitePage: onPages.has(fileName),
      isPreloaded: preloaded.has(fileName),
      isLoadedLazily: lazy.has(fileName),
    }
  }
  if (rules.settings.fallback === 'whole') notePartSalts(preloadedSheets, graph)
  if (keepsIeLimit(rules)) noteIeSheetLimit(sheets, graph, output)
}
