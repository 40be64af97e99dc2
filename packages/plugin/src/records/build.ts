import type { Reporter } from '../bundler/bundle.ts'
import { warnAll } from '../messages.ts'
import { DeliveryCheck } from '../steps/check/delivery.ts'
import { BuildLog } from '../steps/log/build-log.ts'
import { loadEditor } from '../steps/split/split-asset.ts'
import type { PluginInstance } from './project.ts'
import type { Project } from './summary.ts'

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
