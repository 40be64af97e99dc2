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

export interface LinkRules {
  load: Load
  addresses: Addresses
  /** A file that css-splitter wrote. Links to any other file are never changed. */
  ownFile(fileName: string): OutputFile | undefined
  /** How many parts could be linked in place of a file; 0 for one that is not a split stylesheet. */
  partCountOf(fileName: string): number
  /** Whether entries stay where links to their parts would pass IE's limit on stylesheets. */
  keepsIeLimit: boolean
  /** The stylesheets that the page's scripts can add. */
  lazySheets?: Iterable<string> | undefined
}

/** What stands for a split stylesheet's link. */
export interface Replacement {
  parts: OutputFile[]
  /** For `'conditional'`: the stylesheet as one file. */
  whole?: OutputFile
  /** The files by which scripts add the stylesheet to a page, unless the page has links to them. */
  preloaded: OutputFile[]
}

export interface LinkedPage {
  /** The page with its new links, in its own encoding. */
  source: string | Uint8Array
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

const namesOf = (links: PageLink[]): string[] => links.map(({ file }) => file.fileName)

/** A page's links to css-splitter's files: first what they allow, and then the page with them replaced. */
export class PageLinks {
  /** The split stylesheets whose links on this page can all be replaced. */
  readonly replaceable: Set<string>
  /** The files that the page needs by their own address. */
  readonly kept: Set<string>
  /** The stylesheets that the page gives both to old IE and to other browsers. */
  readonly forAllBrowsers: Set<string>
  readonly #source: string | Uint8Array
  readonly #page: ReturnType<typeof decodePage>
  readonly #load: Load
  readonly #links: PageLink[]
  readonly #ieSheetCount: number
  /** Those that IE must get through their entry, as links to their parts would pass its limit. */
  readonly #tooManyParts: string[]

  constructor(page: string, source: string | Uint8Array, rules: LinkRules) {
    const { load, addresses, ownFile, partCountOf, keepsIeLimit } = rules
    this.#source = source
    this.#page = decodePage(source)
    this.#load = load
    const sheets = readPageSheets(this.#page.text, page)
    const resolve = addresses.inPage(page, sheets)
    const notOnPage = new Set(rules.lazySheets)
    const links = sheets.tags.flatMap((tag) => {
      const href = tag.name === 'link' && tag.attributes.get('href')
      const fileName = href && resolve(href)
      if (!href || !fileName) return []
      notOnPage.delete(fileName)
      const file = ownFile(fileName)
      // Parts sit beside their entry, so only the last step of the address changes.
      const addressOf = (other: string): string =>
        addresses.signedAddress(other, page) ?? href.replace(/[^/\\?#]*(?=[?#]|$)/, () => urlOf(other))
      return file ? new PageLink(this.#page.text, tag, file, addressOf) : []
    })
    this.#links = links
    this.#ieSheetCount = sheets.ieSheetCount + notOnPage.size

    const applied = load === 'import' ? [] : links.filter(({ tag }) => tag.isSheet)
    const replaceable = new Set(namesOf(applied).filter(partCountOf))
    for (const link of links) if (mustStayOneLink(link, load)) replaceable.delete(link.file.fileName)
    const seenByIe = namesOf(applied.filter(({ tag }) => tag.ieVersions.length > 0)).filter((name) =>
      replaceable.has(name),
    )
    this.#tooManyParts = keepsIeLimit ? sheetsToLeaveImported(seenByIe, partCountOf, this.#ieSheetCount) : []
    if (load === 'link') for (const name of this.#tooManyParts) replaceable.delete(name)
    this.replaceable = replaceable
    this.kept = new Set(namesOf(links).filter((name) => !replaceable.has(name)))
    this.forAllBrowsers = new Set(namesOf(links.filter((link) => link.isForAllBrowsers)))
  }

  /** Puts each replacement in the place of its stylesheet's links, and keeps `integrity` true. */
  replace(replacementOf: (fileName: string) => Replacement | undefined): LinkedPage {
    let hasMediaLink = false
    let ieSheetCount = this.#ieSheetCount
    const edits = this.#links.map((link) => {
      const { tag, file } = link
      const { parts, whole, preloaded = [] } = replacementOf(file.fileName) ?? {}
      const isReplaced = parts !== undefined && this.replaceable.has(file.fileName)
      const files = isReplaced && !this.#tooManyParts.includes(file.fileName) ? parts : [file]
      const takesMedia = this.#load === 'link' && !mayBeScripted(tag)
      hasMediaLink ||= takesMedia && files.some(linkMediaOf)
      if (tag.isSheet && tag.ieVersions.length > 0) ieSheetCount += files.length - 1

      const links = files.map((each) => link.to(each, { media: takesMedia ? linkMediaOf(each) : undefined }))
      const modern = isReplaced && whole ? [whole] : files
      // A disabled link is never fetched, and still keeps Vite's scripts from adding the stylesheet once more.
      const guards = (tag.isSheet && tag.isSeenByModern ? preloaded : [])
        .filter((each) => !modern.some(({ fileName }) => fileName === each.fileName))
        .map((each) => link.guard(each))
      const tags =
        isReplaced && whole ? link.conditional(links, [link.to(whole), ...guards]) : [...links, ...guards]
      return { start: tag.start, end: tag.end, text: tags.join(link.indent) }
    })
    const { text, encode } = this.#page
    const edited = applyEdits(text, edits)
    return { source: edited === text ? this.#source : encode(edited), hasMediaLink, ieSheetCount }
  }
}
