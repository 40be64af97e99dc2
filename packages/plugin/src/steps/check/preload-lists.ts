// Vite does not promise when it reads `importedCss`, or that it lists CSS by its key in the import map. So the lists
// that it has written are compared with those that css-splitter counted on.

import { posix } from 'node:path'
import { preloadListsIn } from '@css-splitter/site/links'
import { chunksOf } from '../../bundler/bundle.ts'
import type { OpenOutput } from '../../records/output.ts'
import { preloadedPartsOf } from '../../records/sheet.ts'
import { OWN_HASHES_REMEDY } from '../hash/kept-names.ts'
import { filesByKey, type ImportMapPlace } from '../link/import-map.ts'
import { reportBroken } from './delivery.ts'
import { brokenDelivery } from './lost-edits.ts'

interface Listed {
  script: string
  /** A file's name, or a key in the import map. */
  name: string
}

function listedCssOf({ bundle }: OpenOutput): Listed[] {
  return chunksOf(bundle)
    .filter(({ dynamicImports }) => dynamicImports.length > 0)
    .flatMap(({ fileName: script, code }) =>
      [...new Set(preloadListsIn(code).lists.flat())].map(({ address }) => ({
        script,
        name: address.startsWith('.') ? posix.join(posix.dirname(script), address) : address,
      })),
    )
}

export function checkPreloadLists(
  open: OpenOutput,
  map: ImportMapPlace | undefined,
  usesKeys: boolean,
): void {
  const { context, bundle, output, build } = open
  if (!usesKeys && !output.splitSheets.some(preloadedPartsOf)) return
  const listed = listedCssOf(open)
  const files = map ? filesByKey(bundle, map) : new Map<string, string>()

  const listedWhole = listed.flatMap(({ script, name }) => {
    const sheet = output.sheets.get(files.get(name) ?? name)
    const cause = `A preload list in ${script} names the original file, although css-splitter put the parts in viteMetadata.importedCss. This version of Vite, or another plugin, reads importedCss at an earlier moment. Look for a newer css-splitter.`
    return sheet && preloadedPartsOf(sheet) ? brokenDelivery(sheet, cause) : []
  })
  reportBroken(context, output.settings, listedWhole)

  const byName = usesKeys && listed.find(({ name }) => !files.has(name) && bundle[name])
  if (!byName) return
  const message = `${byName.script} lists ${byName.name} by its file name, and not by a key in the import map. The script's hash does not cover that name, so after a CSS edit returning visitors may ask for a file that is gone. ${OWN_HASHES_REMEDY}`
  build.log.warnOnce(context, { message, pluginCode: 'untrusted-name' }, 'untrusted-name')
}
