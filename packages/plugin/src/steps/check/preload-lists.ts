// Vite does not promise when it reads `importedCss`, or that it lists CSS by its key in the import map. So the preload
// lists that it has written are compared with those that the plugin counted on.

import { IMPORTED_CSS } from '../../bundler/chunk-metadata.ts'
import { filesByKey } from '../../bundler/import-map.ts'
import { preloadedCssIn } from '../../bundler/preload-lists.ts'
import { warnOnce } from '../../messages.ts'
import { type OpenOutput, splitSheetsOf } from '../../records/output.ts'
import { preloadedPartsOf } from '../../records/sheet.ts'
import { OWN_HASHES_REMEDY } from '../hash/kept-names.ts'
import { brokenDelivery, reportBroken } from './broken.ts'

export function checkPreloadLists({ context, bundle, output }: OpenOutput): void {
  const { importMap, listsKeysOnly } = output.scripts ?? {}
  if (!listsKeysOnly && !splitSheetsOf(output).some(preloadedPartsOf)) return
  const preloaded = preloadedCssIn(bundle)
  const files = importMap ? filesByKey(bundle, importMap) : new Map<string, string>()

  const listedWhole = preloaded.flatMap(({ script, name }) => {
    const sheet = output.sheets.get(files.get(name) ?? name)
    if (!sheet || !preloadedPartsOf(sheet)) return []
    const cause = `A preload list in ${script} names the original file, although css-splitter put the parts in ${IMPORTED_CSS}. This version of Vite, or another plugin, reads importedCss at an earlier moment. Look for a newer css-splitter.`
    return brokenDelivery(sheet, cause)
  })
  reportBroken(context, output.settings, listedWhole)

  const byName = listsKeysOnly && preloaded.find(({ name }) => !files.has(name) && bundle[name])
  if (!byName) return
  const message = `${byName.script} lists ${byName.name} by its file name, and not by a key in the import map. The script's hash does not cover that name, so after a CSS edit returning visitors may ask for a file that is gone. ${OWN_HASHES_REMEDY}`
  warnOnce(context, output.warned, { message, pluginCode: 'untrusted-name' }, 'untrusted-name')
}
