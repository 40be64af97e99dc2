// Scripts are hashed before Vite writes pages and preload lists, so the plugin must know ahead which CSS will go where.
// This repeats Vite's rules: a page links the CSS of all that its chunk imports statically, and a lazy import preloads
// the CSS of all that the imported chunk does, but for the importer's own.
//
// Holds for: Vite 5.4 to 8.4.
// Source: https://github.com/vitejs/vite/blob/main/packages/vite/src/node/plugins/html.ts (getCssFilesForChunk), and importAnalysisBuild.ts beside it
// Test: deploys.test.ts, random-apps.spec.ts

import { posix } from 'node:path'
import { groupBy } from '@css-splitter/core/collections'
import type { RenderedChunk } from './bundle.ts'
import { importedCssOf } from './chunk-metadata.ts'

export const STYLE_MODULE = /\.(css|less|s[ac]ss|styl|stylus|p(ost)?css|sss)($|\?)/

/** A chunk as it was when the graph was made. Later steps change the chunk's own list of CSS. */
export interface ChunkNode extends Pick<
  RenderedChunk,
  'fileName' | 'imports' | 'dynamicImports' | 'isEntry'
> {
  chunk: RenderedChunk
  css: string[]
}

export function cssOf(nodes: ChunkNode[]): Set<string> {
  return new Set(nodes.flatMap(({ css }) => css))
}

/** Whether Vite writes an HTML page for this chunk. */
export function isPageChunk({ facadeModuleId }: RenderedChunk): boolean {
  return facadeModuleId?.endsWith('.html') ?? false
}

/** Whether the chunk stands for a CSS file among the build's inputs. The manifest has that stylesheet as `file`. */
export function isCssInput(chunk: RenderedChunk): boolean {
  return chunk.isEntry && !isPageChunk(chunk) && chunk.moduleIds.every((id) => STYLE_MODULE.test(id))
}

/** Which CSS files Vite loads for which chunks. */
export class ChunkGraph {
  readonly nodes: ChunkNode[]
  readonly entries: ChunkNode[]
  readonly #byName: Map<string, ChunkNode>
  readonly #root: string
  #ownersBySheet: Map<string, { node: ChunkNode }[]> | undefined

  /** `root` is the project's folder. */
  constructor(chunks: RenderedChunk[], root = '/') {
    this.nodes = chunks.map((chunk) => {
      const { fileName, imports, dynamicImports, isEntry } = chunk
      return {
        chunk,
        fileName,
        imports,
        dynamicImports,
        isEntry,
        css: importedCssOf(chunk),
      }
    })
    this.entries = this.nodes.filter(({ isEntry }) => isEntry)
    this.#byName = new Map(this.nodes.map((node) => [node.fileName, node]))
    this.#root = root
  }

  /** Whether each chunk still has the CSS that it had when the graph was made. */
  get isCurrent(): boolean {
    return this.nodes.every(({ chunk, css }) => importedCssOf(chunk).join() === css.join())
  }

  /** The entry chunks that no other imports, so that what they list reaches no page through an importer. */
  get roots(): RenderedChunk[] {
    const imported = new Set(this.nodes.flatMap((node) => [...node.imports, ...node.dynamicImports]))
    return this.entries.filter(({ fileName }) => !imported.has(fileName)).map(({ chunk }) => chunk)
  }

  /** A chunk, and all that it can come to import. */
  reachableFrom({ fileName }: ChunkNode): ChunkNode[] {
    return this.#walk([fileName], ({ imports, dynamicImports }) => [...imports, ...dynamicImports])
  }

  /** Some chunks, and all that they import statically. */
  importedBy(nodes: ChunkNode[]): ChunkNode[] {
    return this.#walk(
      nodes.map(({ fileName }) => fileName),
      ({ imports }) => imports,
    )
  }

  /** The chunks whose CSS Vite links in the pages among these entries. */
  onPages(entries: ChunkNode[] = this.entries): ChunkNode[] {
    return this.importedBy(entries.filter(({ chunk }) => isPageChunk(chunk)))
  }

  /** The chunks whose CSS stands in a script's preload lists. Vite leaves out the script's own. */
  preloadedBy(fileName: string): ChunkNode[] {
    const others = (names: string[]): string[] => names.filter((name) => name !== fileName)
    const first = this.#byName.get(fileName)?.dynamicImports ?? []
    return this.#walk(others(first), ({ imports }) => others(imports))
  }

  /** The chunks that list a stylesheet, in an order that holds from build to build. Equal stylesheets are one file. */
  ownersOf(sheet: string): ChunkNode[] {
    this.#ownersBySheet ??= groupBy(
      this.nodes.flatMap((node) => node.css.map((name) => ({ name, node }))),
      ({ name }) => name,
    )
    return this.inStableOrder((this.#ownersBySheet.get(sheet) ?? []).map(({ node }) => node))
  }

  /** An order that no edit changes. Entry chunks come first, as they most often have the largest stylesheets. */
  inStableOrder(nodes: ChunkNode[]): ChunkNode[] {
    if (nodes.length < 2) return nodes
    const keys = new Map(nodes.map((node) => [node, `${Number(!node.isEntry)}${this.sourceIdOf(node)}`]))
    return nodes.toSorted((one, other) => (keys.get(one)! < keys.get(other)! ? -1 : 1))
  }

  /** The source file that a chunk is made from, which stays the same from build to build. */
  sourceIdOf({ chunk }: ChunkNode): string {
    const id = chunk.facadeModuleId ?? chunk.moduleIds.find((each) => STYLE_MODULE.test(each)) ?? chunk.name
    return posix.isAbsolute(id) || id.startsWith(this.#root) ? posix.relative(this.#root, id) : id
  }

  #walk(first: string[], next: (node: ChunkNode) => string[]): ChunkNode[] {
    const names = new Set(first)
    const found: ChunkNode[] = []
    // The loop also visits the names that it adds.
    for (const name of names) {
      const node = this.#byName.get(name)
      if (!node) continue
      found.push(node)
      for (const other of next(node)) names.add(other)
    }
    return found
  }
}
