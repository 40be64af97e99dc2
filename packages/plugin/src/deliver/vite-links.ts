import { posix } from 'node:path'
import type { ResolvedConfig } from 'vite'
import { type Bundle, type Chunk, chunksOf, type PluginContext } from '../bundle.ts'
import { readPage } from './html-tags.ts'
import type { Load } from '../options.ts'
import type { Output } from '../output.ts'
import { linkMode, type Linking, rewritePages } from './pages.ts'
import { keptAsImports, LINK_REMEDY, warnIfTooManySheets } from './sheet-limit.ts'
import { listParts, reachableCss } from './chunk-css.ts'

/** The address that Vite writes in a page for a file of the bundle. */
function addressOf(config: ResolvedConfig, fileName: string, page: string): string {
  const host = { type: 'asset', hostId: page, hostType: 'html', ssr: Boolean(config.build.ssr) } as const
  const built = config.experimental?.renderBuiltUrl?.(fileName, host)
  return typeof built === 'string' && built ? built : config.base + encodeURI(fileName)
}

/** Makes a Vite build load parts by their own links, when `load` asks for that. */
export class ViteLinks {
  readonly #config: ResolvedConfig
  readonly #mode: Linking['mode']
  /** How many sheets each page's source has, by its path. */
  readonly #sourceSheets = new Map<string, number>()
  readonly #chunkShapes = new WeakMap<Output, string[]>()

  constructor(config: ResolvedConfig, load: Load, legacy: boolean) {
    this.#config = config
    this.#mode = linkMode(load, legacy)
  }

  get #keepsLimit(): boolean {
    return this.#mode === 'link-within-limit'
  }

  notePage(path: string, html: string): void {
    if (this.#keepsLimit) this.#sourceSheets.set(path, readPage(html).sheets)
  }

  noteChunk(
    { name, imports, dynamicImports, viteMetadata }: Omit<Chunk, 'type' | 'code'>,
    output: Output,
  ): void {
    if (!this.#keepsLimit) return
    const shape = JSON.stringify([name, imports, dynamicImports, viteMetadata?.importedCss.size])
    if (!this.#chunkShapes.has(output)) this.#chunkShapes.set(output, [])
    this.#chunkShapes.get(output)!.push(shape)
  }

  /** What decides the parts in a script's preload lists, beyond the file names that Vite hashes. */
  preloadHash(output: Output): string | undefined {
    if (this.#mode === 'import') return undefined
    if (!this.#keepsLimit) return output.hashes.list('hidden').join() || undefined
    // Whether a sheet is linked depends on every other sheet of every page that can load it.
    const shapes = this.#chunkShapes.get(output) ?? []
    return [
      output.hashes.list('all'),
      [...this.#sourceSheets].sort().map(([, count]) => count),
      shapes.toSorted(),
    ].join()
  }

  /** Before Vite writes pages, preloads and manifests. */
  listInChunks(bundle: Bundle, output: Output): void {
    if (this.#mode === 'import') return
    const parts = new Map(output.parts)
    for (const entry of this.#keepsLimit ? entriesOf(bundle) : []) {
      const sheets = reachableCss(entry, bundle)
      const others = this.#sourceSheets.get(entry.facadeModuleId ?? '') ?? 0
      for (const sheet of keptAsImports(sheets, parts, sheets.size + others)) {
        parts.delete(sheet)
        output.keptAsImports.add(sheet)
      }
    }
    listParts(bundle, parts, output.linked)
  }

  /** After Vite has written the pages: for the links that do not come from a chunk. */
  listInPages(context: PluginContext, bundle: Bundle, output: Output): void {
    const config = this.#config
    const sheetsByEntry = new Map(
      entriesOf(bundle).map((entry) => {
        const page =
          entry.facadeModuleId?.endsWith('.html') && posix.relative(config.root, entry.facadeModuleId)
        return [page || entry.fileName, reachableCss(entry, bundle)]
      }),
    )
    const pages = rewritePages(bundle, output, {
      mode: this.#mode,
      addressOf: (fileName, page) => addressOf(config, fileName, page),
      lazySheets: (page) => sheetsByEntry.get(page) ?? new Set(),
    })
    if (this.#mode === 'import' || output.parts.size === 0) return
    const counts = new Map([...sheetsByEntry].map(([name, sheets]) => [name, sheets.size]))
    for (const { fileName, sheets } of pages) counts.set(fileName, sheets)
    const remedy = this.#keepsLimit ? 'Turn build.cssCodeSplit off, or join some sheets.' : LINK_REMEDY
    for (const [name, sheets] of counts) warnIfTooManySheets(context, name, sheets, remedy)
  }
}

function entriesOf(bundle: Bundle): Chunk[] {
  return chunksOf(bundle).filter(({ isEntry }) => isEntry)
}
