// Vite writes a script's preload lists after it has hashed the script. So once every chunk is rendered, each
// stylesheet's delivery is decided ahead, and a script's hash takes in just what its lists will come to hold.

import { memoize } from '@css-splitter/core/collections'
import { type Bundle, chunksOf, type PluginContext, type RenderedChunk } from '../bundle.ts'
import { type ChunkGraph, type ChunkNode, cssOf } from '../decide/chunk-graph.ts'
import { type ChunkFacts, noteChunkUses } from '../decide/chunk-uses.ts'
import { decideAll } from '../decide/decide.ts'
import type { OpenOutput, Output } from '../output.ts'
import { hasParts, listedPartsOf, newSheet, partsOf, preloadedPartsOf, type Sheet } from '../sheet.ts'
import { type Coverage, scriptsHoldingCss } from './hidden-css.ts'
import { renameScripts } from './rename-scripts.ts'

/**
 * What an output's scripts call a CSS file:
 * - `'names'`: its real name;
 * - `'either'`: that, or its key in an import map;
 * - `'keys'`: only its key;
 * - `'lasting-keys'`: the same, with real names kept out of Vite's hash, so that an edit to CSS renames no script.
 */
export type ScriptNaming = 'names' | 'either' | 'keys' | 'lasting-keys'

interface Forecast {
  graph: ChunkGraph
  /** What preload lists will hold in place of each stylesheet whose parts they list. */
  listings: Map<string, string>
}

const waitingFor = memoize<object, (() => void)[]>(() => [])

/** Settles once each of an output's chunks has asked. Rollup renders them all at once, and hashes each when it is done. */
export function whenAllRendered(chunks: Record<string, unknown>): Promise<null> {
  return new Promise((resolve) => {
    const waiting = waitingFor(chunks)
    waiting.push(() => resolve(null))
    if (waiting.length === Object.keys(chunks).length) for (const release of waiting) release()
  })
}

export class ScriptHashes {
  readonly #output: Output
  readonly #naming: ScriptNaming
  readonly #factsOf: (chunks: RenderedChunk[]) => ChunkFacts
  readonly #chunks: RenderedChunk[] = []
  readonly #hidden = new Map<Set<string>, string[]>()
  #forecast: Forecast | undefined

  constructor(output: Output, naming: ScriptNaming, factsOf: (chunks: RenderedChunk[]) => ChunkFacts) {
    this.#output = output
    this.#naming = naming
    this.#factsOf = factsOf
  }

  noteChunk(chunk: RenderedChunk): void {
    this.#chunks.push(chunk)
  }

