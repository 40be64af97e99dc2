// Finds the few tags that decide which stylesheets a page loads, by the rules of HTML's tokenizer:
// https://html.spec.whatwg.org/multipage/parsing.html#tokenization
// It builds no tree, because parsing whole pages doubled the time of a build with hundreds of them.

import { createRequire } from 'node:module'

/** Offsets in a page's text. */
export interface Span {
  start: number
  end: number
}

/** A start tag. */
export interface Tag extends Span {
  name: string
  /** By lower-case name, with character references decoded. */
  attributes: ReadonlyMap<string, string>
  /** Of each whole attribute, such as `href="a.css"`. */
  attributeSpans: ReadonlyMap<string, Span>
  /** The content of a `<style>` or `<script>`, which starts at `end`. */
  text: string
  isInTemplate: boolean
  isInNoscript: boolean
}

export interface Markup {
  /** Each `<link>`, `<style>`, `<script>`, `<base>` and `<?xml-stylesheet?>`. */
  tags: Tag[]
  comments: Span[]
}

const REPORTED = ['link', 'style', 'script', 'base']
/** Elements whose content is text, not markup. */
const RAW_TEXT = ['script', 'style', 'textarea', 'title', 'xmp', 'iframe', 'noembed', 'noframes', 'plaintext']
const CONTAINERS = ['template', 'noscript', 'svg', 'math']

const VALUE = String.raw`"[^"]*"?|'[^']*'?|[^\s>]*`
const ATTRIBUTES = String.raw`(?:[^>=]+|=\s*(?:${VALUE}))*`
const NAMES = [...new Set([...REPORTED, ...RAW_TEXT, ...CONTAINERS])].join('|')
/** Text and other tags, in stretches that are short enough for the engine's stack. */
const IRRELEVANT = String.raw`(?:[^<]+|<\/?(?!(?:${NAMES})[\s/>])[a-z][^\s/>]*${ATTRIBUTES}>?){1,500}`
const COMMENT = String.raw`<!--(?:-?>|[^]*?(?:--!?>|$))|<(?:[!?]|\/(?![a-z]))[^>]*>?`
const TOKEN = new RegExp(String.raw`${IRRELEVANT}|(${COMMENT})|<(\/?)(${NAMES})${ATTRIBUTES}(>?)|<`, 'iy')
const ATTRIBUTE = new RegExp(String.raw`([^\s/>][^\s/>=]*)(?:\s*=\s*(${VALUE}))?`, 'g')

const require = createRequire(import.meta.url)

function decodeValue(written: string): string {
  const value = /^["']/.test(written) ? written.slice(1, -1) : written
  if (!value.includes('&')) return value
  const entities: typeof import('entities/decode') = require('entities/decode')
  return entities.decodeHTMLAttribute(value)
}

function readAttributes(html: string, { start, end }: Span): Pick<Tag, 'attributes' | 'attributeSpans'> {
  const attributes = new Map<string, string>()
  const attributeSpans = new Map<string, Span>()
  const text = html.slice(start, end)
  for (let match = ATTRIBUTE.exec(text); match; match = ATTRIBUTE.exec(text)) {
    const name = match[1]!.toLowerCase()
    if (attributes.has(name)) continue
    attributes.set(name, decodeValue(match[2] ?? ''))
    attributeSpans.set(name, { start: start + match.index, end: start + ATTRIBUTE.lastIndex })
  }
  return { attributes, attributeSpans }
}

/** Inside `<!--`, a script may write a `<script>` of its own, whose end tag does not end it. */
function scriptEnd(html: string, from: number): number {
  const marks = /<!(?=--)|-->|<\/?script(?=[\s/>])/gi
  let state: 'plain' | 'comment' | 'nested' = 'plain'
  marks.lastIndex = from
  for (let mark = marks.exec(html); mark; mark = marks.exec(html)) {
    const [text] = mark
    if (text === '-->') state = 'plain'
    else if (text === '<!') state = state === 'plain' ? 'comment' : state
    else if (text[1] !== '/') state = state === 'comment' ? 'nested' : state
    else if (state === 'nested') state = 'comment'
    else return mark.index
  }
  return html.length
}

function rawTextEnd(html: string, name: string, from: number): number {
  if (name === 'script') return scriptEnd(html, from)
  const endTag = new RegExp(String.raw`</${name}[\s/>]`, 'gi')
  endTag.lastIndex = from
  return (name !== 'plaintext' && endTag.exec(html)?.index) || html.length
}

/** Reads a page as a browser without scripts does, to which the content of `<noscript>` is markup. */
export function readMarkup(html: string, { isXml = false } = {}): Markup {
  const markup: Markup = { tags: [], comments: [] }
  const depths = new Map(CONTAINERS.map((name) => [name, 0]))
  const isIn = (name: string): boolean => depths.get(name)! > 0
  const report = (name: string, { start, end }: Span, text = ''): void => {
    const { attributes, attributeSpans } = readAttributes(html, {
      start: start + name.length + 1,
      end: end - 1,
    })
    const [isInTemplate, isInNoscript] = [isIn('template'), isIn('noscript')]
    markup.tags.push({ name, start, end, text, attributes, attributeSpans, isInTemplate, isInNoscript })
  }

  for (let offset = 0; offset < html.length;) {
    TOKEN.lastIndex = offset
    const [text, comment, slash, written, close] = TOKEN.exec(html)!
    const span = { start: offset, end: (offset += text.length) }
    if (isXml && comment?.startsWith('<?xml-stylesheet')) report('?xml-stylesheet', span)
    else if (comment) markup.comments.push(span)
    if (!written || !close) continue

    const name = written.toLowerCase()
    const mayCloseItself = isXml || name === 'svg' || name === 'math' || isIn('svg') || isIn('math')
    const hasContent = !slash && !(mayCloseItself && text.endsWith('/>'))
    if (depths.has(name) && (slash || hasContent)) {
      depths.set(name, Math.max(0, depths.get(name)! + (slash ? -1 : 1)))
    }
    if (hasContent && RAW_TEXT.includes(name)) offset = rawTextEnd(html, name, offset)
    if (!slash && REPORTED.includes(name)) report(name, span, html.slice(span.end, offset))
  }
  return markup
}
