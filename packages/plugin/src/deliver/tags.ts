import type { PageSheets, SheetTag } from '@css-splitter/cascade/page-sheets'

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
  let text = ''
  let copied = tag.start
  for (const edit of edits.sort((one, other) => one.start - other.start || one.end - other.end)) {
    text += html.slice(copied, edit.start) + edit.text
    copied = edit.end
  }
  return text + html.slice(copied, tag.end)
}
