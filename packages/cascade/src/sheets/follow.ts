import { CssSplitterError, type Diagnostic } from '@css-splitter/core'
import { crop, diagnosticAt, formatCount, type Place } from '@css-splitter/core/diagnostics'
import { encodingNamed, guard } from '@css-splitter/core/syntax'
import type { Markup } from '../document/element.ts'
import { baseHrefOf, type Link, linksOf } from './links.ts'
import type { Import } from './prologue.ts'
import { type LoadResult, openSheet, type SheetReader, type SheetSource } from './reader.ts'
import { fileNameOf, isLocalFile, resolveAddress, type Site } from './site.ts'

/** One use of a sheet. A file that is imported twice has two. */
export interface Sheet extends LoadResult {
  /** The address as written; absent for `<style>`. */
  href: string | undefined
  /** Where that leads, if it is in the site or on another server. */
  url?: URL
  /** Of the tag or `@import` that brings it in. */
  place: Place
  imports: ImportedSheet[]
}

export interface LinkedSheet extends Sheet {
  link: Link
}

export interface ImportedSheet extends Sheet {
  rule: Import
}

export interface PageLocation {
  url: URL
  encoding: string
  site: Site
}

/** The page or sheet in which an address stands. */
interface Referrer {
  url: URL
  encoding: string
  /** The sheets through which it was imported, and itself. */
  chain: string[]
}

// Sheets that each import the next twice double at every level.
const MOST_SHEETS = 20_000

/** What a page's relative addresses start from. */
function baseOf(markup: Markup, { url, site }: PageLocation): URL {
  const href = baseHrefOf(markup)
  return (href && resolveAddress(href, url, site)) || url
}

/** Loads all of a page's sheets and what they import, whatever their media, as browsers do. */
export async function followSheets(
  markup: Markup,
  page: PageLocation,
  reader: SheetReader,
): Promise<LinkedSheet[]> {
  const { site } = page
  let count = 0

  async function follow(href: string, place: Place, referrer: Referrer): Promise<Sheet> {
    if (++count > MOST_SHEETS) {
      const message = `The page loads over ${formatCount(MOST_SHEETS)} stylesheets. Remove the imports that repeat others.`
      throw new CssSplitterError(diagnosticAt(place, 'too-many-sheets', message))
    }
    const unread: Sheet = { href, place, imports: [] }
    const url = resolveAddress(href, referrer.url, site)
    if (!url) {
      const reason = `is malformed, or lies outside the site, whose root is ${fileNameOf(site.root)} and whose base is ${site.base}. Correct the address, the root or the base.`
      return { ...unread, problem: { code: 'missing-sheet', reason } }
    }
    url.hash = ''
    if (referrer.chain.includes(url.href)) {
      const reason = 'is already being imported, so browsers skip it here. Remove this @import.'
      return { ...unread, problem: { code: 'import-cycle', reason } }
    }
    if (!reader.readsRemote && url.protocol !== 'data:' && !isLocalFile(url, site)) {
      const reason = 'is not a local file, so it was not read or checked.'
      return { ...unread, problem: { code: 'remote-sheet', reason } }
    }
    const { source, problem } = await reader.read(url, referrer.encoding)
    const chain = [...referrer.chain, url.href]
    const imports = source ? await importsOf(source, { url, encoding: source.encoding, chain }) : []
    return { href, place, url, source, problem, imports }
  }

  async function importsOf(source: SheetSource, referrer: Referrer): Promise<ImportedSheet[]> {
    const imports: ImportedSheet[] = []
    for (const rule of source.imports.filter(({ url }) => url.trim())) {
      imports.push({ rule, ...(await follow(rule.url, source.locator.place(rule.node.start), referrer)) })
    }
    return imports
  }

  const base = baseOf(markup, page)
  const fileName = fileNameOf(page.url)
  const sheets: LinkedSheet[] = []
  for (const link of linksOf(markup)) {
    const { href, element, line, column } = link
    const place = { fileName, line, column }
    guard(link.media, place)
    const referrer = { url: base, encoding: encodingNamed(link.charset ?? '') ?? page.encoding, chain: [] }
    if (href !== undefined) sheets.push({ link, ...(await follow(href, place, referrer)) })
    else {
      const source = openSheet(element!.text, { fileName, ...element!.textStart })
      sheets.push({ link, href, place, source, imports: await importsOf(source, referrer) })
    }
  }
  return sheets
}

function loadProblemOf({ problem, href = '', place }: Sheet): Diagnostic | undefined {
  const address = JSON.stringify(crop(href, 200))
  return problem && diagnosticAt(place, problem.code, `${address} ${problem.reason}`)
}

/** What went wrong in loading these sheets and their imports. */
export function loadProblemsOf(sheets: readonly Sheet[]): Diagnostic[] {
  return sheets.flatMap((sheet) => [loadProblemOf(sheet) ?? [], loadProblemsOf(sheet.imports)].flat())
}
