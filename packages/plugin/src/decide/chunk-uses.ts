import { groupBy } from '@css-splitter/core/collections'
import { stemOf } from '@css-splitter/core/splitting'
import { sheetsToLeaveImported } from '@css-splitter/site/links'
import type { DeliveryRules } from '../output.ts'
import type { Sheet } from '../sheet.ts'
import { type ChunkGraph, cssOf, isCssInput } from './chunk-graph.ts'
import { canListParts } from './decide.ts'
import { keepsIeLimit } from './load.ts'

export interface ChunkFacts {
  graph: ChunkGraph
  /** Whether Vite writes lists of CSS into scripts. It does not for a server, a library or a worker. */
  hasPreloads: boolean
  /** How many stylesheets each page's source has, by its path. */
  sourceSheetCounts: ReadonlyMap<string, number>
}

/** Parts that are named alike and have equal text are one file. A pattern with no name makes all stylesheets alike. */
function namesakeOf(
  { fileName, split }: Sheet,
  graph: ChunkGraph,
  namesakesOf: NamesakeFinder,
): string | undefined {
  const [owner] = graph.ownersOf(fileName)
  if (!owner) return undefined
  const [first] = graph.inLastingOrder(
    namesakesOf(split!.hasNamedParts ? stemOf(owner.chunk.name) : undefined),
  )
  return first === owner ? undefined : graph.identityOf(owner)
}

type NamesakeFinder = (stem: string | undefined) => ChunkGraph['nodes']

function noteCrowding(sheets: Sheet[], { graph, sourceSheetCounts }: ChunkFacts, rules: DeliveryRules): void {
  const listed = new Map(
    sheets.filter((each) => canListParts(each, rules)).map((each) => [each.fileName, each]),
  )
  const partCountOf = (name: string): number => listed.get(name)?.split!.parts.length ?? 1
  for (const entry of listed.size > 0 ? graph.entries : []) {
    const reachable = cssOf(graph.reachableFrom(entry))
    const count = reachable.size + (sourceSheetCounts.get(entry.chunk.facadeModuleId ?? '') ?? 0)
    for (const name of sheetsToLeaveImported(reachable, partCountOf, count)) {
      listed.get(name)!.uses.crowdsIe = true
      listed.delete(name)
    }
  }
}

/** Notes in each stylesheet's record what the chunks do with it. */
export function noteChunkUses(sheets: Sheet[], facts: ChunkFacts, rules: DeliveryRules): void {
  const { graph } = facts
  const { nodes, entries } = graph
  const listed = cssOf(nodes)
  const onPages = cssOf(graph.onPages())
  const preloaded = cssOf(
    facts.hasPreloads ? nodes.flatMap(({ fileName }) => graph.preloadedBy(fileName)) : [],
  )
  const inputs = cssOf(entries.filter(({ css, chunk }) => css.length > 0 && isCssInput(chunk)))
  const urls = new Set(nodes.flatMap(({ chunk }) => [...(chunk.viteMetadata?.importedAssets ?? [])]))
  const lazy = new Set(
    (preloaded.size > 0 ? entries : []).flatMap((entry) => {
      const own = cssOf(graph.onPages([entry]))
      return [...cssOf(graph.reachableFrom(entry))].filter((name) => !own.has(name))
    }),
  )
  const withCss = nodes.filter(({ css }) => css.length > 0)
  let byStem: Map<string, typeof nodes> | undefined
  const namesakesOf: NamesakeFinder = (stem) =>
    stem === undefined ? withCss : (byStem ??= groupBy(withCss, ({ chunk }) => stemOf(chunk.name))).get(stem)!

  for (const sheet of sheets) {
    const { fileName } = sheet
    sheet.uses = {
      addressNeed: urls.has(fileName)
        ? 'a script imports its URL'
        : inputs.has(fileName)
          ? 'it is an input of the build'
          : undefined,
      isListed: listed.has(fileName),
      isOnVitePage: onPages.has(fileName),
      isPreloaded: preloaded.has(fileName),
      isLoadedLazily: lazy.has(fileName),
      namesake: namesakeOf(sheet, graph, namesakesOf),
    }
  }
  if (keepsIeLimit(rules)) noteCrowding(sheets, facts, rules)
}
