import { groupBy } from '@css-splitter/core/collections'
import { stemOf } from '@css-splitter/core/splitting'
import { sheetsToLeaveImported } from '@css-splitter/site/links'
import { type ChunkGraph, cssOf, isPage } from '../../bundler/chunk-graph.ts'
import type { DeliveryRules } from '../../records/output.ts'
import type { Sheet } from '../../records/sheet.ts'
import { keepsIeLimit } from '../configure/load.ts'
import { canListParts } from './decide.ts'
import { addressNeedsOf } from './whole-reasons.ts'

export interface ChunkFacts {
  graph: ChunkGraph
  /** The text of each chunk. */
  codes: string[]
  /** Whether Vite writes lists of CSS into scripts. It does not for a server, a library or a worker. */
  hasPreloads: boolean
  hasManifest: boolean
  /** How many stylesheets each page's source has, by its path. */
  sourceSheetCounts: ReadonlyMap<string, number>
}

/** Stylesheets of one name could come to have a part in common. A pattern with no name makes all namesakes. */
function noteNamesakes(sheets: Sheet[], graph: ChunkGraph): void {
  // A framework may match the parts of its client and server builds by their hashes, which must then be of text alone.
  if (sheets.length === 0 || !graph.entries.some(({ chunk }) => isPage(chunk))) return
  const owners = graph.nodes.filter(({ css }) => css.length > 0)
  const byStem = groupBy(owners, ({ chunk }) => stemOf(chunk.name))
  for (const { fileName, split, uses } of sheets) {
    const owner = graph.ownersOf(fileName)[0]!
    const [first] = graph.inLastingOrder(
      split!.hasNamedParts ? byStem.get(stemOf(owner.chunk.name))! : owners,
    )
    if (first !== owner) uses.namesake = graph.identityOf(owner)
  }
}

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
  const { graph, hasPreloads } = facts
  const { nodes, entries } = graph
  const listed = cssOf(nodes)
  const onPages = cssOf(graph.onPages())
  const preloaded = cssOf(hasPreloads ? nodes.flatMap(({ fileName }) => graph.preloadedBy(fileName)) : [])
  const inScripts = sheets.filter(({ fileName }) => preloaded.has(fileName))
  const lazy = new Set(
    (inScripts.length > 0 ? entries : []).flatMap((entry) => {
      const own = cssOf(graph.onPages([entry]))
      return [...cssOf(graph.reachableFrom(entry))].filter((name) => !own.has(name))
    }),
  )
  const addressNeeds = addressNeedsOf(graph, inScripts, { ...facts, ...rules })

  for (const sheet of sheets) {
    const { fileName } = sheet
    sheet.uses = {
      // A worker's stylesheet brings its own.
      addressNeed: addressNeeds.get(fileName) ?? sheet.uses.addressNeed,
      isListed: listed.has(fileName),
      isOnVitePage: onPages.has(fileName),
      isPreloaded: preloaded.has(fileName),
      isLoadedLazily: lazy.has(fileName),
    }
  }
  if (rules.settings.keepsWhole) noteNamesakes(inScripts, graph)
  if (keepsIeLimit(rules)) noteCrowding(sheets, facts, rules)
}
