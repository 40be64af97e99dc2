import { getOrInsert } from '@css-splitter/core/collections'
import { unplacedError } from '@css-splitter/core/diagnostics'
import type { ResolvedConfig } from 'vite'
import type { Environment, PluginContext } from './bundler/bundle.ts'
import type { PluginInstance } from './records/project.ts'
import { ViteSetup } from './steps/configure/rules.ts'
import { ViteBuild } from './vite-build.ts'

export const SETUP_STEP = 'css-splitter:setup'

type InEnvironment = Pick<PluginContext, 'environment'>

function misplaced(): never {
  const message =
    "cssSplitter() must stand in the top-level plugins of your Vite config, as its steps run at several points of a build. Move it there from perEnvironmentPlugin() or the bundler's own options. With plain Rollup, import it from 'css-splitter/rollup'."
  throw unplacedError('misplaced-plugin', message)
}

/** Finds the build that a hook runs in. One instance may serve several at once, and holds on to none. */
export class ViteBuilds {
  readonly #instance: PluginInstance
  readonly #setups = new WeakMap<ResolvedConfig, ViteSetup>()
  readonly #builds = new WeakMap<object, ViteBuild>()
  /** A hook of Vite 5 cannot tell its config. It is the latest whose build has not ended. */
  readonly #unended: ViteSetup[] = []

  constructor(instance: PluginInstance) {
    this.#instance = instance
  }

  addConfig(config: ResolvedConfig): void {
    const setup = new ViteSetup(this.#instance, config)
    this.#setups.set(config, setup)
    if (!config.environments) this.#unended.push(setup)
    for (const host of setup.hosts) host.install?.(setup)
  }

  setupOf(environment: Environment | undefined): ViteSetup {
    if (!environment) return this.#unended.at(-1) ?? misplaced()
    const config = environment.getTopLevelConfig()
    // A framework may hand its environments a copy of the config.
    return getOrInsert(this.#setups, config, () =>
      config.plugins.some(({ name }) => name === SETUP_STEP)
        ? new ViteSetup(this.#instance, config)
        : misplaced(),
    )
  }

  of({ environment }: InEnvironment): ViteBuild {
    const setup = this.setupOf(environment)
    return getOrInsert(this.#builds, environment ?? setup, () => new ViteBuild(setup, environment))
  }

  /** At `closeBundle`, which runs after each rebuild in watch mode, and may run twice after a failure. */
  end({ environment }: InEnvironment): void {
    const key = environment ?? this.#unended.at(-1)
    const build = key && this.#builds.get(key)
    build?.end()
    if (!build || build.target.build.watch) return
    this.#builds.delete(key)
    if (!environment) this.#unended.pop()
  }
}
