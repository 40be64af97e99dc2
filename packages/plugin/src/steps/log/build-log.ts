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
import type { Log, PluginContext, Reporter } from '../../bundler/bundle.ts'
import { warnAll } from '../../messages.ts'
import type { PluginSettings } from '../../options/options.ts'
import type { Output } from '../../records/output.ts'
import { type LoggedSheet, loggedSheetOf, partRows } from './logged-sheet.ts'

const WHOLE_FILE_NOTE =
  "  The build's list of files also has each whole file. A page that links the parts does not load it as well."

interface Printer {
  print(line: string): void
  /** Whether lines give compressed sizes, which takes time. */
  showsSizes: boolean
}

/** What a build tells its user. It logs each stylesheet and warning once across outputs. */
export class BuildLog {
  /** By the name that the log gives each. */
  readonly #sheets = new Map<string, LoggedSheet>()
  readonly #printed = new WeakSet<LoggedSheet>()
  /** Why each stylesheet was left unsplit; undefined once that is printed. */
  readonly #reasons = new Map<string, string | undefined>()
  readonly #warned: Set<string>

  /** `warned` has the topics of the warnings that were given already. */
  constructor(warned: Set<string>) {
    this.#warned = warned
  }

  /** Keeps a stylesheet, and gives its warnings. */
  add(context: Reporter, name: string, sheet: LoggedSheet): void {
    const known = this.#sheets.get(name)
    const isKnown = known?.files[0]!.code === sheet.files[0]!.code
    // With `fallback: 'whole'`, one output may link the parts that another left unwritten.
    if (!isKnown || known.parts.length < sheet.parts.length) this.#sheets.set(name, sheet)
    if (!isKnown) warnAll(context, sheet.warnings, name)
  }

  addSheets(context: Reporter, { sheets }: Output): void {
    for (const [name, sheet] of sheets) if (sheet.split) this.add(context, name, loggedSheetOf(sheet))
  }

  /** For a warning about the setup, which every output would repeat. Of those with one `topic`, the first is given. */
  warnOnce(context: Reporter, warning: Log, topic = warning.message): void {
    if (this.#warned.has(topic)) return
    this.#warned.add(topic)
    context.warn(warning)
  }

  noteUnsplit(name: string, reason: string): void {
    if (!this.#reasons.has(name)) this.#reasons.set(name, reason)
  }

  clear(): void {
    this.#sheets.clear()
    this.#reasons.clear()
  }

  /** Prints the stylesheets that are new, and emits the report. */
  async finish(context: PluginContext, settings: PluginSettings, printer: Printer): Promise<void> {
    const split = [...this.#sheets].filter(([, sheet]) => sheet.parts.length > 0 && !this.#printed.has(sheet))
    for (const [name, sheet] of split) {
      this.#printed.add(sheet)
      printer.print(await this.#describe(context, name, sheet, settings, printer))
    }
    if (settings.keepsWhole && split.length > 0) printer.print(WHOLE_FILE_NOTE)

    const lines = [...this.#reasons].flatMap(([name, reason]) => (reason ? `\n  ${name}: ${reason}` : []))
    if (lines.length > 0)
      printer.print(`css-splitter left ${quantity(lines.length, 'stylesheet')} unsplit:${lines.join('')}`)
    for (const name of this.#reasons.keys()) this.#reasons.set(name, undefined)

    const { reportName } = settings
    if (!reportName) return
    context.emitFile({ type: 'asset', fileName: reportName, source: await this.#report() })
    printer.print(
      `css-splitter wrote its report to ${reportName} in the output folder. It will be deployed with the site, unless you delete it or turn the report option off.`,
    )
  }

  async #describe(
    context: Reporter,
    name: string,
    { parts, delivered }: LoggedSheet,
    { core, verbose }: PluginSettings,
    { showsSizes }: Printer,
  ): Promise<string> {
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

  async #report(): Promise<string> {
    const { matchesMedia } = await import('@css-splitter/cascade/media')
    const reports = [...this.#sheets].map(([sourceName, sheet]) => {
      const warnings = sheet.warnings.map((warning) => ({ ...warning, fileName: sourceName }))
      return { ...sheet.describe(), sourceName, warnings }
    })
    return renderReport(reports, matchesMedia)
  }
}
