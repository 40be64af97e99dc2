import { baseNameOf } from '@css-splitter/core/splitting'
import { sheetsNamedIn } from '@css-splitter/site/links'
import { type RenderedChunk, STYLE_MODULE } from '../../bundler/bundle.ts'
import { type ChunkGraph, cssOf, isPage } from '../../bundler/chunk-graph.ts'
import { hasHash } from '../../bundler/name-patterns.ts'
import type { Sheet } from '../../records/sheet.ts'

const INPUT_REASON =
  "it is an input of the build. To split it, set linkInputs: true if your template links every file in the manifest's css list, as Laravel's @vite does. Otherwise set load: 'import'"

/** A CSS file that is an input of the build. A manifest names its stylesheet as `file`, which a backend links. */
export function isCssInput(chunk: RenderedChunk): boolean {
  return chunk.isEntry && !isPage(chunk) && chunk.moduleIds.every((id) => STYLE_MODULE.test(id))
}

/** Vite has yet to write its own lists into scripts, so such an address is the user's, or another plugin's. */
function namedInScripts(codes: string[], sheets: Sheet[]): Sheet[] {
  const mentions = sheets.length > 0 ? codes.flatMap(sheetsNamedIn) : []
  // Unminified scripts have the paths of their sources in comments.
  const paths = mentions.flatMap(({ address }) => (address.includes(' ') ? [] : `/${address}`))
  return sheets.filter(({ fileName, path }) => {
    const ending = `/${hasHash(baseNameOf(path)) ? baseNameOf(fileName) : fileName}`
    return paths.some((each) => each.endsWith(ending))
  })
}

/** Why each stylesheet is needed by its own address. Mere signs count only for those that scripts have `preloaded`. */
export function addressNeedsOf(
  graph: ChunkGraph,
  preloaded: Sheet[],
  {
    codes,
    hasManifest,
    listsParts,
    linksInputs,
  }: { codes: string[]; hasManifest: boolean; listsParts: boolean; linksInputs: boolean },
): Map<string, string> {
  const needs = new Map<string, string>()
  for (const { fileName } of namedInScripts(codes, listsParts ? preloaded : []))
    needs.set(fileName, 'a script has its address')
  // With no page and no manifest, a backend can only know a stylesheet by a fixed name.
  const scriptEntries = hasManifest ? [] : graph.entries.filter(({ chunk }) => !isPage(chunk))
  const ofScriptEntries = cssOf(graph.importedBy(scriptEntries))
  for (const { fileName, path } of preloaded) {
    if (!hasHash(path) && ofScriptEntries.has(fileName))
      needs.set(fileName, 'its name has no hash, so a template may link it')
  }
  for (const { chunk, css } of graph.nodes) {
    if (!linksInputs && css.length > 0 && isCssInput(chunk))
      for (const name of css) needs.set(name, INPUT_REASON)
    for (const name of chunk.viteMetadata?.importedAssets ?? []) needs.set(name, 'a script imports its URL')
  }
  return needs
}
