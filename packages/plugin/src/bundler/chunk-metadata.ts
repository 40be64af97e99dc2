// Vite notes each chunk's CSS files in `viteMetadata.importedCss`, and writes links, preload lists and both manifests
// from that set, after every `generateBundle` without `enforce` has run. Putting parts there, in place, gets them all
// three, in order. Files in `importedAssets` are listed in the manifest, and published by frameworks, but not linked.
// No other file of the plugin reads or writes `viteMetadata`.
//
// Holds for: Vite 5.4 to 8.4.
// Source: https://github.com/vitejs/vite/blob/main/packages/vite/src/node/plugins/css.ts, and html.ts, importAnalysisBuild.ts and manifest.ts beside it
// Test: vite-versions.test.ts, hands-off.test.ts

import type { RenderedChunk } from './bundle.ts'

/** How messages name the list. */
export const IMPORTED_CSS = 'viteMetadata.importedCss'

interface ChunkLists {
  css: Set<string>
  assets: Set<string>
}

/** Undefined in plain Rollup, and in the plugins that css-splitter adds to the bundler's own options. */
function metadataOf(chunk: RenderedChunk): Record<string, Set<string>> | undefined {
  return Reflect.get(chunk, 'viteMetadata')
}

function listsOf(chunk: RenderedChunk): ChunkLists | undefined {
  const metadata = metadataOf(chunk)
  return metadata && { css: metadata.importedCss!, assets: metadata.importedAssets! }
}

/** The same object for a chunk in every hook, although each hook gets another copy of the chunk itself. */
export function identityOf(chunk: RenderedChunk): object {
  return metadataOf(chunk) ?? chunk
}

export function importedCssOf(chunk: RenderedChunk): string[] {
  return [...(listsOf(chunk)?.css ?? [])]
}

/** Among them are the stylesheets that the chunk imports with `?url`. */
export function importedAssetsOf(chunk: RenderedChunk): string[] {
  return [...(listsOf(chunk)?.assets ?? [])]
}

export function addImportedAssets(chunk: RenderedChunk, fileNames: string[]): void {
  for (const fileName of fileNames) listsOf(chunk)?.assets.add(fileName)
}

export function moveToImportedCss(chunk: RenderedChunk, fileNames: string[]): void {
  for (const fileName of fileNames) {
    listsOf(chunk)?.assets.delete(fileName)
    listsOf(chunk)?.css.add(fileName)
  }
}

/** Replaces names in the chunks' lists of CSS. Gives the function that puts them back. */
export function replaceImportedCss(
  chunks: RenderedChunk[],
  replacements: ReadonlyMap<string, string[]>,
): () => void {
  const refill = (chunk: RenderedChunk, names: string[]): void => {
    const { css } = listsOf(chunk)!
    css.clear()
    for (const name of names) css.add(name)
  }
  const replaced = chunks
    .map((chunk) => ({ chunk, names: importedCssOf(chunk) }))
    .filter(({ names }) => names.some((name) => replacements.has(name)))
  for (const { chunk, names } of replaced)
    refill(
      chunk,
      names.flatMap((name) => replacements.get(name) ?? name),
    )
  return () => replaced.forEach(({ chunk, names }) => refill(chunk, names))
}
