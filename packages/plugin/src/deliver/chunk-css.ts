import { type Bundle, type Chunk, chunksOf } from '../bundle.ts'

const STYLE_MODULE = /\.(css|less|s[ac]ss|styl|stylus|p(ost)?css|sss)($|\?)/

/** The CSS files that a chunk, and all that it can import, loads. */
export function reachableCss(entry: Chunk, bundle: Bundle): Set<string> {
  const chunks = new Set([entry])
  for (const { imports, dynamicImports } of chunks) {
    for (const name of [...imports, ...dynamicImports]) {
      const file = bundle[name]
      if (file?.type === 'chunk') chunks.add(file)
    }
  }
  return new Set([...chunks].flatMap((chunk) => [...(chunk.viteMetadata?.importedCss ?? [])]))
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