  /** Before Vite mixes the names of a chunk's CSS files into its hash. */
  hideNames(context: PluginContext, { viteMetadata }: RenderedChunk): void {
    if (this.#naming !== 'lasting-keys' || !viteMetadata?.importedCss.size) return
    this.#forecastOf(context)
    this.#hidden.set(viteMetadata.importedCss, [...viteMetadata.importedCss])
    viteMetadata.importedCss.clear()
  }

  /** After that. Gives what the plugin adds to the chunk's hash. */
  hashOf(context: PluginContext, chunk: RenderedChunk): string {
    const list = chunk.viteMetadata?.importedCss
    for (const name of (list && this.#hidden.get(list)) ?? []) list!.add(name)
    if (chunk.dynamicImports.length === 0) return ''
    const { graph, listings } = this.#forecastOf(context)
    if (this.#naming === 'names') {
      const names = listings.size > 0 ? [...cssOf(graph.preloadedBy(chunk.fileName))] : []
      return names.flatMap((name) => listings.get(name) ?? []).join()
    }

    // Equal stylesheets are one file, which scripts know by the key of its first owner.
    const keyOf = (node: ChunkNode, name: string): string => {
      const owner = graph.ownersOf(name)[0]!
      return [owner.chunk.name, owner === node ? '' : graph.identityOf(owner), listings.get(name)].join()
    }
    return graph
      .preloadedBy(chunk.fileName)
      .flatMap((node) => node.css.map((name) => keyOf(node, name)))
      .join(';')
  }

  /** Whether any script was hashed with parts in its lists. */
  get hasForeseenParts(): boolean {
    return Boolean(this.#forecast?.listings.size)
  }

  /** Renames the scripts whose lists will not be as they were hashed, as after another plugin's edit to a stylesheet. */
  renameIfUnforeseen(open: OpenOutput, graph: ChunkGraph): void {
    const changed = new Map(
      [...cssOf(graph.nodes)].flatMap((name) => {
        const listing = this.#listingOf(this.#output.sheets.get(name))
        return listing === this.#forecast?.listings.get(name) ? [] : [[name, listing ?? 'whole'] as const]
      }),
    )
    const salts = (changed.size > 0 ? graph.nodes : []).flatMap(({ fileName }) => {
      const salt = [...cssOf(graph.preloadedBy(fileName))].map((name) => changed.get(name) ?? '')
      return salt.some(Boolean) ? [[fileName, salt.join()] as const] : []
    })
    renameScripts(open, new Map(salts))
  }

  /** Gives the step that renames scripts which hold CSS after all. It runs last of all, where chunks have no metadata. */
  lastStep({ bundle }: OpenOutput): ((context: PluginContext, bundle: Bundle) => void) | undefined {
    if (!this.#holdsOnlyKeys) return undefined
    const coverages = new Map(
      chunksOf(bundle).map(({ preliminaryFileName, viteMetadata }): [string, Coverage] => {
        const { importedCss = new Set<string>(), importedAssets = [] } = viteMetadata ?? {}
        const hidden = this.#hidden.get(importedCss)?.flatMap((name) => this.#filesWithRulesOf(name)) ?? []
        return [preliminaryFileName, { hidden, hashed: [...importedAssets] }]
      }),
    )
    const parts = this.#output.splitSheets.flatMap((sheet) => listedPartsOf(sheet) ?? [])
    const unhashed = [...parts.map(({ fileName }) => fileName), ...[...this.#hidden.values()].flat()]
    return (context, last) => {
      const holders = scriptsHoldingCss(last, unhashed, (chunk) => coverages.get(chunk.preliminaryFileName))
      renameScripts({ context, bundle: last }, holders)
    }
  }

  get #holdsOnlyKeys(): boolean {
    return this.#naming === 'keys' || this.#naming === 'lasting-keys'
  }

  #filesWithRulesOf(name: string): string[] {
    const sheet = this.#output.sheets.get(name)
    return sheet && hasParts(sheet) ? partsOf(sheet).map(({ fileName }) => fileName) : [name]
  }

  #listingOf(sheet: Sheet | undefined): string | undefined {
    const parts = preloadedPartsOf(sheet)
    return (
      parts && (this.#holdsOnlyKeys ? String(parts.length) : parts.map(({ fileName }) => fileName).join())
    )
  }

  #forecastOf(context: PluginContext): Forecast {
    if (this.#forecast) return this.#forecast
    const { earlySplits, rules } = this.#output
    const facts = this.#factsOf(this.#chunks)
    const listed = [...cssOf(facts.graph.nodes)]
    const sheets = new Map<string, Sheet>()
    for (const { file, path, matcher, split } of rules.listsParts ? earlySplits.all : []) {
      if (!split?.depth || !listed.some((fileName) => matcher.test(fileName))) continue
      // An asset with the text of an earlier one is that one, so this only asks for its name.
      const fileName = context.getFileName(context.emitFile({ type: 'asset', ...file }))
      if (matcher.test(fileName) && !sheets.has(fileName))
        sheets.set(fileName, newSheet(fileName, path, split.namedAs(fileName)))
    }
    if (sheets.size > 0) noteChunkUses([...sheets.values()], facts, rules)
    decideAll(sheets.values(), rules)
    const listings = new Map<string, string>()
    for (const [fileName, sheet] of sheets) {
      const listing = this.#listingOf(sheet)
      if (listing) listings.set(fileName, listing)
    }
    return (this.#forecast = { graph: facts.graph, listings })
  }
}
