// Rewrites the links that Vite did not write from `importedCss`, and those that need `media` or a conditional comment.

import { groupBy } from '@css-splitter/core/collections'
import {
  Addresses,
  type Base,
  type LinkedPage,
  PAGE,
  PageLinks,
  type Replacement,
} from '@css-splitter/site/links'
import { type Asset, assetsOf } from '../../bundler/bundle.ts'
import type { OpenOutput, Output } from '../../records/output.ts'
import { keepsIeLimit } from '../../records/rules.ts'
import { listedPartsOf, partsOf, type Sheet } from '../../records/sheet.ts'
import { deliver } from '../decide/decide.ts'
import { isWorthLinking } from '../decide/whole-reasons.ts'
import { editFile } from '../split/write.ts'

function replacementOf(sheet: Sheet | undefined): Replacement | undefined {
  const { state } = sheet?.delivery ?? {}
  if (!sheet || (state !== 'linked' && state !== 'conditional')) return undefined
  return {
    parts: partsOf(sheet),
    whole: sheet.delivery.state === 'conditional' ? sheet.delivery.copy : undefined,
    preloaded: sheet.uses.isPreloaded ? (listedPartsOf(sheet) ?? [sheet.split!.own]) : [],
  }
}

function notePageUses({ sheets }: Output, pages: Map<Asset, PageLinks>): void {
  const uses = [...pages].flatMap(([{ fileName: page }, links]) =>
    [...links.replaceable, ...links.kept].map((name) => ({ name, page, links })),
  )
  for (const [name, own] of groupBy(uses, (use) => use.name)) {
    const sheet = sheets.get(name)
    if (!sheet) continue
    const replacing = own.filter(({ links }) => links.replaceable.has(name))
    const forAllBrowsers = replacing.filter(({ links }) => links.forAllBrowsers.has(name))
    sheet.uses.hasReplaceableLink = replacing.length > 0
    sheet.uses.hasFixedLink = replacing.length < own.length
    sheet.uses.pagesForAllBrowsers = new Set(forAllBrowsers.map(({ page }) => page))
  }
}

export function pagesOf({ bundle, output }: OpenOutput): Asset[] {
  // With imports, the links stay, and only their `integrity` may have to change.
  const mayChange = ({ source }: Asset): boolean =>
    output.rules.load !== 'import' || typeof source !== 'string' || /integrity/i.test(source)
  return output.written.size > 0 ? assetsOf(bundle, PAGE).filter(mayChange) : []
}

/** Reads what the pages do with each stylesheet, has its delivery decided, and then rewrites their links. */
export function linkPages(
  open: OpenOutput,
  pages: Asset[],
  base: Base,
  lazySheetsByPage?: ReadonlyMap<string, Set<string>>,
): Map<string, LinkedPage> {
  const { output } = open
  const { sheets, rules, written } = output
  const addresses = new Addresses(base)
  const partCountOf = (name: string): number => {
    const sheet = sheets.get(name)
    return sheet && isWorthLinking(sheet, rules) ? sheet.split!.parts.length : 0
  }
  const read = ({ fileName, source }: Asset): PageLinks =>
    new PageLinks(fileName, source, {
      load: rules.load,
      addresses,
      ownFile: (name) => written.get(name),
      partCountOf,
      keepsIeLimit: keepsIeLimit(rules),
      lazySheets: lazySheetsByPage?.get(fileName),
    })
  const linksByPage = new Map(pages.map((page) => [page, read(page)]))
  notePageUses(output, linksByPage)
  deliver(open)

  const results = new Map<string, LinkedPage>()
  for (const [page, links] of linksByPage) {
    const linked = links.replace((name) => replacementOf(sheets.get(name)))
    if (linked.source !== page.source) editFile(output, page, linked.source)
    output.pages.set(page.fileName, linked.hasMediaLink)
    results.set(page.fileName, linked)
  }
  return results
}
