// Vite writes a script's preload lists after it has hashed the script. So once every chunk is rendered, each
// stylesheet's delivery is decided ahead, and a script's hash takes in just what its lists will come to hold.

import { memoize } from '@css-splitter/core/collections'
import { baseNameOf } from '@css-splitter/core/splitting'
import type { PluginContext, RenderedChunk } from '../bundle.ts'
import { ChunkGraph, type ChunkNode, cssOf } from '../decide/chunk-graph.ts'
import { type ChunkFacts, noteChunkUses } from '../decide/chunk-uses.ts'
import { decideAll } from '../decide/decide.ts'
import type { OpenOutput, Output } from '../output.ts'
import { listedPartsOf, newSheet, type Sheet } from '../sheet.ts'
import { renameScripts } from './rename-scripts.ts'

/** What an output's scripts call a CSS file. */
export interface ScriptNaming {
  /** Whether Vite writes an import map, with a key for each stylesheet. */
  hasImportMap: boolean
  /** Whether scripts hold only those keys, and no file's real name. */
  holdsOnlyKeys: boolean
  /** Whether the real names are kept out of Vite's hash, so that an edit to CSS renames no script. */
  hidesNames: boolean
}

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
    if (!this.#naming.hidesNames || !viteMetadata?.importedCss.size) return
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
    if (listings.size === 0 && !this.#naming.hasImportMap) return ''
    const preloaded = graph.preloadedBy(chunk.fileName)
    if (!this.#naming.hasImportMap)
      return [...cssOf(preloaded)].flatMap((name) => listings.get(name) ?? []).join()

    // Equal stylesheets are one file, which scripts know by the key of its first owner.
    const keyOf = (node: ChunkNode, name: string): string => {
      const [owner] = graph.ownersOf(name)
      return [node.chunk.name, owner === node ? '' : graph.identityOf(owner!), listings.get(name)].join()
    }
    return preloaded.flatMap((node) => node.css.map((name) => keyOf(node, name))).join(';')
  }

  /** Whether any script was hashed with parts in its lists. */
  get hasForeseenParts(): boolean {
    return Boolean(this.#forecast?.listings.size)
  }

  /** Renames the scripts whose lists will not be as they were hashed, as after another plugin's edit to a stylesheet. */
  renameIfUnforeseen(open: OpenOutput, graph: ChunkGraph): void {
    const changed = new Map(
      [...cssOf(graph.nodes)].flatMap((name) => {
        const sheet = this.#output.sheets.get(name)
        const listing = sheet && this.#listingOf(sheet)
        return listing === this.#forecast?.listings.get(name) ? [] : [[name, listing ?? 'whole'] as const]
      }),
    )
    const salts = (changed.size > 0 ? graph.nodes : []).flatMap(({ fileName }) => {
      const salt = [...cssOf(graph.preloadedBy(fileName))].map((name) => changed.get(name) ?? '')
      return salt.some(Boolean) ? [[fileName, salt.join()] as const] : []
    })
    renameScripts(open, new Map(salts))
  }

  /** Renames the scripts that hold a CSS file's real name after all: a plugin may write one, or a later Vite. */
  renameIfNamesShow(open: OpenOutput): void {
    if (!this.#naming.holdsOnlyKeys) return
    const parts = this.#output.splitSheets.flatMap((sheet) => listedPartsOf(sheet) ?? [])
    const unhashed = [...parts.map(({ fileName }) => fileName), ...[...this.#hidden.values()].flat()]
    const names = new Set(unhashed.map(baseNameOf))
    const lengths = [...new Set([...names].map(({ length }) => length))]
    const salts = Object.values(names.size > 0 ? open.bundle : {}).flatMap((file) => {
      if (file.type !== 'chunk') return []
      const { code, fileName, viteMetadata } = file
      // An address that a script imports was in its text when it was hashed.
      const wasHashed = (name: string): boolean =>
        [...(viteMetadata?.importedAssets ?? [])].some((asset) => asset.endsWith(name))
      const showsName = [...code.matchAll(/\.css/gi)].some(({ index }) =>
        lengths
          .map((length) => code.slice(Math.max(0, index + 4 - length), index + 4))
          .some((name) => names.has(name) && !wasHashed(name)),
      )
      return showsName ? [[fileName, code] as const] : []
    })
    renameScripts(open, new Map(salts))
  }

  #listingOf(sheet: Sheet): string | undefined {
    const parts = sheet.uses.isPreloaded ? listedPartsOf(sheet) : undefined
    return (
      parts &&
      (this.#naming.holdsOnlyKeys ? String(parts.length) : parts.map(({ fileName }) => fileName).join())
    )
  }

  #forecastOf(context: PluginContext): Forecast {
    if (this.#forecast) return this.#forecast
    const { earlySplits, rules } = this.#output
    const facts = this.#factsOf(this.#chunks)
    const listed = [...cssOf(facts.graph.nodes)]
    const sheets = new Map<string, Sheet>()
    for (const { source, name, path, matcher, split } of rules.listsParts ? earlySplits.all : []) {
      if (!split?.depth || !listed.some((fileName) => matcher.test(fileName))) continue
      // An asset with the text of an earlier one is that one, so this only asks for its name.
      const fileName = context.getFileName(context.emitFile({ type: 'asset', name, source }))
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
