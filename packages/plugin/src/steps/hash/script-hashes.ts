// Vite writes a script's preload lists after it has hashed the script. So once every chunk is rendered, each
// stylesheet's delivery is decided ahead, and a script's hash takes in just what its lists will come to hold.

import { memoize } from '@css-splitter/core/collections'
import type { Bundle, OutputOptions, PluginContext, RenderedChunk } from '../../bundler/bundle.ts'
import { type ChunkGraph, type ChunkNode, cssOf } from '../../bundler/chunk-graph.ts'
import { leaveCssOutOfHash, onViteEdits } from '../../bundler/vite-hooks.ts'
import type { Output } from '../../records/output.ts'
import { newSheet, preloadedPartsOf, type Sheet } from '../../records/sheet.ts'
import { type ChunkFacts, noteChunkUses } from '../decide/chunk-uses.ts'
import { decideAll } from '../decide/decide.ts'
import { replaceImportedCss } from '../link/lists.ts'
import { compareScripts, newKeptNames, noteScripts } from './kept-names.ts'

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
  sheets: Map<string, Sheet>
  /** What preload lists will hold in place of each stylesheet whose parts they list. */
  listings: Map<string, string>
}

export class ScriptHashes {
  readonly kept = newKeptNames()
  readonly #output: Output
  readonly #naming: ScriptNaming
  readonly #factsOf: (chunks: RenderedChunk[]) => ChunkFacts
  readonly #earlierPlugins: string[]
  readonly #chunks: RenderedChunk[] = []
  readonly #codes = new Map<RenderedChunk, string>()
  readonly #waitingFor = memoize<object, (() => void)[]>(() => [])
  #forecast: Forecast | undefined

  constructor(
    output: Output,
    naming: ScriptNaming,
    factsOf: (chunks: RenderedChunk[]) => ChunkFacts,
    earlierPlugins: string[],
  ) {
    this.#output = output
    this.#naming = naming
    this.#factsOf = factsOf
    this.#earlierPlugins = earlierPlugins
  }

  get usesKeys(): boolean {
    return this.#naming === 'keys' || this.#naming === 'lasting-keys'
  }

  /** Settles once each of an output's chunks has asked. Rollup renders them all at once, and hashes each when it is done. */
  whenAllRendered(chunks: Record<string, unknown>): Promise<null> {
    return new Promise((resolve) => {
      const waiting = this.#waitingFor(chunks)
      waiting.push(() => resolve(null))
      if (waiting.length === Object.keys(chunks).length) for (const release of waiting) release()
    })
  }

  noteChunk(chunk: RenderedChunk, code: string, options: OutputOptions): void {
    if (this.#chunks.push(chunk) === 1 && this.#naming === 'lasting-keys')
      this.#compareAroundViteEdits(options)
    this.#codes.set(chunk, code)
    if (this.#naming !== 'lasting-keys' || !chunk.viteMetadata?.importedCss.size) return
    leaveCssOutOfHash(chunk)
    // A name with no hash promises nothing.
    if (chunk.fileName.includes('!~{')) this.kept.scripts.add(chunk.fileName)
  }

  /** Gives what the plugin adds to the chunk's hash. */
  hashOf(context: PluginContext, chunk: RenderedChunk): string {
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

  /** Keeps preload lists from getting parts that their scripts were not hashed with. */
  holdToForecast(sheets: Sheet[]): void {
    const forecast = this.#forecast
    for (const { fileName, isEditedLate, uses } of forecast ? sheets : []) {
      const expected = forecast!.sheets.get(fileName)
      uses.isUnforeseen = isEditedLate || !expected
      uses.addressNeed ??= expected?.uses.addressNeed
    }
  }

  /** How many keys for a stylesheet's parts the scripts were hashed with. */
  hashedCountOf(name: string): number {
    return (this.usesKeys && preloadedPartsOf(this.#forecast?.sheets.get(name))?.length) || 0
  }

  /** Has Vite write these keys into preload lists in place of these stylesheets. Pages and manifests get the names. */
  listByKeys(options: OutputOptions, graph: ChunkGraph, keysBySheet: Map<string, string[]>): void {
    const chunks = graph.nodes.map(({ chunk }) => chunk)
    if (keysBySheet.size === 0) return
    onViteEdits(options, (edit) =>
      edit === 'preload-lists' ? replaceImportedCss(chunks, keysBySheet) : undefined,
    )
  }

  #compareAroundViteEdits(options: OutputOptions): void {
    onViteEdits(options, (_, bundle: Bundle) => {
      compareScripts(this.kept, (name) => (bundle[name]?.type === 'chunk' ? bundle[name].code : undefined))
      return () => noteScripts(this.kept, bundle)
    })
  }

  #listingOf(sheet: Sheet | undefined): string | undefined {
    const parts = preloadedPartsOf(sheet)
    if (!parts || this.usesKeys) return parts && String(parts.length)
    // If one of those plugins edits the stylesheet, the list will name its own file after all.
    return [...parts.map(({ fileName }) => fileName), ...this.#earlierPlugins].join()
  }

  #forecastOf(context: PluginContext): Forecast {
    if (this.#forecast) return this.#forecast
    const { earlySplits, rules } = this.#output
    const facts = { ...this.#factsOf(this.#chunks), codes: [...this.#codes.values()] }
    this.#codes.clear()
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
    return (this.#forecast = { graph: facts.graph, sheets, listings })
  }
}
