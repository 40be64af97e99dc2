import { createHash } from 'node:crypto'
import { posix } from 'node:path'
import { urlOf } from '@css-splitter/core/splitting'
import { type Asset, assetsOf, type Bundle, textOf } from '../bundle.ts'
import { type LinkTag, readPage } from './html-tags.ts'
import type { Load } from '../options.ts'
import type { Output } from '../output.ts'
import { keptAsImports } from './sheet-limit.ts'

export interface Linking {
  /** Whether to link parts, and if so whether to keep within IE's limit on sheets. */
  mode: 'import' | 'link' | 'link-within-limit'
  /** The address that a page has for a file, where the bundler tells. Else any that ends with its path. */
  addressOf?: (fileName: string, page: string) => string
  /** The sheets that a page's scripts can add. */
  lazySheets?: (page: string) => ReadonlySet<string>
}

/** A page after its links were rewritten. */
export interface LinkedPage {
  fileName: string
  /** How many sheets it can come to hold. */
  sheets: number
}

function pathOf(address: string): string {
  const path = address.replaceAll('&amp;', '&').split(/[?#]/, 1)[0]!
  try {
    return decodeURIComponent(path)
  } catch {
    return path
  }
}

/** The file, of those given, that a link points at. */
function targetOf(href: string, page: string, files: string[], { addressOf }: Linking): string | undefined {
  const path = pathOf(href)
  const beside = posix.join(posix.dirname(page), path)
  if (!/^([a-z]+:|\/)/i.test(path) && files.includes(beside)) return beside
  if (addressOf) return files.find((file) => pathOf(addressOf(file, page)) === path)
  return files.filter((file) => `/${path}`.endsWith(`/${file}`)).sort((a, b) => b.length - a.length)[0]
}

/** An SRI plugin that ran before the split hashed other bytes, and the browser would block the file. */
function withIntegrity(link: LinkTag, code: string): LinkTag {
  const given = link.get('integrity')
  if (!given) return link
  const renewed = given.replace(
    /(sha(?:256|384|512))-[\w+/=-]+/g,
    (_, algorithm: string) => `${algorithm}-${createHash(algorithm).update(code).digest('base64')}`,
  )
  return link.with('integrity', renewed)
}

function partAddress(
  href: string,
  entry: string,
  part: string,
  page: string,
  { addressOf }: Linking,
): string {
  // `renderBuiltUrl` may give each file an address of its own.
  const isBuilt = addressOf && /[?#]/.test(addressOf(entry, page))
  const address = isBuilt ? addressOf(part, page) : href.replace(/[^/?#]*(?=[?#]|$)/, () => urlOf(part))
  return address.replaceAll('"', '%22')
}

function rewritePage(page: Asset, output: Output, linking: Linking): LinkedPage {
  const html = textOf(page.source)
  const { links, sheets } = readPage(html)
  const files = [...output.written.keys()]
  const targets = links.map((link) => targetOf(link.get('href') ?? '', page.fileName, files, linking))
  const hrefs = links.map((link) => pathOf(link.get('href') ?? ''))
  const lazy = [...(linking.lazySheets?.(page.fileName) ?? [])].filter(
    (file) => !hrefs.some((href) => href.endsWith(posix.basename(file))),
  )
  // A script that finds a link by its id expects that one link to hold the whole sheet.
  const isPinned = (entry: string): boolean =>
    output.keptAsImports.has(entry) || links.some((link, index) => targets[index] === entry && link.get('id'))
  const linked = new Set(
    targets.filter((entry, index): entry is string =>
      Boolean(entry && links[index]!.isStylesheet && !isPinned(entry)),
    ),
  )
  let total = sheets + lazy.length
  if (linking.mode === 'import') linked.clear()
  if (linking.mode === 'link-within-limit')
    for (const entry of keptAsImports(linked, output.parts, total)) linked.delete(entry)
  for (const entry of linked) output.linked.add(entry)

  let rewritten = ''
  let copied = 0
  links.forEach((link, index) => {
    const entry = targets[index]
    if (!entry) return
    const parts = linked.has(entry) ? output.parts.get(entry) : undefined
    const tags = parts?.map((part) => {
      const address = partAddress(link.get('href')!, entry, part, page.fileName, linking)
      return withIntegrity(link.with('href', address), output.written.get(part)!.code)
    }) ?? [withIntegrity(link, output.written.get(entry)!.code)]
    if (link.isStylesheet) total += tags.length - 1
    const indent = /\r?\n[ \t]*$/.exec(html.slice(Math.max(0, link.start - 80), link.start))?.[0] ?? ''
    rewritten += html.slice(copied, link.start) + tags.map(({ text }) => text).join(indent)
    copied = link.start + link.text.length
  })
  rewritten += html.slice(copied)
  if (rewritten !== html) page.source = rewritten
  return { fileName: page.fileName, sheets: total }
}

/** Puts parts in the place of each link to a split sheet, if asked to, and keeps `integrity` true. */
export function rewritePages(bundle: Bundle, output: Output, linking: Linking): LinkedPage[] {
  if (output.written.size === 0) return []
  return assetsOf(bundle, /\.html?$/i).map((page) => rewritePage(page, output, linking))
}

export function linkMode(load: Load, legacy: boolean): Linking['mode'] {
  return load === 'link' && legacy ? 'link-within-limit' : load
}
