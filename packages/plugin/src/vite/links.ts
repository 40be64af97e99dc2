import { posix } from 'node:path'
import type { ResolvedConfig } from 'vite'
import { type Bundle, type Chunk, chunksOf, type Context } from '../bundle.ts'
import { readPage } from '../html-tags.ts'
import type { PluginSettings } from '../options.ts'
import type { Output } from '../output.ts'
import { linkMode, type Linking, rewritePages } from '../pages.ts'
import { keptAsImports, LINK_REMEDY, warnIfTooManySheets } from '../sheet-limit.ts'
import { listParts, reachableCss } from './chunk-css.ts'

/** The address that Vite writes in a page for a file of the bundle. */
function addressOf(config: ResolvedConfig, fileName: string, page: string): string {
  const host = { type: 'asset', hostId: page, hostType: 'html', ssr: Boolean(config.build.ssr) } as const
  const built = config.experimental?.renderBuiltUrl?.(fileName, host)
  return typeof built === 'string' && built ? built : config.base + encodeURI(fileName)
}

/** Makes a Vite build load parts by their own links, when `load` asks for that. */
export class Links {
  readonly #config: ResolvedConfig
  readonly #mode: Linking['mode']
  /** How many sheets each page's source has, by its path. */
  readonly #sourceSheets = new Map<string, number>()

  constructor(config: ResolvedConfig, settings: PluginSettings) {
    this.#config = config
    this.#mode = linkMode(settings)
    if (this.#mode !== 'import' && 'chunkImportMap' in config.build && config.build.chunkImportMap) {
      this.#mode = 'import'
      const cause =
        "build.chunkImportMap would leave old lists of parts in cached scripts, so load: 'link' is ignored"
      config.logger.warn(`[plugin css-splitter] ${cause}. Turn one of the two off.`)
    }
  }

  /** Whether the sheets that one chunk lists can depend on the size of any other sheet. */
  get dependsOnAllSheets(): boolean {
    return this.#mode === 'link-within-limit'
  }

  notePage(path: string, html: string): void {
    if (this.dependsOnAllSheets) this.#sourceSheets.set(path, readPage(html).sheets)
  }

  /** Before Vite writes pages, preloads and manifests. */
  listInChunks(bundle: Bundle, output: Output): void {
    if (this.#mode === 'import') return
    const parts = new Map(output.parts)
    for (const entry of this.dependsOnAllSheets ? entriesOf(bundle) : []) {
      const sheets = reachableCss(entry, bundle)
      const others = this.#sourceSheets.get(entry.facadeModuleId ?? '') ?? 0
      for (const sheet of keptAsImports(sheets, parts, sheets.size + others)) parts.delete(sheet)
    }
    listParts(bundle, parts)
  }

  /** After Vite has written the pages: for the links that do not come from a chunk. */
  listInPages(context: Context, bundle: Bundle, output: Output): void {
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
    const remedy = this.dependsOnAllSheets ? 'Turn build.cssCodeSplit off, or join some sheets.' : LINK_REMEDY
    for (const [name, sheets] of counts) warnIfTooManySheets(context, name, sheets, remedy)
  }
}

function entriesOf(bundle: Bundle): Chunk[] {
  return chunksOf(bundle).filter(({ isEntry }) => isEntry)
}
