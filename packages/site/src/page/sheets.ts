import { getOrInsert } from '@css-splitter/core/collections'
import { hasConditionalComments, IE_VERSIONS, markupForIe } from './conditional-comments.ts'
import { readMarkup, type Tag } from './markup.ts'

/** A `<link>` of any relation, or a `<style>`. */
export interface SheetTag extends Tag {
  /** Whether it brings in a stylesheet. A preload or an icon does not. */
  isSheet: boolean
  /** False if it stands in a conditional comment that only IE reads. */
  isSeenByModern: boolean
  /** Those of IE 6–9 that conditional comments let see it. */
  ieVersions: number[]
}

export interface PageSheets {
  /** In source order. */
  tags: SheetTag[]
  /** Without import maps. */
  scripts: { src: string | undefined; attributes: Tag['attributes']; text: string; start: number }[]
  /** The text of each. */
  importMaps: string[]
  /** The most stylesheets that one of IE 6–9 finds. */
  ieSheetCount: number
  /** The `href` of the page's `<base>`. */
  baseHref: string | undefined
}

export function hasRelation({ attributes }: Tag, relation: string): boolean {
  return attributes.get('rel')?.toLowerCase().split(/\s+/).includes(relation) ?? false
}

/** Whether a `<style>`, or a tag that links a stylesheet, has CSS to bring in. */
export function bringsCss(name: string | undefined, attributes: Tag['attributes']): boolean {
  const type = attributes.get('type') ?? ''
  if (name === 'style') return /^(text\/css)?$/i.test(type)
  return /^\s*(text\/css\s*(;.*)?)?$/i.test(type) && Boolean(attributes.get('href')?.trim())
}

function isSheet(tag: Tag): boolean {
  return (tag.name !== 'link' || hasRelation(tag, 'stylesheet')) && bringsCss(tag.name, tag.attributes)
}

/** The attributes that mean something to the browser alone. */
const PLAIN_ATTRIBUTE =
  /^(rel|href|type|as|charset|hreflang|crossorigin|integrity|nonce|referrerpolicy|fetchpriority|blocking)$/

/** Whether a link surely has a handle for scripts. `title` marks a stylesheet that is one of several themes. */
export function isScripted({ attributes }: Tag): boolean {
  const hasHandle = [...attributes.keys()].some((name) => /^(id|class|title|disabled|on\w+)$/.test(name))
  return hasHandle || /^\s*(none|not\s+all)\s*$/i.test(attributes.get('media') ?? '')
}

/** Whether a script could pick a link out to switch it: by its `media`, or by an attribute such as `data-theme`. */
export function mayBeScripted({ attributes }: Tag): boolean {
  return [...attributes.keys()].some((name) => !PLAIN_ATTRIBUTE.test(name))
}

/** Finds the `<link>` and `<style>` tags that any browser sees, those in `<noscript>` included. */
export function readPageSheets(html: string, fileName = ''): PageSheets {
  const isXml = /\.xhtml$/i.test(fileName)
  const modern = readMarkup(html, { isXml }).tags
  const isConditional = !isXml && hasConditionalComments(html)

  // Every browser's markup has the offsets of the source, so a tag is known by its start.
  const byStart = new Map<number, SheetTag>()
  const sheetTagsAmong = (tags: Tag[]): SheetTag[] =>
    tags
      .filter(({ name }) => name !== 'script' && name !== 'base')
      .map((tag) =>
        getOrInsert(byStart, tag.start, () =>
          Object.assign(tag, { isSheet: isSheet(tag), isSeenByModern: false, ieVersions: [] }),
        ),
      )

  const modernTags = sheetTagsAmong(modern)
  for (const tag of modernTags) tag.isSeenByModern = true
  const ieSheetCounts = IE_VERSIONS.map((version) => {
    const tags = isConditional ? sheetTagsAmong(readMarkup(markupForIe(html, version)).tags) : modernTags
    for (const tag of tags) tag.ieVersions.push(version)
    return tags.filter((tag) => tag.isSheet && !tag.isInTemplate).length
  })
  const base = modern.find((tag) => tag.name === 'base' && tag.attributes.has('href') && !tag.isInTemplate)
  const scripts = modern
    .filter(({ name }) => name === 'script')
    .map(({ attributes, text, end }) => ({
      src: attributes.get('src'),
      attributes,
      text,
      start: end,
    }))
  const isImportMap = ({ attributes }: Pick<Tag, 'attributes'>): boolean =>
    /importmap/i.test(attributes.get('type') ?? '')
  return {
    tags: [...byStart.values()].sort((one, other) => one.start - other.start),
    scripts: scripts.filter((script) => !isImportMap(script)),
    importMaps: scripts.filter(isImportMap).map(({ text }) => text),
    ieSheetCount: Math.max(...ieSheetCounts),
    baseHref: base?.attributes.get('href'),
  }
}
