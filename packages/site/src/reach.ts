import { getOrInsert, groupBy } from '@css-splitter/core/collections'
import type { Addresses, Resolve } from './addresses.ts'
import { PAGE, type SiteFiles } from './files.ts'
import { IMPORT_MAP_FILE, type ImportMap, readImportMap } from './import-map.ts'
import { filesMeantBy, type Mention, type Preloads, preloadListsIn, scriptsNamedIn } from './mentions.ts'
import { type PageSheets, readPageSheets } from './page/sheets.ts'

export interface OpenPage extends PageSheets {
  resolve: Resolve
}

/** Which scripts a page can come to run, and where their addresses lead under its import map. */
export class ScriptGraph {
  readonly files: SiteFiles
  readonly addresses: Addresses
  readonly #pages: string[]
  readonly #opened = new Map<string, OpenPage>()
  readonly #mapsByText = new Map<string, ImportMap>()
  readonly #mapsByPage = new Map<string, ImportMap>()
  readonly #named = new Map<ImportMap, Map<string, string[]>>()
  readonly #reached = new Map<string, Set<string>>()
  readonly #preloads = new Map<string, Preloads>()
  readonly #meantMaps = new Map<ImportMap, ImportMap>()
  #mapInFiles: ImportMap | undefined
  #distinctMaps: ImportMap[] | undefined

  constructor(files: SiteFiles, addresses: Addresses, starts: string[]) {
    this.files = files
    this.addresses = addresses
    this.#pages = starts.filter((name) => PAGE.test(name))
  }

  open(page: string): OpenPage {
    return getOrInsert(this.#opened, page, () => {
      const sheets = readPageSheets(this.files.text(page) ?? '', page)
      return { ...sheets, resolve: this.addresses.inPage(page, sheets) }
    })
  }

  /** The import map that a page holds, as a browser reads it there. It is empty for a page with none. */
  ownMapOf(page: string): ImportMap {
    return getOrInsert(this.#mapsByPage, page, () => {
      const { importMaps, resolve } = this.open(page)
      const text = importMaps.join()
      // Pages share a map whose addresses mean the same in every folder.
      const key = /"\.\.?\//.test(text) ? `${resolve('./')},${text}` : text
      return getOrInsert(this.#mapsByText, key, () => readImportMap(importMaps, resolve))
    })
  }

  /** The import map that the build wrote to a file, such as `importmap.json`. */
  mapInFiles(): ImportMap {
    return (this.#mapInFiles ??= readImportMap(
      [...this.files.names].flatMap((name) => (IMPORT_MAP_FILE.test(name) && this.files.text(name)) || []),
      (address) => this.addresses.resolve(address, ''),
    ))
  }

  /** The map that a page is meant to have: its own, with the one in the files if it has none of that one's keys. */
  mapOf(page: string): ImportMap {
    const [own, inFiles] = [this.ownMapOf(page), this.mapInFiles()]
    if (own.size === 0) return inFiles
    return getOrInsert(this.#meantMaps, own, () =>
      [...own.keys()].some((key) => inFiles.has(key)) ? own : new Map([...inFiles, ...own]),
    )
  }

  /** Those under which a script may run. */
  mapsFor(script: string): ImportMap[] {
    const mapsOf = (pages: string[]): ImportMap[] =>
      pages.length > 0 ? [...new Set(pages.map((page) => this.mapOf(page)))] : [this.mapInFiles()]
    const all = (this.#distinctMaps ??= mapsOf(this.#pages))
    return all.length > 1 ? mapsOf(this.pagesOf(script)) : all
  }

  /** The file that an address in a script stands for: one that exists, or else the likeliest. */
  fileAt(address: string, script: string, map?: ImportMap): string | undefined {
    const meant = filesMeantBy(address, script, this.addresses).map((name) => map?.get(name) ?? name)
    return meant.find((name) => this.files.names.has(name)) ?? meant.at(-1)
  }

  preloadsOf(script: string): Preloads {
    return getOrInsert(this.#preloads, script, () => preloadListsIn(this.files.text(script) ?? ''))
  }

  /** The files that a preload list links. Several keys of a map may lead to one file, which Vite's helper links once. */
  linkedBy(list: Mention[], script: string, map: ImportMap): { fileName: string; offset: number }[] {
    const byFile = groupBy(list, ({ address }) => this.fileAt(address, script, map))
    return [...byFile].flatMap(([fileName, [first]]) => (fileName ? { fileName, offset: first!.offset } : []))
  }

  /** Those that the page names, and those that they name. */
  scriptsOf(page: string): Set<string> {
    return getOrInsert(this.#reached, page, () => {
      const map = this.mapOf(page)
      const scripts = new Set(this.scriptsNamedBy(page, map))
      // The loop also visits the scripts that it adds.
      for (const script of scripts) for (const next of this.scriptsNamedBy(script, map)) scripts.add(next)
      return scripts
    })
  }

  pagesOf(script: string): string[] {
    return this.#pages.filter((page) => this.scriptsOf(page).has(script))
  }

  /** A script's text, or a page's without its import maps, which name files that it may never load. */
  codeOf(fileName: string): string {
    const maps = PAGE.test(fileName) ? this.open(fileName).importMaps : []
    return maps.reduce((text, map) => text.replace(map, ''), this.files.text(fileName) ?? '')
  }

  scriptsNamedBy(fileName: string, map: ImportMap): string[] {
    const named = getOrInsert(this.#named, map, () => new Map())
    return getOrInsert(named, fileName, () =>
      scriptsNamedIn(this.codeOf(fileName))
        .flatMap(({ address }) => map.get(address) ?? this.fileAt(address, fileName, map) ?? [])
        .filter((name) => this.files.names.has(name)),
    )
  }
}
