import { IE_SHEET_LIMIT } from '@css-splitter/core/limits'

/**
 * The entries that must stay one link each for a page to keep IE's limit on stylesheets, those with the most
 * parts first. `sheets` is the page's count while each of them is one link.
 */
export function sheetsToLeaveImported(
  entries: Iterable<string>,
  partCountOf: (entry: string) => number,
  sheets: number,
): string[] {
  const added = (entry: string): number => partCountOf(entry) - 1
  const largestFirst = [...entries].filter(added).sort((a, b) => added(b) - added(a))
  let total = largestFirst.reduce((sum, entry) => sum + added(entry), sheets)
  const imported: string[] = []
  for (const entry of largestFirst) {
    if (total <= IE_SHEET_LIMIT) break
    imported.push(entry)
    total -= added(entry)
  }
  return imported
}
