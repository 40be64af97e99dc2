import { chunksOf, type RenderedChunk } from '../../bundler/bundle.ts'
import type { OpenOutput } from '../../records/output.ts'
import { listedPartsOf } from '../../records/sheet.ts'

/** Replaces names in the chunks' lists of CSS. Gives the function that puts them back. */
export function replaceImportedCss(
  chunks: RenderedChunk[],
  replacements: ReadonlyMap<string, string[]>,
): () => void {
  // Vite holds on to the very set.
  const refill = (list: Set<string>, names: string[]): void => {
    list.clear()
    for (const name of names) list.add(name)
  }
  const replaced = new Map<Set<string>, string[]>()
  for (const { viteMetadata } of chunks) {
    const names = [...(viteMetadata?.importedCss ?? [])]
    if (names.some((name) => replacements.has(name))) replaced.set(viteMetadata!.importedCss, names)
  }
  for (const [list, names] of replaced)
    refill(
      list,
      names.flatMap((name) => replacements.get(name) ?? name),
    )
  return () => replaced.forEach((names, list) => refill(list, names))
}

/** Puts the parts in the chunks' lists of CSS, from which Vite writes links, preloads and manifests. */
export function listPartsInChunks({ bundle, output }: OpenOutput): void {
  const listed = output.splitSheets.filter(listedPartsOf)
  const parts = listed.map(
    (sheet) => [sheet.fileName, listedPartsOf(sheet)!.map(({ fileName }) => fileName)] as const,
  )
  if (parts.length > 0) replaceImportedCss(chunksOf(bundle), new Map(parts))
}
