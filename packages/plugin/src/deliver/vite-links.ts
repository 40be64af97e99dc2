import { posix } from 'node:path'
import { getOrInsert } from '@css-splitter/core/collections'
import type { ResolvedConfig } from 'vite'
import { type Bundle, type Chunk, chunksOf } from '../bundle.ts'
import { warnIfTooManySheets } from '../log/diagnostics.ts'
import type { Load, PluginSettings } from '../options.ts'
import type { OpenOutput, Output } from '../output.ts'
import { copySharedParts } from '../split/write.ts'
import { addressInPage } from './built-url.ts'
import { entriesInScripts, listParts, pageCss, preloadedCss, reachableCss } from './chunk-css.ts'
import { NONCE_REASON } from './load.ts'
import { rewritePages } from './pages.ts'
import { keepsIeLimit, LINK_REMEDY, sheetsToLeaveImported } from './sheet-limit.ts'
import { readPage } from './tags.ts'

/** Vite writes a listed name into scripts and manifests as it is. */
const NEEDS_ESCAPE = /[#?%]/

/** Makes a Vite build load parts by their own links, when `load` asks for that. */
export class ViteLinks {
  readonly #config: ResolvedConfig
  readonly #load: Load
  readonly #keepsLimit: boolean
  /** Whether chunks list parts. Under `'conditional'` they do only where an entry's imports would be blocked. */
  readonly #listsParts: boolean
  /** How many sheets each page's source has, by its path. */
  readonly #sourceSheets = new Map<string, number>()
  readonly #chunkShapes = new WeakMap<Output, string[]>()

  constructor(config: ResolvedConfig, load: Load, settings: PluginSettings) {
    this.#config = config
    this.#load = load
    this.#keepsLimit = keepsIeLimit(load, settings)
    this.#listsParts = load === 'link' || (load === 'conditional' && Boolean(config.html?.cspNonce))
  }

  async notePage(path: string, html: string): Promise<void> {
    if (this.#keepsLimit && this.#listsParts)
      this.#sourceSheets.set(path, (await readPage(html)).ieSheetCount)
  }

  noteChunk(
    { name, imports, dynamicImports, viteMetadata }: Omit<Chunk, 'type' | 'code'>,
    output: Output,
  ): void {
    if (!this.#keepsLimit) return
    const shape = JSON.stringify([name, imports, dynamicImports, viteMetadata?.importedCss.size])
    getOrInsert(this.#chunkShapes, output, () => []).push(shape)
  }

  /** What decides the parts in a script's preload lists, beyond the file names that Vite hashes. */
  preloadHash(output: Output): string | undefined {
    const { hashes } = output
    if (!this.#listsParts || hashes.list('all').length === 0) return undefined
    // Which sheet gets a copy of a shared part depends on the others.
    if (!this.#keepsLimit) return [this.#load, hashes.list(hashes.sharesParts ? 'all' : 'hidden')].join()
    // Whether a sheet is linked depends on every other sheet of every page that can load it.
    const shapes = this.#chunkShapes.get(output) ?? []
    return [
      this.#load,
      hashes.list('all'),
      [...this.#sourceSheets].sort().map(([, count]) => count),
      shapes.toSorted(),
    ].join()
  }

  /** Before Vite writes pages, preloads and manifests. */
  listInChunks(open: OpenOutput): void {
    const { bundle, output } = open
    if (!this.#listsParts) return
    copySharedParts(open)
    const parts = new Map(output.parts)
    if (this.#load === 'conditional') for (const sheet of pageCss(bundle)) parts.delete(sheet)
    for (const [entry, names] of parts) {
      if (!names.some((name) => NEEDS_ESCAPE.test(name))) continue
      parts.delete(entry)
      if (preloadedCss(bundle).has(entry)) output.keptAsImports.add(entry)
    }
    for (const entry of this.#keepsLimit ? entriesOf(bundle) : []) {
      const sheets = reachableCss(entry, bundle)
      const others = this.#sourceSheets.get(entry.facadeModuleId ?? '') ?? 0
      for (const sheet of sheetsToLeaveImported(sheets, parts, sheets.size + others)) {
        parts.delete(sheet)
        output.keptAsImports.add(sheet)
      }
    }
    listParts(bundle, parts, output.linked)
  }

  /** After Vite has written the pages: for the links that do not come from a chunk. */
  async listInPages(open: OpenOutput): Promise<void> {
    const { context, bundle, output } = open
    const config = this.#config
    const sheetsByEntry = new Map(
      entriesOf(bundle).map((entry) => {
        const page =
          entry.facadeModuleId?.endsWith('.html') && posix.relative(config.root, entry.facadeModuleId)
        return [page || entry.fileName, reachableCss(entry, bundle)]
      }),
    )
    const preloaded = preloadedCss(bundle)
    const pages = await rewritePages(open, {
      load: this.#load,
      addressOf: (fileName, page) => addressInPage(config, fileName, page),
      lazySheets: (page) => sheetsByEntry.get(page) ?? new Set(),
      preloaded,
    })
    if (this.#load === 'import' || output.parts.size === 0) return
    if (config.html?.cspNonce) {
      const kept = pages.flatMap((page) => page.kept)
      warnOfBlockedImports(open, new Set([...kept, ...preloaded, ...entriesInScripts(bundle, output)]))
    }
    const counts = new Map([...sheetsByEntry].map(([name, sheets]) => [name, sheets.size]))
    for (const { fileName, sheets } of pages) counts.set(fileName, sheets)
    const remedy = this.#keepsLimit ? 'Turn build.cssCodeSplit off, or join some sheets.' : LINK_REMEDY
    for (const [name, sheets] of counts) warnIfTooManySheets(context, name, sheets, remedy)
  }
}

/** Warns of each sheet that is still loaded through its entry, whose imports a policy of nonces blocks. */
function warnOfBlockedImports({ context, output }: OpenOutput, inUse: Set<string>): void {
  for (const entry of output.parts.keys()) {
    if (output.linked.has(entry) && !inUse.has(entry)) continue
    const message = `${entry} is loaded by its one address, and imports its parts. But ${NONCE_REASON}. Allow the parts' origin in style-src, or leave the sheet whole with the exclude option.`
    context.warn({ message, pluginCode: 'blocked-imports' })
  }
}

function entriesOf(bundle: Bundle): Chunk[] {
  return chunksOf(bundle).filter(({ isEntry }) => isEntry)
}
