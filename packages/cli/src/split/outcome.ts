import { basename } from 'node:path'
import type { Diagnostic, Size } from '@css-splitter/core'
import { unplaced } from '@css-splitter/core/diagnostics'
import type { WritePlan } from './plan.ts'
import type { GeneratedFile, PartLink } from './sheet.ts'

export interface FileOutcome {
  path: string
  kind: GeneratedFile['kind']
  status: 'written' | 'unchanged'
  size?: Size
  media?: string
}

export interface SheetOutcome {
  source: string
  depth: number
  /** The parts in load order. Empty when `files` is. */
  links: PartLink[]
  /** The entry first. Empty if the sheet failed, or the run stopped before it. */
  files: FileOutcome[]
  removed: string[]
  warnings: readonly Diagnostic[]
  errors: readonly Diagnostic[]
}

/** What one run did, or in a dry run would do. `--json` prints it. */
export interface Outcome {
  sheets: SheetOutcome[]
  report?: FileOutcome
  /** Those about the run as a whole. */
  warnings: Diagnostic[]
  errors: Diagnostic[]
}

/** A sheet's outcome before anything is written. */
export function sheetOutcomeOf({ sheet, oldEntry }: WritePlan): SheetOutcome {
  const { source, entryPath, depth, errors } = sheet
  const warnings = [...sheet.warnings]
  if (oldEntry) {
    const remedy = oldEntry.isGenerated ? 'Link the new name.' : 'Link the new name, and remove the old file.'
    const message = `Its entry is now ${basename(entryPath)}, and no longer ${basename(oldEntry.path)}. ${remedy}`
    warnings.push(unplaced('entry-renamed', message, source.shown))
  }
  return { source: source.shown, depth, links: [], files: [], removed: [], warnings, errors }
}

export function errorsOf({ sheets, errors }: Outcome): Diagnostic[] {
  return [...errors, ...sheets.flatMap((sheet) => sheet.errors)]
}

export function changesFiles({ files, removed }: SheetOutcome): boolean {
  return removed.length > 0 || files.some(({ status }) => status === 'written')
}
