import { chunksOf } from '../bundle.ts'
import type { OpenOutput } from '../output.ts'
import { listedPartsOf } from '../sheet.ts'

/** Puts the parts in the chunks' lists of CSS, from which Vite writes links, preloads and manifests. */
export function listPartsInChunks({ bundle, output }: OpenOutput): void {
  const partsByName = new Map(output.splitSheets.map((sheet) => [sheet.fileName, listedPartsOf(sheet)]))
  for (const { viteMetadata } of [...partsByName.values()].some(Boolean) ? chunksOf(bundle) : []) {
    const list = viteMetadata?.importedCss
    const names = [...(list ?? [])]
    if (!names.some((name) => partsByName.get(name))) continue
    // Vite holds on to this very set.
    list!.clear()
    for (const name of names)
      for (const { fileName } of partsByName.get(name) ?? [{ fileName: name }]) list!.add(fileName)
  }
}
