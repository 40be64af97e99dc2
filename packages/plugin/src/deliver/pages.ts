import { posix } from 'node:path'
import type { SheetTag } from '@css-splitter/cascade/page-sheets'
import { urlOf } from '@css-splitter/core/splitting'
import { type Asset, assetsOf, type Bundle, type PluginContext, textOf } from '../bundle.ts'
import { fileEnding, pathOf, resolveRelative } from '../name/address.ts'
import type { Load } from '../options.ts'
import type { Output } from '../output.ts'
import { writeWhole } from '../split/write.ts'
import { PageLink } from './page-link.ts'
import { keepsIeLimit, keptAsImports } from './sheet-limit.ts'
import { isScripted, readPage } from './tags.ts'

const IE_VERSION_COUNT = 4

export interface Linking {
  load: Load
  /** The address that a page has for a file, where the bundler tells. Else any that ends with its path. */
  addressOf?: (fileName: string, page: string) => string
  /** The sheets that a page's scripts can add. */
  lazySheets?: (page: string) => ReadonlySet<string>
  /** The sheets that scripts add to a page unless it has a link to them. */
  preloaded?: ReadonlySet<string>
}

/** A page after its links were rewritten. */
export interface LinkedPage {
  fileName: string
  /** How many sheets it can come to hold in old IE. */
  sheets: number
}

/** Puts the parts in the place of each link to a split sheet, as `load` asks, and keeps `integrity` true. */
export async function rewritePages(
  context: PluginContext,
  bundle: Bundle,
  output: Output,
  linking: Linking,
): Promise<LinkedPage[]> {
  const pages: LinkedPage[] = []
  for (const page of output.written.size > 0 ? assetsOf(bundle, /\.html?$/i) : []) {
    if (linking.load === 'import' && !/integrity/i.test(textOf(page.source))) continue
    pages.push(
      await rewritePage(page, output, linking, (entry) => writeWhole(context, bundle, output, entry)),
    )
  }
  return pages
}

async function rewritePage(
  page: Asset,
  output: Output,
  linking: Linking,
  wholeOf: (entry: string) => string,
): Promise<LinkedPage> {
  const html = textOf(page.source)
  const { tags, ieSheetCount } = await readPage(html)
  const links = tags.flatMap((tag) => linkOf(html, tag, page.fileName, output, linking) ?? [])

  const paths = tags.map((tag) => pathOf(tag.attributes.get('href') ?? ''))
  const isOnPage = (file: string): boolean => paths.some((path) => path.endsWith(posix.basename(file)))
  const lazy = [...(linking.lazySheets?.(page.fileName) ?? [])].filter((file) => !isOnPage(file))

  const replaced = replaceable(links, output, linking.load)
  const inIe = links
    .filter(({ tag }) => tag.isSheet && tag.ieVersions.length > 0)
    .map(({ file }) => file.fileName)
  let sheets = ieSheetCount + lazy.length
  const candidates = inIe.filter((entry) => replaced.has(entry))
  const tooMany = keepsIeLimit(linking.load, output.settings)
    ? keptAsImports(candidates, output.parts, sheets)
    : []
  for (const entry of candidates) if (!tooMany.includes(entry)) sheets += output.parts.get(entry)!.length - 1

  const conditional = links.filter(
    ({ tag, file }) =>
      tag.isSeenByModern && tag.isSheet && tag.ieVersions.length > 0 && replaced.has(file.fileName),
  )
  if (linking.load === 'conditional')
    output.conditional.set(
      page.fileName,
      conditional.map(({ file }) => file.fileName),
    )

  let rewritten = ''
  let copied = 0
  for (const link of links) {
    const name = link.file.fileName
    const hasParts = replaced.has(name) && !tooMany.includes(name)
    if (hasParts) output.linked.add(name)
    else if (output.parts.has(name)) output.linkedByEntry.add(name)
    const files = hasParts ? output.parts.get(name)!.map((part) => output.written.get(part)!) : [link.file]
    const hasMedia = linking.load === 'link' && !isScripted(link.tag)
    let texts = files.map((file) => link.to(file, { media: hasMedia ? file.media : undefined }))
    if (linking.load === 'conditional' && replaced.has(name)) {
      const others = [link.to(output.written.get(wholeOf(name))!)]
      // Vite's scripts would add the entry too, but for a link to it. A disabled one is never fetched.
      if (link.tag.isSheet && linking.preloaded?.has(name)) others.push(link.to(link.file, { disabled: '' }))
      // Old IE knows no preloads.
      texts = link.tag.isSheet ? link.forBrowsers(texts, others) : others
    }
    rewritten += html.slice(copied, link.tag.start) + texts.join(link.indent)
    copied = link.tag.end
  }
  rewritten += html.slice(copied)
  if (rewritten !== html) page.source = rewritten
  return { fileName: page.fileName, sheets }
}

/** The split sheets whose links on this page can all be replaced. */
function replaceable(links: PageLink[], output: Output, load: Load): Set<string> {
  const mustStay = ({ tag }: PageLink): boolean => {
    // One conditional comment cannot be narrowed by another.
    const isForSomeIe = tag.ieVersions.length > 0 && tag.ieVersions.length < IE_VERSION_COUNT
    return (
      isScripted(tag) || (load === 'conditional' && (tag.isInTemplate || (tag.isSeenByModern && isForSomeIe)))
    )
  }
  const entries = new Set(links.filter(({ tag }) => tag.isSheet).map(({ file }) => file.fileName))
  for (const link of links.filter(mustStay)) entries.delete(link.file.fileName)
  const isOpen = (entry: string): boolean => output.parts.has(entry) && !output.keptAsImports.has(entry)
  return new Set(load === 'import' ? [] : [...entries].filter(isOpen))
}

/** Undefined unless the tag links a file that the plugin wrote. */
function linkOf(
  html: string,
  tag: SheetTag,
  page: string,
  { written }: Output,
  { addressOf }: Linking,
): PageLink | undefined {
  const href = tag.name === 'link' ? tag.attributes.get('href') : undefined
  if (!href) return undefined
  const byAddress = (): string | undefined => {
    if (!addressOf) return fileEnding(href, written)
    return [...written.keys()].find((name) => pathOf(addressOf(name, page)) === pathOf(href))
  }
  const file = written.get(resolveRelative(href, page) ?? '') ?? written.get(byAddress() ?? '')
  if (!file) return undefined
  return new PageLink(html, tag, file, (fileName) => {
    // `renderBuiltUrl` may give each file a query of its own.
    if (addressOf && /[?#]/.test(addressOf(file.fileName, page))) return addressOf(fileName, page)
    return href.replace(/[^/?#]*(?=[?#]|$)/, () => urlOf(fileName))
  })
}
