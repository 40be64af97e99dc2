import type { PageSheets, SheetTag, Span } from '@css-splitter/cascade/page-sheets'

/** Loads the HTML parser at its first use, as most builds need none. */
export async function readPage(html: string): Promise<PageSheets> {
  const { readPageSheets } = await import('@css-splitter/cascade/page-sheets')
  return readPageSheets(html)
}

/**
 * Whether a script may find, switch or wait for this link. It then expects the one link to hold the whole sheet.
 * `title` marks a sheet that is one of several themes.
 */
export function isScripted({ attributes }: SheetTag): boolean {
  const hasHandle = [...attributes.keys()].some((name) => /^(id|class|title|disabled|on\w+)$/.test(name))
  return hasHandle || /^\s*(none|not\s+all)\s*$/i.test(attributes.get('media') ?? '')
}

function quote(value: string): string {
  return `"${value.replaceAll('&', '&amp;').replaceAll('"', '&quot;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')}"`
}

/** A link's text with some attributes set. Those that it lacks go before `href`; an undefined value changes nothing. */
export function withAttributes(
  html: string,
  tag: SheetTag,
  values: Record<string, string | undefined>,
): string {
  const hrefStart = tag.attributeSpans.get('href')!.start
  const edits = Object.entries(values).flatMap(([name, value]) => {
    if (value === undefined || value === tag.attributes.get(name)) return []
    const span = tag.attributeSpans.get(name)
    const text = `${name}=${quote(value)}`
    return span ? { ...span, text } : { start: hrefStart, end: hrefStart, text: `${text} ` }
  })
  edits.sort((one, other) => one.start - other.start || one.end - other.end)
  return edited(html, edits, tag)
}

/** A page, or a stretch of it, with edits that are in order. */
export function edited(
  html: string,
  edits: (Span & { text: string })[],
  { start, end }: Span = { start: 0, end: html.length },
): string {
  const pieces = edits.map(
    (edit, index) => html.slice(edits[index - 1]?.end ?? start, edit.start) + edit.text,
  )
  return pieces.join('') + html.slice(edits.at(-1)?.end ?? start, end)
}
