import type { Diagnostic, Size } from '@css-splitter/core'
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
  /** What the split costs and saves, or why it would not pay. */
  remark?: string | undefined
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

export function errorsOf({ sheets, errors }: Outcome): Diagnostic[] {
  return [...errors, ...sheets.flatMap((sheet) => sheet.errors)]
}

export function changesFiles({ files, removed }: SheetOutcome): boolean {
  return removed.length > 0 || files.some(({ status }) => status === 'written')
}
