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
