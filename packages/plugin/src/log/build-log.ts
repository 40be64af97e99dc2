import type { OutputFile, SplitResult } from '@css-splitter/core'
import { formatBytes, formatCount, quantity } from '@css-splitter/core/diagnostics'
import { renderReport, type SheetResult } from '@css-splitter/core/splitting'
import type { Log, PluginContext, Reporter } from '../bundle.ts'
import type { PluginSettings } from '../options.ts'
import { warnAll } from './diagnostics.ts'

/** One line for a split sheet, and with `verbose` a row for each part. */
function describeSplit(name: string, { parts }: SplitResult, verbose: boolean): string {
  const line = `✓ split ${name} into ${quantity(parts.length, 'part')}`
  if (!verbose) return line
  const column = (
    cellOf: (part: OutputFile) => string,
    pad: 'padStart' | 'padEnd' = 'padStart',
  ): string[] => {
    const cells = parts.map(cellOf)
    const width = cells.reduce((most, cell) => Math.max(most, cell.length), 0)
    return cells.map((cell) => cell[pad](width))
  }
  const files = column(({ fileName }) => fileName, 'padEnd')
  const bytes = column(({ size }) => formatBytes(size.bytes))
  const selectors = column(({ size }) => formatCount(size.selectors))
  const rules = column(({ size }) => formatCount(size.rules))
  const rows = files.map(
    (file, row) => `  ${file}  ${bytes[row]} │ selectors: ${selectors[row]} │ rules: ${rules[row]}`,
  )
  return [line, ...rows].join('\n')
}

/** What a build tells its user. A sheet or a warning that several outputs have is told of once. */
export class BuildLog {
  /** By the name under which each is told of. */
  readonly sheets = new Map<string, SheetResult>()
  readonly #printed = new WeakSet<SheetResult>()
  readonly #warned = new Set<string>()

  /** Keeps a sheet, and gives its warnings. */
  add(context: Reporter, name: string, result: SheetResult): void {
    if (this.sheets.get(name)?.files[0]!.code === result.files[0]!.code) return
    this.sheets.set(name, result)
    warnAll(context, result.warnings, name)
  }

  /** For a warning about the set-up, which every output and rebuild would repeat. */
  warnOnce(context: Reporter, warning: Log): void {
    if (this.#warned.has(warning.message)) return
    // Noted first, as Rollup puts the plugin's name into the message.
    this.#warned.add(warning.message)
    context.warn(warning)
  }

  /** Prints the sheets that are new, and emits the report. */
  async finish(
    context: PluginContext,
    settings: PluginSettings,
    print: (line: string) => void,
  ): Promise<void> {
    const { verbose = false, reportName } = settings
    for (const [name, result] of this.sheets) {
      if (!this.#printed.has(result) && result.depth > 0) print(describeSplit(name, result, verbose))
      this.#printed.add(result)
    }
    if (reportName) context.emitFile({ type: 'asset', fileName: reportName, source: await this.#report() })
  }

  async #report(): Promise<string> {
    const { matchesMedia } = await import('@css-splitter/cascade/media')
    const reports = [...this.sheets].map(([sourceName, result]) => {
      const warnings = result.warnings.map((warning) => ({ ...warning, fileName: sourceName }))
      return { ...result.describe(), sourceName, warnings }
    })
    return renderReport(reports, matchesMedia)
  }
}
