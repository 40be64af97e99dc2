import { isUtf8 } from 'node:buffer'
import { getOrInsert, groupBy } from '@css-splitter/core/collections'
import { baseNameOf, folderOf, stemOf, stripBom } from '@css-splitter/core/splitting'
import { decodePage } from './page/encoding.ts'

export const PAGE = /\.x?html?$/i
export const STYLESHEET = /\.css$/i
export const SCRIPT = /\.[cm]?js$/i
export const SERVICE_WORKER = /(^|[/._-])(sw|service-?worker|precache|workbox|ngsw)[._-][^/]*$/i

/** A site's files: a bundle in memory, or a folder. Names are relative, with `/`. */
export interface FileSet {
  names: Iterable<string>
  /** Undefined for a file that cannot be read. */
  read(name: string): string | Uint8Array | undefined
}

/** Such as `app.css.gz`. The group is the name of the original. */
const WITH_SECOND_EXTENSION = /^(.+\.(?:css|html?|[cm]?js|json))\.\w+$/i

function decompress(bytes: Uint8Array): Uint8Array | undefined {
  const { brotliDecompressSync, unzipSync } = process.getBuiltinModule('node:zlib')
  for (const unpack of [unzipSync, brotliDecompressSync]) {
    try {
      return unpack(bytes)
    } catch {
      // It has another format.
    }
  }
  return undefined
}

/** A site's files as text. A compressed file stands in for its deleted original, as a server would send it. */
export class SiteFiles {
  readonly names: ReadonlySet<string>
  readonly #read: FileSet['read']
  readonly #texts = new Map<string, string | undefined>()
  readonly #standIns = new Map<string, string | undefined>()
  #namesByStem: Map<string, string[]> | undefined

  constructor({ names, read }: FileSet) {
    this.names = new Set(names)
    this.#read = read
  }

  has(name: string): boolean {
    return this.names.has(name) || this.#standInFor(name) !== undefined
  }

  /** The name under which a file is served: for one that stands in for another, the other's. */
  servedName(name: string): string {
    const original = WITH_SECOND_EXTENSION.exec(name)?.[1]
    return original && !this.names.has(original) && this.has(original) ? original : name
  }

  /** Undefined for a file that is missing, or is not text in a form that can be read here. */
  text(name: string): string | undefined {
    return getOrInsert(this.#texts, name, () => {
      const stored = this.names.has(name) ? name : this.#standInFor(name)
      const content = stored === undefined ? undefined : this.#read(stored)
      if (content === undefined || typeof content === 'string') return content && stripBom(content)
      const bytes = isUtf8(content) ? content : (decompress(content) ?? content)
      const { text } = decodePage(bytes)
      // Other bytes may be compressed in an unknown format. Text in a legacy encoding matters if it names a stylesheet.
      return isUtf8(bytes) || text.includes('.css') ? stripBom(text) : undefined
    })
  }

  /** Compression plugins write `assets/a.css.gz`, `gz/assets/a.css.gzip`, `assets/a.br` and the like. */
  #standInFor(name: string): string | undefined {
    return getOrInsert(this.#standIns, name, () => {
      const namesByStem = (this.#namesByStem ??= groupBy(this.names, stemOf))
      const alike = [baseNameOf(name), stemOf(name)].flatMap((stem) => namesByStem.get(stem) ?? [])
      // Where an original of this name is left, a copy in another folder is that one's.
      const hasNamesake = alike.some((other) => baseNameOf(other) === baseNameOf(name))
      return alike.find((candidate) => {
        const content =
          hasNamesake && folderOf(candidate) !== folderOf(name) ? undefined : this.#read(candidate)
        if (content === undefined || typeof content === 'string' || isUtf8(content)) return false
        return candidate.includes(name) || decompress(content) !== undefined
      })
    })
  }
}
