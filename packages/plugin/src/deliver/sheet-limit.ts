import { IE_SHEET_LIMIT } from '@css-splitter/core/limits'
import type { Load, PluginSettings } from '../options.ts'

/** Whether a page that would pass IE's limit on sheets goes back to imports. Otherwise it gets a warning. */
export function keepsIeLimit(load: Load, { legacy = false }: PluginSettings): boolean {
  return load === 'conditional' || (load === 'link' && legacy)
}

/**
 * The split sheets that must stay behind their import entry for a page to keep IE's limit: those with the
 * most parts first. `sheets` counts each of them as one.
 */
export function sheetsToLeaveImported(
  entries: Iterable<string>,
  parts: ReadonlyMap<string, string[]>,
  sheets: number,
): string[] {
  const added = (entry: string): number => (parts.get(entry)?.length ?? 1) - 1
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

export const LINK_REMEDY = "Use load: 'import' or legacy: true, or raise the limits of a part."
