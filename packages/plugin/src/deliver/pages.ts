import { posix } from 'node:path'
import type { SheetTag } from '@css-splitter/cascade/page-sheets'
import { urlOf } from '@css-splitter/core/splitting'
import { fileEnding, pathOf, resolveRelative } from '../address.ts'
import { assetsOf, textOf } from '../bundle.ts'
import type { Load } from '../options.ts'
import type { OpenOutput, Output } from '../output.ts'
import { writeWhole } from '../split/write.ts'
import { PageLink } from './page-link.ts'
import { keepsIeLimit, sheetsToLeaveImported } from './sheet-limit.ts'
import { edited, isScripted, readPage } from './tags.ts'

const IE_VERSION_COUNT = 4

interface Linking {
  load: Load
  /** The address that a page has for a file, where the bundler tells. Else any that ends with its path. */
  addressOf?: (fileName: string, page: string) => string
  /** The sheets that a page's scripts can add. */
  lazySheets?: (page: string) => ReadonlySet<string>
  /** The sheets that scripts add to a page unless it has a link to them. */
  preloaded?: ReadonlySet<string>
}

/** A page after its links were rewritten. */
interface LinkedPage {
  fileName: string
  /** How many sheets it can come to hold in old IE. */
  sheets: number
  /** The files that it still links as they are. */
  kept: string[]
}

/** What is to become of a page's links. */
interface Plan {
  /** The split sheets whose links are replaced. */
  replaced: Set<string>
  /** Those of them that get links to parts. The others would take the page past IE's limit on sheets. */
  byParts: Set<string>
  sheets: number
}

/** Puts the parts in the place of each link to a split sheet, as `load` asks, and keeps `integrity` true. */
export async function rewritePages(open: OpenOutput, linking: Linking): Promise<LinkedPage[]> {
  const { bundle, output } = open
  const pages: LinkedPage[] = []
  if (output.written.size === 0) return pages
  for (const page of assetsOf(bundle, /\.html?$/i)) {
    const { fileName } = page
    const html = textOf(page.source)
    if (linking.load === 'import' && !/integrity/i.test(html)) continue
    const { tags, ieSheetCount } = await readPage(html)
    const links = tags.flatMap((tag) => linkOf(html, tag, fileName, output, linking) ?? [])
    const onPage = new Set(tags.map(({ attributes }) => posix.basename(pathOf(attributes.get('href') ?? ''))))
    const lazySheets = [...(linking.lazySheets?.(fileName) ?? [])].filter(
      (file) => !onPage.has(posix.basename(file)),
    )
    const plan = planLinks(links, output, linking.load, ieSheetCount + lazySheets.length)

    const edits = links.map((link) => {
      const entry = link.file.fileName
      let texts = plainLinks(link, plan, output, linking.load)
      if (linking.load === 'conditional' && plan.replaced.has(entry)) {
        const whole = writeWhole(open, entry)
        texts = link.conditional(texts, whole, linking.preloaded?.has(entry) ?? false)
        if (link.isForAllBrowsers) output.conditional.push({ page: fileName, entry, whole: whole.fileName })
      }
      return { start: link.tag.start, end: link.tag.end, text: texts.join(link.indent) }
    })
    const rewritten = edited(html, edits)
    if (rewritten !== html) page.source = rewritten
    const kept = links.map(({ file }) => file.fileName).filter((name) => !plan.byParts.has(name))
    pages.push({ fileName, sheets: plan.sheets, kept })
  }
  return pages
}

/** `sheets` is how many the page has before any link is replaced. */
function planLinks(links: PageLink[], output: Output, load: Load, sheets: number): Plan {
  const replaced = replaceable(links, output, load)
  const inIe = links.filter(({ tag }) => tag.isSheet && tag.ieVersions.length > 0)
  const counted = inIe.map(({ file }) => file.fileName).filter((entry) => replaced.has(entry))
  const byParts = new Set(replaced)
  if (keepsIeLimit(load, output.settings)) {
    for (const entry of sheetsToLeaveImported(counted, output.parts, sheets)) byParts.delete(entry)
  }
  const added = counted
    .filter((entry) => byParts.has(entry))
    .flatMap((entry) => output.parts.get(entry)!.slice(1))
  return { replaced, byParts, sheets: sheets + added.length }
}

/** The links to a sheet's parts, or else the link itself. */
function plainLinks(link: PageLink, { byParts }: Plan, output: Output, load: Load): string[] {
  const name = link.file.fileName
  const parts = byParts.has(name) ? output.parts.get(name) : undefined
  if (parts) output.linked.add(name)
  const files = parts?.map((part) => output.written.get(part)!) ?? [link.file]
  const carriesMedia = load === 'link' && !isScripted(link.tag)
  return files.map((file) => link.to(file, { media: carriesMedia ? file.media : undefined }))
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
    const likely = fileEnding(href, written)
    if (!addressOf) return likely
    const isAddressed = (name: string): boolean => pathOf(addressOf(name, page)) === pathOf(href)
    return likely && isAddressed(likely) ? likely : [...written.keys()].find(isAddressed)
  }
  const file = written.get(resolveRelative(href, page) ?? '') ?? written.get(byAddress() ?? '')
  if (!file) return undefined
  return new PageLink(html, tag, file, (fileName) => {
    // `renderBuiltUrl` may give each file a query of its own.
    if (addressOf && /[?#]/.test(addressOf(file.fileName, page))) return addressOf(fileName, page)
    return href.replace(/[^/?#]*(?=[?#]|$)/, () => urlOf(fileName))
  })
}
