import type { Diagnostic, Size } from '@css-splitter/core'
import { formatBytes, formatCount, quantity } from '@css-splitter/core/diagnostics'
import type { Terminal } from '../output/terminal.ts'
import { type StyledText, styled } from '../output/text.ts'
import type { WritePlan } from './plan.ts'
import type { SplitRequest } from './request.ts'
import type { GeneratedFile } from './sheet.ts'

export interface FileOutcome {
  path: string
  kind: GeneratedFile['kind']
  status: 'written' | 'unchanged'
  size?: Size
}

export interface SheetOutcome {
  source: string
  depth: number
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

const MOST_WARNINGS = 10

/** A sheet's outcome before anything is written. */
export function sheetOutcomeOf({ sheet }: WritePlan): SheetOutcome {
  const { source, depth, warnings, errors } = sheet
  return { source: source.shown, depth, files: [], removed: [], warnings, errors }
}

export function errorsOf({ sheets, errors }: Outcome): Diagnostic[] {
  return [...errors, ...sheets.flatMap((sheet) => sheet.errors)]
}

export function changesFiles({ files, removed }: SheetOutcome): boolean {
  return removed.length > 0 || files.some(({ status }) => status === 'written')
}

function fileRows({ files, removed }: SheetOutcome, { dryRun }: SplitRequest): StyledText[][] {
  const verbs = { written: dryRun ? 'would write' : 'wrote', unchanged: 'unchanged' }
  const facts = ({ size, kind }: FileOutcome): string[] => {
    if (kind !== 'part' || !size) return []
    return [quantity(size.rules, 'rule'), quantity(size.selectors, 'selector'), formatBytes(size.bytes)]
  }
  return [
    ...files.map((file) => [styled('dim', `  ${verbs[file.status]}`), file.path, ...facts(file)]),
    ...removed.map((path) => [styled('dim', dryRun ? '  would remove' : '  removed'), path]),
  ]
}

function printSheet(terminal: Terminal, sheet: SheetOutcome, request: SplitRequest): void {
  const { source, files, depth, warnings } = sheet
  const [entry] = files
  if (entry) {
    const parts = quantity(files.filter(({ kind }) => kind === 'part').length, 'part')
    const shape = depth === 0 ? 'one file' : depth === 1 ? parts : `${parts}, ${depth} levels of imports`
    const state = changesFiles(sheet) ? '' : ', unchanged'
    terminal.print(source, ' -> ', styled('cyan', entry.path), styled('dim', ` (${shape}${state})`))
    if (request.verbose || request.dryRun) terminal.table(fileRows(sheet, request), [2, 3, 4])
  }
  const listed = request.verbose ? warnings : warnings.slice(0, MOST_WARNINGS)
  terminal.diagnostics('warning', listed)
  const more = warnings.length - listed.length
  if (more > 0) terminal.note(`${source}: ${quantity(more, 'more warning')}. Add --verbose to list them all.`)
  terminal.diagnostics('error', sheet.errors)
}

function summaryOf({ sheets }: Outcome, { dryRun }: SplitRequest): string {
  const files = sheets.flatMap((sheet) => sheet.files)
  const written = files.filter(({ status }) => status === 'written').length
  const counts: [number, string][] = [
    [files.length - written, 'unchanged'],
    [sheets.flatMap((sheet) => sheet.removed).length, dryRun ? 'to remove' : 'removed'],
  ]
  const others = counts.map(([count, label]) => (count > 0 ? `, ${formatCount(count)} ${label}` : ''))
  const failed = sheets.filter((sheet) => sheet.errors.length > 0).length
  const subject = quantity(sheets.length, 'sheet') + (failed > 0 ? `, ${formatCount(failed)} failed` : '')
  return `${subject}: ${quantity(written, 'file')} ${dryRun ? 'to write' : 'written'}${others.join('')}.`
}

/** `listed` are the sheets to name; the summary covers them all. */
export function printOutcome(
  terminal: Terminal,
  outcome: Outcome,
  request: SplitRequest,
  listed = outcome.sheets,
): void {
  const ok = errorsOf(outcome).length === 0
  if (request.json) return terminal.json({ ok, dryRun: request.dryRun, ...outcome })
  terminal.diagnostics('warning', outcome.warnings)
  for (const sheet of listed) printSheet(terminal, sheet, request)
  terminal.diagnostics('error', outcome.errors)
  if (outcome.sheets.length > 0) terminal.print(styled(ok ? 'green' : 'red', summaryOf(outcome, request)))
  if (outcome.report)
    terminal.print(request.dryRun ? 'The report would be ' : 'The report is ', outcome.report.path)
}
