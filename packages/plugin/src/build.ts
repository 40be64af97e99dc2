import type { Reporter } from './bundle.ts'
import { DeliveryCheck } from './check/delivery.ts'
import type { PluginInstance } from './instance.ts'
import { BuildLog } from './log/build-log.ts'
import { warnAll } from './log/diagnostics.ts'
import type { Project } from './project.ts'
import { loadEditor } from './split/split-asset.ts'

/** One Rollup build, or the build of one Vite environment, with all its outputs. */
export class Build {
  readonly log: BuildLog
  readonly deliveryCheck = new DeliveryCheck()
  readonly project: Project
  readonly #instance: PluginInstance
  #isRunning = false

  constructor(instance: PluginInstance, project: Project) {
    this.#instance = instance
    this.project = project
    this.log = new BuildLog(instance.warned)
  }

  /** Rolldown starts a build anew for each output, but the options deserve one warning. */
  async start(context: Reporter): Promise<void> {
    const { warnings, transform } = this.#instance.settings
    if (!this.#isRunning) warnAll(context, warnings, '')
    this.#isRunning = true
    if (transform) await loadEditor()
  }

  /** After the last output. */
  end(): void {
    this.#isRunning = false
    this.log.clear()
  }

  /** Before a rebuild in watch mode. */
  restart(): void {
    this.end()
    this.deliveryCheck.reset()
    this.#instance.renewDateToken()
  }
}
