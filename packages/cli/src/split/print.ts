import { formatBytes, formatCount, quantity } from '@css-splitter/core/diagnostics'
import { isWithin, realPath } from '../files/paths.ts'
import { printUnlisted, printWarnings, sheetsToList } from '../output/listing.ts'
import type { Terminal } from '../output/terminal.ts'
import { type StyledText, styled } from '../output/text.ts'
import { changesFiles, errorsOf, type FileOutcome, type Outcome, type SheetOutcome } from './outcome.ts'
import type { SplitRequest } from './request.ts'

function fileRows({ files, removed }: SheetOutcome, { dryRun }: SplitRequest): StyledText[][] {
  const verbs = { written: dryRun ? 'would write' : 'wrote', unchanged: 'unchanged' }
  const facts = ({ size, kind, media }: FileOutcome): string[] => {
    if (kind !== 'part' || !size) return []
    const sizes = [
      quantity(size.rules, 'rule'),
      quantity(size.selectors, 'selector'),
      formatBytes(size.bytes),
    ]
    return [...sizes, media ? `media: ${media}` : '']
  }
  return [
    ...files.map((file) => [styled('dim', `  ${verbs[file.status]}`), file.path, ...facts(file)]),
    ...removed.map((path) => [styled('dim', dryRun ? '  would remove' : '  removed'), path]),
  ]
}

const hasMedia = ({ links }: SheetOutcome): boolean => links.some(({ media }) => media)

function shapeOf({ files, depth }: SheetOutcome): string {
  if (depth === 0) return 'one file'
  const parts = quantity(files.filter(({ kind }) => kind === 'part').length, 'part')
  return depth > 1 ? `${parts}, ${depth} levels of imports` : parts
}

function printSheets(terminal: Terminal, sheets: SheetOutcome[], request: SplitRequest): void {
  const written = sheets.filter(({ files }) => files.length > 0)
  const listed = sheetsToList(
    terminal,
    written,
    ({ depth, removed, remark }) => depth > 0 || removed.length > 0 || remark !== undefined,
  )
  for (const sheet of listed) {
    const state = changesFiles(sheet) ? '' : ', unchanged'
    const entry = styled('cyan', sheet.files[0]!.path)
    terminal.print(sheet.source, ' -> ', entry, styled('dim', ` (${shapeOf(sheet)}${state})`))
    if (sheet.remark) terminal.print(`  ${sheet.remark}`)
    const listsFiles = terminal.verbosity === 'verbose' || request.dryRun || hasMedia(sheet)
    if (listsFiles) terminal.table(fileRows(sheet, request), [2, 3, 4])
  }
  printUnlisted(terminal, written.length - listed.length)
  if (listed.some(hasMedia)) {
    terminal.print(
      styled('dim', 'For a faster first paint, link the parts with their media. --json lists the links.'),
    )
  }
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
  const subject =
    quantity(sheets.length, 'stylesheet') + (failed > 0 ? `, ${formatCount(failed)} failed` : '')
  return `${subject}: ${quantity(written, 'file')} ${dryRun ? 'to write' : 'written'}${others.join('')}.`
}

function printReportPlace(terminal: Terminal, { path }: FileOutcome, request: SplitRequest): void {
  terminal.print(`The report ${request.dryRun ? 'would be' : 'is'} ${path}`)
  if (isWithin(realPath(request.outDir), realPath(request.reportPath!)))
    terminal.print(
      '  It is in the output folder, and will be deployed with it. To avoid that, give --report a path elsewhere.',
    )
}

/** `sheets` are those to tell of; the summary covers them all. */
export function printOutcome(
  terminal: Terminal,
  outcome: Outcome,
  request: SplitRequest,
  sheets = outcome.sheets,
): void {
  const { json, dryRun } = request
  const ok = errorsOf(outcome).length === 0
  if (json) return terminal.json({ ok, dryRun, ...outcome })
  const isQuiet = terminal.verbosity === 'quiet'
  if (!isQuiet) printSheets(terminal, sheets, request)
  printWarnings(terminal, [...outcome.warnings, ...sheets.flatMap(({ warnings }) => warnings)])
  terminal.diagnostics('error', [...sheets.flatMap(({ errors }) => errors), ...outcome.errors])
  if (isQuiet) return
  if (outcome.sheets.length > 0) terminal.print(styled(ok ? 'green' : 'red', summaryOf(outcome, request)))
  if (outcome.report) printReportPlace(terminal, outcome.report, request)
}
