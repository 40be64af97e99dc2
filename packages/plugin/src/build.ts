import { getOrInsert } from '@css-splitter/core/collections'
import { withFixedToken } from '@css-splitter/core/splitting'
import type { Reporter } from './bundle.ts'
import { BuildLog } from './log/build-log.ts'
import { warnAll } from './log/diagnostics.ts'
import { sanitizerOf } from './name/asset-names.ts'
import type { PluginSettings } from './options.ts'
import { Output } from './output.ts'
import { loadEditor, type NameRules } from './split/sheet.ts'

/** What one plugin instance knows across the outputs of a build. */
export class Build {
  settings: PluginSettings
  readonly log = new BuildLog()
  /** A worker is built alone, then copied into the main bundle. This has its output, by each file written there. */
  readonly workerOutputs = new Map<string, Output>()
  #given: PluginSettings
  readonly #outputs = new WeakMap<object, Output>()
  readonly #nameRules = new WeakMap<object, NameRules>()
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
  async start(context: Reporter): Promise<void> {
    if (!this.#isRunning) warnAll(context, this.settings.warnings, '')
    this.#isRunning = true
    if (this.settings.transform) await loadEditor()
  }

  /** Leaves all sheets alone, for a host whose purpose is to leave no CSS files. */
  stepAside(): void {
    this.settings = this.#given = { ...this.#given, accepts: () => false }
  }

  /** After the last output. */
  end(): void {
    this.#isRunning = false
    this.log.sheets.clear()
  }

  /** `key` is any object that all the hooks of one output can reach, and those of no concurrent output. */
  outputOf(key: object): Output {
    return getOrInsert(this.#outputs, key, () => {
      const rules = this.#nameRules.get(key) ?? { sanitize: sanitizerOf() }
      return new Output(this.settings, rules)
    })
  }

  /** Before an output's first asset is named. */
  setNameRules(key: object, rules: NameRules): void {
    this.#nameRules.set(key, rules)
  }

  forget(key: object): void {
    this.#outputs.delete(key)
  }
}
