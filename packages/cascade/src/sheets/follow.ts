import { CssSplitterError, type Diagnostic } from '@css-splitter/core'
import { crop, diagnosticAt, formatCount, type Place } from '@css-splitter/core/diagnostics'
import { encodingNamed, guard } from '@css-splitter/core/syntax'
import type { Markup } from '../document/element.ts'
import { baseHrefOf, type Link, linksOf } from './links.ts'
import type { Import } from './prologue.ts'
import { type LoadResult, openSheet, type SheetReader } from './reader.ts'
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

class ImportFollower {
  readonly #page: PageLocation
  readonly #reader: SheetReader
  #count = 0

  constructor(page: PageLocation, reader: SheetReader) {
    this.#reader = reader
    this.#page = page
  }

  async linked(link: Link, base: URL): Promise<LinkedSheet> {
    const { href, element, line, column } = link
    const place = { fileName: fileNameOf(this.#page.url), line, column }
    guard(link.media, place)
    const encoding = encodingNamed(link.charset ?? '') ?? this.#page.encoding
    const referrer = { url: base, encoding, chain: [] }
    if (href !== undefined) return { link, ...(await this.#follow(href, place, referrer)) }
    const source = openSheet(element!.text, { fileName: place.fileName, ...element!.textStart })
    return { link, href, place, source, imports: await this.#importsOf({ source }, referrer) }
  }

  async #follow(href: string, place: Place, referrer: Referrer): Promise<Sheet> {
    if (++this.#count > MOST_SHEETS) {
      const message = `The page loads over ${formatCount(MOST_SHEETS)} sheets. Remove the imports that repeat others.`
      throw new CssSplitterError(diagnosticAt(place, 'too-many-sheets', message))
    }
    const { site } = this.#page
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
    if (!this.#reader.readsRemote && url.protocol !== 'data:' && !isLocalFile(url, site)) {
      const reason = 'is not a local file, so it was not read or checked.'
      return { ...unread, problem: { code: 'remote-sheet', reason } }
    }
    const reading = await this.#reader.read(url, referrer.encoding)
    const chain = [...referrer.chain, url.href]
    const imports = await this.#importsOf(reading, { url, encoding: reading.source?.encoding ?? '', chain })
    return { ...unread, ...reading, url, imports }
  }

  async #importsOf({ source }: LoadResult, referrer: Referrer): Promise<ImportedSheet[]> {
    if (!source) return []
    const sheets: ImportedSheet[] = []
    for (const rule of source.imports.filter(({ url }) => url.trim())) {
      const place = source.locator.place(rule.node.start)
      sheets.push({ rule, ...(await this.#follow(rule.url, place, referrer)) })
    }
    return sheets
  }
}

/** What a page's relative addresses start from. */
export function baseOf(markup: Markup, { url, site }: PageLocation): URL {
  const href = baseHrefOf(markup)
  return (href && resolveAddress(href, url, site)) || url
}

/** Loads all of a page's sheets and what they import, whatever their media, as browsers do. */
export async function followSheets(
  markup: Markup,
  page: PageLocation,
  reader: SheetReader,
): Promise<LinkedSheet[]> {
  const base = baseOf(markup, page)
  const follower = new ImportFollower(page, reader)
  const sheets: LinkedSheet[] = []
  for (const link of linksOf(markup)) sheets.push(await follower.linked(link, base))
  return sheets
}

export function loadProblemOf({ problem, href = '', place }: Sheet): Diagnostic | undefined {
  const address = JSON.stringify(crop(href, 200))
  return problem && diagnosticAt(place, problem.code, `${address} ${problem.reason}`)
}

/** What went wrong in loading these sheets and their imports. */
export function loadProblemsOf(sheets: readonly Sheet[]): Diagnostic[] {
  return sheets.flatMap((sheet) => [loadProblemOf(sheet) ?? [], loadProblemsOf(sheet.imports)].flat())
}
