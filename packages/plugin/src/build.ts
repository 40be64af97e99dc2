import { renderReport, type SheetResult, withFixedToken } from '@css-splitter/core/splitting'
import { type Context, textOf } from './bundle.ts'
import { warnAll } from './diagnostics.ts'
import { describeSplit } from './log.ts'
import type { PluginSettings } from './options.ts'
import { Output } from './output.ts'
import { loadEditor } from './sheet.ts'

interface Recorded {
  result: SheetResult
  finalName(name: string): string
  isLogged: boolean
}

/** What one plugin instance knows across the outputs of a build. */
export class Build {
  settings: PluginSettings
  readonly #given: PluginSettings
  readonly #outputs = new WeakMap<object, Output>()
  readonly #sheets = new Map<string, Recorded>()
  readonly #workerFiles = new Map<string, string>()
  #isRunning = false

  constructor(settings: PluginSettings) {
    this.settings = this.#given = settings
    this.restart()
  }

  /** Before each run, all of whose outputs share a date token. */
  restart(): void {
    this.end()
    const { core, fingerprint } = this.#given
    if (core.cacheTokenType !== 'date') return
    const fixed = withFixedToken(core)
    this.settings = { ...this.#given, core: fixed, fingerprint: fingerprint + fixed.cacheTokenValue }
  }

  /** Rolldown starts a build anew for each output, but the options deserve one warning. */
  async start(context: Pick<Context, 'warn'>): Promise<void> {
    if (!this.#isRunning) warnAll(context, this.settings.warnings, '')
    this.#isRunning = true
    if (this.settings.transform) await loadEditor()
  }

  /** After the last output. */
  end(): void {
    this.#isRunning = false
    this.#sheets.clear()
  }

  /** `key` is any object that all the hooks of one output can reach, and those of no concurrent output. */
  outputOf(key: object): Output {
    if (!this.#outputs.has(key)) this.#outputs.set(key, new Output(this))
    return this.#outputs.get(key)!
  }

  forget(key: object): void {
    this.#outputs.delete(key)
  }

  /** A worker is built alone, and its files are then copied into the main bundle. */
  keepWorkerFiles(output: Output): void {
    for (const [fileName, code] of output.written) this.#workerFiles.set(fileName, code)
  }

  isFromWorker(fileName: string, source: string | Uint8Array): boolean {
    return this.#workerFiles.has(fileName) && this.#workerFiles.get(fileName) === textOf(source)
  }

  /** Keeps a sheet for the log and the report. False if another output had the same one. */
  record(name: string, result: SheetResult, finalName: Recorded['finalName']): boolean {
    if (this.#sheets.get(name)?.result.files[0]!.code === result.files[0]!.code) return false
    this.#sheets.set(name, { result, finalName, isLogged: false })
    return true
  }

  /** Logs the sheets that are new, and emits the report. */
  finish(context: Context, log: (message: string) => void): void {
    const { verbose, reportName } = this.settings
    for (const [name, sheet] of this.#sheets) {
      if (!sheet.isLogged && sheet.result.depth > 0)
        log(describeSplit(name, sheet.result, sheet.finalName, verbose))
      sheet.isLogged = true
    }
    if (!reportName) return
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
    context.emitFile({ type: 'asset', fileName: reportName, source: renderReport(reports) })
  }
}
