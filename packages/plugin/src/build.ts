import { getOrInsert } from '@css-splitter/core/collections'
import { withFixedToken } from '@css-splitter/core/splitting'
import type { Reporter } from './bundle.ts'
import { DeliveryCheck } from './check/delivery.ts'
import { SheetFilter } from './filter.ts'
import { BuildLog } from './log/build-log.ts'
import { warnAll } from './log/diagnostics.ts'
import type { PluginSettings } from './options.ts'
import type { Output } from './output.ts'
import { loadEditor, NO_LIMITS } from './split/sheet.ts'

/**
 * The finished outputs of each project, by a name for each. A framework builds its environments with a plugin
 * instance each, and copies CSS from one to another.
 */
const outputsByProject = new Map<string, Map<string, Output>>()

/** What one plugin instance knows across the outputs of a build. */
export class Build {
  readonly log = new BuildLog()
  readonly deliveryCheck = new DeliveryCheck()
  /** A worker is built alone, then copied into the main bundle. This has its output, by each stylesheet there. */
  readonly workerOutputs = new Map<string, Output>()
  /** Those of this project that are finished. */
  outputs = new Map<string, Output>()
  /** Whether a framework or another plugin would break any split. */
  stepsAside = false
  readonly #given: PluginSettings
  #settings: PluginSettings
  #isRunning = false

  constructor(settings: PluginSettings) {
    this.#settings = this.#given = settings
    this.restart()
  }

  get settings(): PluginSettings {
    const settings = this.#settings
    if (!this.stepsAside) return settings
    // The user's edit is part of the CSS, and is made even where nothing is split.
    const filter = settings.transform ? settings.filter : new SheetFilter(null, /(?:)/)
    return { ...settings, filter, core: { ...settings.core, ...NO_LIMITS, maxSimpleSelectors: Infinity } }
  }

  joinProject(root: string): void {
    this.outputs = getOrInsert(outputsByProject, root, () => new Map())
  }

  /** Adds a finished output, in place of that of an earlier run. Gives the project's others. */
  share(name: string, output: Output): Output[] {
    this.outputs.set(name, output)
    return [...this.outputs.values()].filter((other) => other !== output)
  }

  /** Before each run, all of whose outputs share a date token. */
  restart(): void {
    this.end()
    this.deliveryCheck.reset()
    const { core, fingerprint } = this.#given
    if (core.cacheTokenType !== 'date') return
    const fixed = withFixedToken(core)
    this.#settings = { ...this.#given, core: fixed, fingerprint: fingerprint + fixed.cacheTokenValue }
  }

  /** Rolldown starts a build anew for each output, but the options deserve one warning. */
  async start(context: Reporter): Promise<void> {
    if (!this.#isRunning) warnAll(context, this.#given.warnings, '')
    this.#isRunning = true
    if (this.#given.transform) await loadEditor()
  }

  /** After the last output. */
  end(): void {
    this.#isRunning = false
    this.log.clear()
  }
}
