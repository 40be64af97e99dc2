import { posix } from 'node:path'
import { getOrInsert } from '@css-splitter/core/collections'
import { sheetsToLeaveImported } from '@css-splitter/site/links'
import { readPageSheets } from '@css-splitter/site/pages'
import type { ResolvedConfig } from 'vite'
import type { Chunk } from '../bundle.ts'
import { warnIfTooManySheets } from '../log/diagnostics.ts'
import type { OpenOutput, Output } from '../output.ts'
import { copySharedParts, writeParts } from '../split/write.ts'
import { ChunkGraph, isCssEntry, isPage } from './chunk-graph.ts'
import { isForMediaAlone, keepsIeLimit, NONCE_REASON, TOO_MANY_LINKS_REMEDY } from './load.ts'
import { linkPages } from './pages.ts'
import { baseOf } from './vite-urls.ts'

/** Vite writes a listed name into scripts and manifests as it is. */
const NEEDS_ESCAPE = /[#?%]/

type RenderedChunk = Omit<Chunk, 'type' | 'code'>

/** Puts the parts in Vite's lists of CSS, from which it writes links, preloads and manifests, and then in its pages. */
export class ViteLists {
  readonly #config: ResolvedConfig
  /** How many stylesheets each page's source has, by its path. */
  readonly #sourceSheets = new Map<string, number>()
  readonly #chunkShapes = new WeakMap<Output, string[]>()

  constructor(config: ResolvedConfig) {
    this.#config = config
  }

  notePage(path: string, html: string): void {
    this.#sourceSheets.set(path, readPageSheets(html).ieSheetCount)
  }

  noteChunk({ name, imports, dynamicImports, viteMetadata }: RenderedChunk, output: Output): void {
    const shape = JSON.stringify([name, imports, dynamicImports, viteMetadata?.importedCss.size])
    getOrInsert(this.#chunkShapes, output, () => []).push(shape)
  }

  /** What decides the parts in a script's preload lists, beyond the file names that Vite hashes. */
  preloadHash(output: Output): string | undefined {
    const { hashes, load } = output
    if (!this.#listsParts(output) || hashes.list('all').length === 0) return undefined
    // Which stylesheet gets a copy of a shared part depends on the others.
    if (!keepsIeLimit(output)) return [load, hashes.list(hashes.sharesParts ? 'all' : 'hidden')].join()
    // Whether a stylesheet is linked depends on every other one of every page that can load it.
    const sheetCounts = [...this.#sourceSheets].sort().map(([, count]) => count)
    return [load, hashes.list('all'), sheetCounts, this.#chunkShapes.get(output)?.toSorted()].join()
  }

  /** Before Vite writes pages, preloads and manifests. */
  listInChunks(open: OpenOutput): void {
    const { bundle, output } = open
    if (!this.#listsParts(output) || output.written.size === 0) return
    const graph = new ChunkGraph(bundle)
    const lists = graph.chunks.flatMap(
      (chunk) => (!isCssEntry(chunk) && chunk.viteMetadata?.importedCss) || [],
    )
    const entries = this.#chooseSheets(new Set(lists.flatMap((list) => [...list])), graph, output)
    for (const entry of entries) {
      writeParts(open, entry)
      output.linked.add(entry)
    }
    copySharedParts(open)
    for (const list of lists.filter((each) => [...each].some((sheet) => entries.has(sheet)))) {
      const sheets = [...list].flatMap((sheet) => (entries.has(sheet) ? output.parts.get(sheet)! : sheet))
      // Vite holds on to this very set.
      list.clear()
      for (const sheet of sheets) list.add(sheet)
    }
  }

  /** After Vite has written the pages: for the links that do not come from a chunk. */
  listInPages(open: OpenOutput): void {
    const { context, bundle, output } = open
    const config = this.#config
    if (output.written.size === 0) return
    const graph = new ChunkGraph(bundle)
    const countsSheets = output.load !== 'import' && output.settings.isForIe
    const nameOf = (entry: Chunk): string =>
      isPage(entry) ? posix.relative(config.root, entry.facadeModuleId!) : entry.fileName
    const sheetsByEntry = new Map(
      (countsSheets ? graph.entries : []).map((entry) => [nameOf(entry), graph.reachableCss(entry)]),
    )
    const preloaded = graph.preloadedCss()
    const scriptsOf = (page: string): { lazySheets?: Set<string>; preloaded: Set<string> } => ({
      lazySheets: sheetsByEntry.get(page),
      preloaded,
    })
    const sheetsByPage = linkPages(open, baseOf(config, output), scriptsOf)
    noteUsesByName(output, graph, preloaded)

    if (config.html?.cspNonce && !output.settings.keepsWhole) warnOfBlockedImports(open)
    if (!countsSheets || output.parts.size === 0) return
    const counts = new Map([
      ...[...sheetsByEntry].map(([name, { size }]) => [name, size] as const),
      ...sheetsByPage,
    ])
    const remedy = keepsIeLimit(output)
      ? 'Turn build.cssCodeSplit off, or join some stylesheets.'
      : TOO_MANY_LINKS_REMEDY
    for (const [name, count] of counts) warnIfTooManySheets(context, name, count, remedy)
  }

  /** Under `'conditional'`, chunks list parts only where an entry's imports would be blocked. */
  #listsParts({ load, settings }: Output): boolean {
    // A library's users import its stylesheet by name.
    if (settings.keepsWhole && this.#config.build.lib) return false
    return load === 'link' || (load === 'conditional' && Boolean(this.#config.html?.cspNonce))
  }

  /** Those of the stylesheets that chunks list whose parts are to be listed instead. */
  #chooseSheets(listed: Set<string>, graph: ChunkGraph, output: Output): Set<string> {
    const [onPages, preloaded] = [graph.pageCss(), graph.preloadedCss()]
    const isWanted = (entry: string): boolean => {
      // Only a page's own links can carry a conditional comment, or `media`.
      if (output.load === 'conditional') return !onPages.has(entry)
      return onPages.has(entry) || !isForMediaAlone(output.settings)
    }
    const chosen = new Set([...listed].filter((entry) => output.partsOf(entry) && isWanted(entry)).sort())
    for (const entry of chosen) {
      if (!output.partsOf(entry)!.some(({ fileName }) => NEEDS_ESCAPE.test(fileName))) continue
      chosen.delete(entry)
      if (preloaded.has(entry)) output.keptAsImports.add(entry)
    }
    const partCountOf = (entry: string): number => (chosen.has(entry) ? output.partsOf(entry)!.length : 1)
    for (const chunk of keepsIeLimit(output) ? graph.entries : []) {
      const sheets = graph.reachableCss(chunk)
      const others = this.#sourceSheets.get(chunk.facadeModuleId ?? '') ?? 0
      for (const entry of sheetsToLeaveImported(sheets, partCountOf, sheets.size + others)) {
        chosen.delete(entry)
        output.keptAsImports.add(entry)
      }
    }
    return chosen
  }
}

function noteUsesByName({ loadedByName, written }: Output, graph: ChunkGraph, preloaded: Set<string>): void {
  for (const sheet of preloaded) if (written.has(sheet)) loadedByName.set(sheet, 'only a script links it')
  for (const chunk of graph.chunks) {
    // The assets of a page's chunk include those of the page's own tags.
    const isInScript = (name: string): boolean =>
      written.has(name) && (!isPage(chunk) || chunk.code.includes(encodeURI(posix.basename(name))))
    const sheets = [...(chunk.viteMetadata?.importedAssets ?? [])].filter(isInScript)
    for (const sheet of sheets) loadedByName.set(sheet, 'a script imports its URL')
  }
}

/** Warns of each stylesheet that is still loaded through its entry, whose imports a nonce-only policy blocks. */
function warnOfBlockedImports({ context, output }: OpenOutput): void {
  for (const entry of output.parts.keys()) {
    if (output.linked.has(entry) && !output.loadedByName.has(entry)) continue
    const message = `${entry} is loaded by its one address, and imports its parts. But ${NONCE_REASON}. Allow the parts' origin in style-src, or set fallback: 'whole' or ${output.excludeOption(entry)}.`
    context.warn({ message, pluginCode: 'blocked-imports' })
  }
}
