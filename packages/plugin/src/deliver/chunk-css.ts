import { posix } from 'node:path'
import { type Bundle, type Chunk, chunksOf } from '../bundle.ts'
import type { Output } from '../output.ts'

const STYLE_MODULE = /\.(css|less|s[ac]ss|styl|stylus|p(ost)?css|sss)($|\?)/

function cssOf(first: string, bundle: Bundle, next: (chunk: Chunk) => string[]): Set<string> {
  const names = new Set([first])
  const sheets = new Set<string>()
  for (const name of names) {
    const chunk = bundle[name]
    if (chunk?.type !== 'chunk') continue
    for (const sheet of chunk.viteMetadata?.importedCss ?? []) sheets.add(sheet)
    for (const other of next(chunk)) names.add(other)
  }
  return sheets
}

/** The CSS files that a chunk, and all that it can import, loads. */
export function reachableCss(entry: Chunk, bundle: Bundle): Set<string> {
  return cssOf(entry.fileName, bundle, ({ imports, dynamicImports }) => [...imports, ...dynamicImports])
}

/** The CSS files that Vite links in its pages. */
export function pageCss(bundle: Bundle): Set<string> {
  const pages = chunksOf(bundle).filter(
    ({ isEntry, facadeModuleId }) => isEntry && facadeModuleId?.endsWith('.html'),
  )
  return new Set(pages.flatMap(({ fileName }) => [...cssOf(fileName, bundle, ({ imports }) => imports)]))
}

/** The CSS files that Vite preloads for dynamic imports. It leaves out those of the chunk that imports. */
export function preloadedCss(bundle: Bundle): Set<string> {
  const lists = chunksOf(bundle).flatMap((importer) => {
    const next = ({ imports }: Chunk): string[] => imports.filter((name) => name !== importer.fileName)
    return importer.dynamicImports.flatMap((name) => [...cssOf(name, bundle, next)])
  })
  return new Set(lists)
}

/** A manifest names such an entry's sheet as its `file`, so a backend would load listed parts a second time. */
function isCssEntry({ isEntry, facadeModuleId, moduleIds }: Chunk): boolean {
  return isEntry && !facadeModuleId?.endsWith('.html') && moduleIds.every((id) => STYLE_MODULE.test(id))
}

/** Lists parts in place of their entries in `importedCss`, from which Vite writes links, preloads and manifests. */
export function listParts(bundle: Bundle, parts: ReadonlyMap<string, string[]>, linked: Set<string>): void {
  for (const chunk of chunksOf(bundle)) {
    const sheets = chunk.viteMetadata?.importedCss
    if (!sheets || isCssEntry(chunk)) continue
    const listed = [...sheets].flatMap((sheet) => parts.get(sheet) ?? sheet)
    for (const sheet of sheets) if (parts.has(sheet)) linked.add(sheet)
    // Vite holds on to this very set.
    sheets.clear()
    for (const sheet of listed) sheets.add(sheet)
  }
}

/** The split sheets whose entry a script has the address of, as after a `?url` import. */
export function entriesInScripts(bundle: Bundle, output: Output): string[] {
  const scripts = chunksOf(bundle).map(({ code }) => code)
  const isNamed = (entry: string): boolean =>
    scripts.some((code) => code.includes(encodeURI(posix.basename(entry))))
  return [...output.parts.keys()].filter(isNamed)
}
