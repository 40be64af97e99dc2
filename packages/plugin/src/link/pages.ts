import { Addresses, type Base, type LinkedPage, type Linking, replaceLinks } from '@css-splitter/site/links'
import { assetsOf, PAGE } from '../bundle.ts'
import type { OpenOutput } from '../output.ts'
import { writeParts, writeWholeCopy } from '../split/write.ts'
import { keepsIeLimit } from './load.ts'

type Scripts = Pick<Linking, 'lazySheets' | 'preloaded'>

/** Links the parts in one page, and writes the files that it then needs. */
export function linkPage(
  open: OpenOutput,
  page: { fileName: string; source: string | Uint8Array },
  addresses: Addresses,
  scripts: Scripts = {},
): LinkedPage {
  const { output } = open
  const linked = replaceLinks(page.fileName, page.source, {
    ...scripts,
    load: output.load,
    addresses,
    keepsIeLimit: keepsIeLimit(output),
    ownFile: (fileName) => output.written.get(fileName),
    partsOf: (entry) => (output.keptAsImports.has(entry) ? undefined : output.partsOf(entry)),
    wholeOf: (entry) => writeWholeCopy(open, entry),
  })
  for (const entry of linked.linked) {
    writeParts(open, entry)
    output.linked.add(entry)
  }
  for (const entry of linked.kept) output.loadedByName.set(entry, 'a script may switch its link')
  for (const entry of linked.conditional) output.conditional.get(entry)!.pages.add(page.fileName)
  output.hasPages = true
  output.hasMediaLinks ||= linked.hasMediaLink
  return linked
}

/** Links the parts in the bundle's pages. Gives how many stylesheets each page can come to hold in old IE. */
export function linkPages(
  open: OpenOutput,
  base: Base,
  scriptsOf?: (page: string) => Scripts,
): Map<string, number> {
  const { bundle, output } = open
  const addresses = new Addresses(base)
  const sheetCounts = new Map<string, number>()
  for (const page of output.written.size > 0 ? assetsOf(bundle, PAGE) : []) {
    const { fileName, source } = page
    // With imports, the links stay, and only their `integrity` may have to change.
    if (output.load === 'import' && typeof source === 'string' && !/integrity/i.test(source)) continue
    const linked = linkPage(open, { fileName, source }, addresses, scriptsOf?.(fileName))
    if (linked.source !== source) page.source = linked.source
    sheetCounts.set(fileName, linked.ieSheetCount)
  }
  return sheetCounts
}
