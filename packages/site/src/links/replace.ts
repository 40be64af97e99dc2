import type { OutputFile } from '@css-splitter/core'
import { linkMediaOf, urlOf } from '@css-splitter/core/splitting'
import type { Addresses } from '../addresses.ts'
import { IE_VERSIONS } from '../page/conditional-comments.ts'
import { decodePage } from '../page/encoding.ts'
import { isScripted, mayBeScripted, readPageSheets } from '../page/sheets.ts'
import { applyEdits } from './edits.ts'
import { PageLink } from './page-link.ts'
import { sheetsToLeaveImported } from './sheet-limit.ts'

/** How a page gets a split stylesheet: through its entry, by a link to each part, or by such links in IE 6–9 alone. */
export type Load = 'import' | 'link' | 'conditional'

export interface Linking {
  load: Load
  addresses: Addresses
  /** A file that css-splitter wrote. Links to any other file are never changed. */
  ownFile(fileName: string): OutputFile | undefined
  /** The parts that may be linked in place of an entry. */
  partsOf(entry: string): OutputFile[] | undefined
  /** For `'conditional'`: the stylesheet as one file. */
  wholeOf(entry: string): OutputFile
  /** Whether entries stay where links to their parts would pass IE's limit on stylesheets. */
  keepsIeLimit: boolean
  /** The stylesheets that the page's scripts can add. */
  lazySheets?: Iterable<string> | undefined
  /** The stylesheets that scripts add to a page unless it has a link to them. */
  preloaded?: ReadonlySet<string> | undefined
}

export interface LinkedPage {
  /** The page with its new links, in its own encoding. */
  source: string | Uint8Array
  /** The entries that were replaced by links to their parts. */
  linked: Set<string>
  /** css-splitter's files that the page still links as they are. */
  kept: string[]
  /** The entries that were put in conditional comments. */
  conditional: string[]
  hasMediaLink: boolean
  /** How many stylesheets the page can come to hold in IE 6–9. */
  ieSheetCount: number
}

/** A script that switches a link expects it to hold the whole stylesheet. */
function mustStayOneLink({ tag }: PageLink, load: Load): boolean {
  if (load === 'link') return mayBeScripted(tag)
  // Current browsers get one link anyway, but one conditional comment cannot be narrowed by another.
  const isForSomeIe = tag.ieVersions.length > 0 && tag.ieVersions.length < IE_VERSIONS.length
  return isScripted(tag) || tag.isInTemplate || (tag.isSeenByModern && isForSomeIe)
}

/** The entries whose links on this page can all be replaced. */
function replaceableEntries(links: PageLink[], { load, partsOf }: Linking): Set<string> {
  const entries = links.filter(({ tag }) => tag.isSheet).map(({ file }) => file.fileName)
  const replaceable = new Set(load === 'import' ? [] : entries.filter(partsOf))
  for (const link of links) if (mustStayOneLink(link, load)) replaceable.delete(link.file.fileName)
  return replaceable
}

/** Finds the page's links to css-splitter's files, and counts the stylesheets that IE can come to hold. */
function readLinks(page: string, html: string, linking: Linking): { links: PageLink[]; sheetCount: number } {
  const { addresses, ownFile, lazySheets } = linking
  const sheets = readPageSheets(html, page)
  const resolve = addresses.inPage(page, sheets)
  const notOnPage = new Set(lazySheets)
  const links = sheets.tags.flatMap((tag) => {
    const href = tag.name === 'link' && tag.attributes.get('href')
    const fileName = href && resolve(href)
    if (!href || !fileName) return []
    notOnPage.delete(fileName)
    const file = ownFile(fileName)
    // Parts sit beside their entry, so only the last step of the address changes.
    const addressOf = (other: string): string =>
      addresses.signedAddress(other, page) ?? href.replace(/[^/\\?#]*(?=[?#]|$)/, () => urlOf(other))
    return file ? new PageLink(html, tag, file, addressOf) : []
  })
  return { links, sheetCount: sheets.ieSheetCount + notOnPage.size }
}

/** Puts the parts in the place of each link to an entry, as `load` asks, and keeps `integrity` true. */
export function replaceLinks(page: string, source: string | Uint8Array, linking: Linking): LinkedPage {
  const { load, partsOf, wholeOf, keepsIeLimit, preloaded } = linking
  const { text: html, encode } = decodePage(source)
  const { links, sheetCount } = readLinks(page, html, linking)

  const replaced = replaceableEntries(links, linking)
  const partCountOf = (entry: string): number => partsOf(entry)!.length
  const seenByIe = links
    .filter(({ tag, file }) => tag.isSheet && tag.ieVersions.length > 0 && replaced.has(file.fileName))
    .map(({ file }) => file.fileName)
  const imported = keepsIeLimit ? sheetsToLeaveImported(seenByIe, partCountOf, sheetCount) : []
  const linked = new Set([...replaced].filter((entry) => !imported.includes(entry)))

  let hasMediaLink = false
  const conditional: string[] = []
  const edits = links.map((link) => {
    const entry = link.file.fileName
    const files = linked.has(entry) ? partsOf(entry)! : [link.file]
    const takesMedia = load === 'link' && !mayBeScripted(link.tag)
    hasMediaLink ||= takesMedia && files.some(linkMediaOf)
    let tags = files.map((file) => link.to(file, { media: takesMedia ? linkMediaOf(file) : undefined }))
    if (load === 'conditional' && replaced.has(entry)) {
      tags = link.conditional(tags, wholeOf(entry), preloaded?.has(entry) ?? false)
      if (link.isForAllBrowsers) conditional.push(entry)
    }
    return { start: link.tag.start, end: link.tag.end, text: tags.join(link.indent) }
  })

  const edited = applyEdits(html, edits)
  const addedLinks = seenByIe.filter((entry) => linked.has(entry)).map((entry) => partCountOf(entry) - 1)
  return {
    source: edited === html ? source : encode(edited),
    linked,
    kept: links.map(({ file }) => file.fileName).filter((fileName) => !linked.has(fileName)),
    conditional,
    hasMediaLink,
    ieSheetCount: addedLinks.reduce((sum, added) => sum + added, sheetCount),
  }
}
