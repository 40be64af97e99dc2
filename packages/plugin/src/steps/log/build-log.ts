// Prints what was split and what was not, and emits the report.

import { quantity } from '@css-splitter/core/diagnostics'
import {
  describePrice,
  hasPrice,
  linkMediaOf,
  type Price,
  priceOf,
  renderReport,
  warningsOfPrice,
} from '@css-splitter/core/splitting'
import { warnAll } from '../../messages.ts'
import { addToLog, type BuildLog, type LoggedSheet } from '../../records/log.ts'
import type { OpenOutput } from '../../records/output.ts'
import { loggedSheetOf, partRows } from './logged-sheet.ts'

const WHOLE_FILE_NOTE =
  '  The unsplit file stays in the output too. Pages that link the parts do not download it.'

interface Printer {
  print(line: string): void
  /** Whether lines give compressed sizes, which takes time. */
  showsSizes: boolean
}

/** Gives the warnings of each stylesheet that is new to the log. */
export function addSheetsToLog({ context, output }: OpenOutput, log: BuildLog): void {
  for (const [name, sheet] of output.sheets)
    if (sheet.split) addToLog(context, log, name, loggedSheetOf(sheet))
}

async function describeSplit(
  { context, output: { settings } }: OpenOutput,
  name: string,
  { parts, delivered }: LoggedSheet,
  { showsSizes }: Printer,
): Promise<string> {
  const { core, verbose } = settings
  let line = `✓ split ${name} into ${quantity(parts.length, 'part')}`
  if (delivered && hasPrice(core)) {
    const needsMedia = showsSizes && parts.some(linkMediaOf)
    const { matchesMedia } = needsMedia ? await import('@css-splitter/cascade/media') : {}
    let known: Price | undefined
    const price = (): Price => (known ??= priceOf(delivered(), 'brotli', matchesMedia))
    warnAll(context, warningsOfPrice(price, core), name)
    if (showsSizes) line += `: ${describePrice(price(), core)}`
  }
  return [line, ...(verbose ? partRows(parts) : [])].join('\n')
}

async function reportOf({ sheets }: BuildLog): Promise<string> {
  const { matchesMedia } = await import('@css-splitter/cascade/media')
  const reports = [...sheets].map(([sourceName, sheet]) => {
    const warnings = sheet.warnings.map((warning) => ({ ...warning, fileName: sourceName }))
    return { ...sheet.describe(), sourceName, warnings }
  })
  return renderReport(reports, matchesMedia)
}

export async function printLog(open: OpenOutput, log: BuildLog, printer: Printer): Promise<void> {
  const { fallback, reportName } = open.output.settings
  const split = [...log.sheets].filter(([, sheet]) => sheet.parts.length > 0 && !log.printed.has(sheet))
  for (const [name, sheet] of split) {
    log.printed.add(sheet)
    printer.print(await describeSplit(open, name, sheet, printer))
  }
  if (fallback === 'whole' && split.length > 0) printer.print(WHOLE_FILE_NOTE)

  const lines = [...log.reasons].flatMap(([name, reason]) => (reason ? `\n  ${name}: ${reason}` : []))
  if (lines.length > 0)
    printer.print(`css-splitter left ${quantity(lines.length, 'stylesheet')} unsplit:${lines.join('')}`)
  for (const name of log.reasons.keys()) log.reasons.set(name, undefined)

  if (!reportName) return
  open.context.emitFile({ type: 'asset', fileName: reportName, source: await reportOf(log) })
  printer.print(
    `css-splitter wrote its report to ${reportName} in the output folder. It will be deployed with the site, unless you delete it or turn the report option off.`,
  )
}
