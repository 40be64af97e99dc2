import { type Bundle, type Chunk, chunksOf, STYLE_MODULE } from '../bundle.ts'

/** Which CSS files Vite loads for which chunks. */
export class ChunkGraph {
  readonly chunks: Chunk[]
  readonly entries: Chunk[]
  readonly #byName: Map<string, Chunk>

  constructor(bundle: Bundle) {
    this.chunks = chunksOf(bundle)
    this.entries = this.chunks.filter(({ isEntry }) => isEntry)
    this.#byName = new Map(this.chunks.map((chunk) => [chunk.fileName, chunk]))
  }

  /** The entry chunks that no other imports, so that what they list reaches no page through an importer. */
  get roots(): Chunk[] {
    const imported = new Set(
      this.chunks.flatMap(({ imports, dynamicImports }) => [...imports, ...dynamicImports]),
    )
    return this.entries.filter(({ fileName }) => !imported.has(fileName))
  }

  /** The CSS files that a chunk, and all that it can import, loads. */
  reachableCss({ fileName }: Chunk): Set<string> {
    return this.#cssOf([fileName], ({ imports, dynamicImports }) => [...imports, ...dynamicImports])
  }

  /** The CSS files that Vite links in its pages. */
  pageCss(): Set<string> {
    const pages = this.entries.filter(isPage).map(({ fileName }) => fileName)
    return this.#cssOf(pages, ({ imports }) => imports)
  }

  /** The CSS files that Vite preloads for dynamic imports. It leaves out those of the chunk that imports. */
  preloadedCss(): Set<string> {
    const lists = this.chunks.flatMap(({ fileName, dynamicImports }) => [
      ...this.#cssOf(dynamicImports, ({ imports }) => imports.filter((name) => name !== fileName)),
    ])
    return new Set(lists)
  }

  #cssOf(firstChunks: string[], next: (chunk: Chunk) => string[]): Set<string> {
    const names = new Set(firstChunks)
    const sheets = new Set<string>()
    for (const name of names) {
      const chunk = this.#byName.get(name)
      for (const sheet of chunk?.viteMetadata?.importedCss ?? []) sheets.add(sheet)
      for (const other of chunk ? next(chunk) : []) names.add(other)
    }
    return sheets
  }
}

export function isPage({ facadeModuleId }: Chunk): boolean {
  return facadeModuleId?.endsWith('.html') ?? false
}

/** A CSS file that is an input of the build. A manifest names its stylesheet as `file`, which a backend links. */
export function isCssEntry(chunk: Chunk): boolean {
  return chunk.isEntry && !isPage(chunk) && chunk.moduleIds.every((id) => STYLE_MODULE.test(id))
}
