import type { Span, Tag } from '../page/markup.ts'

export interface Edit extends Span {
  text: string
}

/** A page, or a stretch of it, with edits that are in order. */
export function applyEdits(
  html: string,
  edits: Edit[],
  { start, end }: Span = { start: 0, end: html.length },
): string {
  const pieces = edits.map(
    (edit, index) => html.slice(edits[index - 1]?.end ?? start, edit.start) + edit.text,
  )
  return pieces.join('') + html.slice(edits.at(-1)?.end ?? start, end)
}

const ESCAPES: Record<string, string> = { '&': '&amp;', '"': '&quot;', '<': '&lt;', '>': '&gt;' }

/** In ASCII, which suits a page of any encoding. */
export function quote(value: string): string {
  return `"${value.replace(/[&"<>\P{ASCII}]/gu, (character) => ESCAPES[character] ?? `&#${character.codePointAt(0)};`)}"`
}

/** A link's text with some attributes set. Those that it lacks go before `href`; an undefined value changes nothing. */
export function withAttributes(html: string, tag: Tag, values: Record<string, string | undefined>): string {
  const hrefStart = tag.attributeSpans.get('href')!.start
  const edits = Object.entries(values).flatMap(([name, value]) => {
    if (value === undefined || value === tag.attributes.get(name)) return []
    const span = tag.attributeSpans.get(name)
    const text = `${name}=${quote(value)}`
    return span ? { ...span, text } : { start: hrefStart, end: hrefStart, text: `${text} ` }
  })
  edits.sort((one, other) => one.start - other.start || one.end - other.end)
  return applyEdits(html, edits, tag)
}
