import type { Diagnostic } from '@css-splitter/core'
import { quantity } from '@css-splitter/core/diagnostics'
import type { Terminal } from './terminal.ts'
import { styled } from './text.ts'

// How much `split` and `count` list, so that a run over thousands of files can still be read.

const MOST_ORDINARY_SHEETS = 20
const MOST_WARNINGS_OF_A_SHEET = 10
const MOST_WARNINGS = 30

/** The sheets that get a line: all of a few, and of many only those that were split or are over a limit. */
export function sheetsToList<Item>(
  terminal: Terminal,
  sheets: Item[],
  isNotable: (sheet: Item) => boolean,
): Item[] {
  const listsAll = terminal.verbosity === 'verbose' || sheets.length <= MOST_ORDINARY_SHEETS
  return listsAll ? sheets : sheets.filter(isNotable)
}

export function printUnlisted(terminal: Terminal, count: number): void {
  if (count === 0) return
  terminal.print(
    styled(
      'dim',
      `Not listed: ${quantity(count, 'stylesheet')} within the limits. Add --verbose to list all.`,
    ),
  )
}

export function printWarnings(terminal: Terminal, warnings: readonly Diagnostic[]): void {
  if (terminal.verbosity === 'quiet') return
  if (terminal.verbosity === 'verbose') return terminal.diagnostics('warning', warnings)
  const countByFile = new Map<string, number>()
  const listed: Diagnostic[] = []
  const unlistedFiles = new Set<string>()
  for (const warning of warnings) {
    const count = (countByFile.get(warning.fileName) ?? 0) + 1
    countByFile.set(warning.fileName, count)
    if (count <= MOST_WARNINGS_OF_A_SHEET && listed.length < MOST_WARNINGS) listed.push(warning)
    else unlistedFiles.add(warning.fileName)
  }
  terminal.diagnostics('warning', listed)
  if (unlistedFiles.size === 0) return
  const place = unlistedFiles.size === 1 ? [...unlistedFiles][0] : quantity(unlistedFiles.size, 'stylesheet')
  const more = quantity(warnings.length - listed.length, 'more warning')
  terminal.note(`${place}: ${more}. Add --verbose to list them all.`)
}
