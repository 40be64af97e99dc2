import type { OutputFile, SplitResult } from '@css-splitter/core'
import { formatBytes, formatCount, quantity } from '@css-splitter/core/diagnostics'
import { renderReport, type SheetResult } from '@css-splitter/core/splitting'
import type { Log, PluginContext, Reporter } from '../bundle.ts'
import type { PluginSettings } from '../options.ts'
import { warnAll } from './diagnostics.ts'

/** One line for a split stylesheet, and with `verbose` a row for each part. */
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

/** What a build tells its user. It logs each stylesheet and warning once across outputs. */
export class BuildLog {
  /** By the name that the log gives each. */
  readonly sheets = new Map<string, SheetResult>()
  readonly #printed = new WeakSet<SheetResult>()
  readonly #warned = new Set<string>()
  /** Each with whether it has been printed. */
  readonly #notes = new Map<string, boolean>()

  /** Keeps a stylesheet, and gives its warnings. */
  add(context: Reporter, name: string, result: SheetResult): void {
    const known = this.sheets.get(name)
    const isKnown = known?.files[0]!.code === result.files[0]!.code
    // With `fallback: 'whole'`, one output may link the parts that another left unwritten.
    if (!isKnown || known.depth < result.depth) this.sheets.set(name, result)
    if (!isKnown) warnAll(context, result.warnings, name)
  }

  /** For a warning about the setup, which every output would repeat. Of those with one `topic`, the first is given. */
  warnOnce(context: Reporter, warning: Log, topic = warning.message): void {
    if (this.#warned.has(topic)) return
    this.#warned.add(topic)
    context.warn(warning)
  }

  /** Keeps a line for `finish` to print. */
  note(line: string): void {
    if (!this.#notes.has(line)) this.#notes.set(line, false)
  }

  clear(): void {
    this.sheets.clear()
    this.#notes.clear()
  }

  /** Prints the stylesheets that are new, and emits the report. */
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
    for (const [line, isPrinted] of this.#notes) {
      if (!isPrinted) print(line)
      this.#notes.set(line, true)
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
