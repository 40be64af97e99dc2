import type { SplitResult } from '@css-splitter/core'
import { formatBytes, formatCount, quantity } from '@css-splitter/core/diagnostics'
import { renderReport, type SheetResult } from '@css-splitter/core/splitting'
import type { PluginContext } from '../bundle.ts'
import type { PluginSettings } from '../options.ts'
import { warnAll } from './diagnostics.ts'

interface LoggedSheet {
  result: SheetResult
  finalName(name: string): string
  isPrinted: boolean
}

/** One line for a split sheet, and with `verbose` a row for each part. */
function describeSplit(
  name: string,
  { parts }: SplitResult,
  finalName: (name: string) => string,
  verbose: boolean,
): string {
  const line = `✓ split ${name} into ${quantity(parts.length, 'part')}`
  if (!verbose) return line
  const rows = parts.map(({ fileName, size }) => [
    finalName(fileName),
    formatBytes(size.bytes),
    formatCount(size.selectors),
    formatCount(size.rules),
  ])
  const widths = rows.reduce(
    (most, row) => most.map((width, column) => Math.max(width, row[column]!.length)),
    [0, 0, 0, 0],
  )
  const table = rows.map((row) => {
    const [file, bytes, selectors, rules] = row.map((cell, column) =>
      column === 0 ? cell.padEnd(widths[0]!) : cell.padStart(widths[column]!),
    )
    return `  ${file}  ${bytes} │ selectors: ${selectors} │ rules: ${rules}`
  })
  return [line, ...table].join('\n')
}

/** The sheets of a build, for its log and its report. One that several outputs have is told of once. */
export class SheetLog {
  readonly #sheets = new Map<string, LoggedSheet>()

  /** Keeps a sheet, and gives its warnings. */
  add(
    context: Pick<PluginContext, 'warn'>,
    name: string,
    result: SheetResult,
    finalName: LoggedSheet['finalName'],
  ): void {
    if (this.#sheets.get(name)?.result.files[0]!.code === result.files[0]!.code) return
    this.#sheets.set(name, { result, finalName, isPrinted: false })
    warnAll(context, result.warnings, name)
  }

  remove(name: string): void {
    this.#sheets.delete(name)
  }

  clear(): void {
    this.#sheets.clear()
  }

  /** Prints the sheets that are new, and emits the report. */
  async finish(
    context: PluginContext,
    { verbose, reportName }: PluginSettings,
    print: (line: string) => void,
  ): Promise<void> {
    for (const [name, sheet] of this.#sheets) {
      const { result, finalName, isPrinted } = sheet
      if (!isPrinted && result.depth > 0) print(describeSplit(name, result, finalName, verbose))
      sheet.isPrinted = true
    }
    if (reportName) context.emitFile({ type: 'asset', fileName: reportName, source: await this.#report() })
  }

  async #report(): Promise<string> {
    const { matchesMedia } = await import('@css-splitter/cascade/media')
    const reports = [...this.#sheets].map(([sourceName, { result, finalName }]) => {
      const report = result.describe()
      const files = report.files.map((file) => ({
        ...file,
        fileName: finalName(file.fileName),
        imports: file.imports.map(finalName),
      }))
      const warnings = report.warnings.map((warning) => ({ ...warning, fileName: sourceName }))
      return { ...report, sourceName, files, warnings }
    })
    return renderReport(reports, matchesMedia)
  }
}
