import { readdir, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { getOrInsert } from '@css-splitter/core/collections'
import type { Place } from '@css-splitter/core/diagnostics'
import { SheetReader, type SheetSource } from '../sheets/reader.ts'
import { fileNameOf } from '../sheets/site.ts'
import { areParts, shapeOf } from './part-names.ts'

/** A file that an entry imports. */
interface Part {
  path: string
  href: string
  /** Of its `@import`. */
  place: Place
}

/** A sheet that was split, as its entry tells of it. */
export interface SplitSheet {
  entry: string
  /** In order. Files that only import further parts are left out. */
  parts: Part[]
}

export interface Folder {
  /** The paths of its sheets. */
  sheets: ReadonlySet<string>
  splits: SplitSheet[]
}

// An entry holds a licence and a list of names.
const LARGEST_ENTRY = 50_000

/** The imports of a sheet that has nothing else, if all are of files beside it and have no condition. */
function plainImportsOf(source: SheetSource): Part[] {
  const { imports, tree, locator } = source
  const rules = tree.nodes.filter((node) => node.type !== 'at-rule' || node.name !== 'charset')
  const arePlain = imports.every(({ url, conditions }) => !conditions && /^(\.\/)?[^/\\]+$/.test(url))
  if (!arePlain || rules.length !== imports.length) return []
  return imports.flatMap(({ url: href, node }) => {
    const url = URL.parse(href, pathToFileURL(locator.fileName).href)
    return url ? { path: fileNameOf(url), href, place: locator.place(node.start) } : []
  })
}

function splitsAmong(importsOf: ReadonlyMap<string, Part[]>): SplitSheet[] {
  const inner = new Set<string>()
  const leavesOf = (parts: Part[], seen: Set<string>): Part[] =>
    parts.flatMap((part) => {
      const below = importsOf.get(part.path) ?? []
      const isInner = below.length > 0 && below.every(({ path }) => shapeOf(path) === shapeOf(part.path))
      if (!isInner || seen.has(part.path)) return part
      inner.add(part.path)
      return leavesOf(below, seen.add(part.path))
    })
  const entries = [...importsOf].filter(([, imports]) => areParts(imports.map(({ path }) => path)))
  const splits = entries.map(([entry, imports]) => ({ entry, parts: leavesOf(imports, new Set()) }))
  return splits.filter(({ entry }) => !inner.has(entry))
}

/** The sheets of a built site, each read once however many pages use it. */
export class SiteFiles {
  readonly reader = new SheetReader()
  readonly #folders = new Map<string, Promise<Folder>>()

  async sheetAt(path: string): Promise<SheetSource | undefined> {
    return (await this.reader.read(pathToFileURL(path), 'utf-8')).source
  }

  /** Entries are looked for on disk, as a page that links the parts does not name theirs. */
  folderAt(path: string): Promise<Folder> {
    return getOrInsert(this.#folders, path, () => this.#survey(path))
  }

  async #survey(folder: string): Promise<Folder> {
    const names = await readdir(folder).catch((): string[] => [])
    const sheets = names.filter((name) => /\.css$/i.test(name)).map((name) => join(folder, name))
    const importsOf = new Map<string, Part[]>()
    for (const path of sheets.sort()) {
      const { size } = await stat(path).catch(() => ({ size: Infinity }))
      const source = size <= LARGEST_ENTRY ? await this.sheetAt(path) : undefined
      if (source) importsOf.set(path, plainImportsOf(source))
    }
    return { sheets: new Set(sheets), splits: splitsAmong(importsOf) }
  }
}
