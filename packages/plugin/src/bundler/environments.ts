// One call of `cssSplitter()` may serve several builds at once. So its plugin objects only hold places in Vite's list,
// and each build gets hooks of its own for those places. From Vite 6, `applyToEnvironment` may return them. Vite 5 has
// no environments, and builds with whatever `config.plugins` holds after `configResolved`.
//
// Holds for: Vite 5.4 to 8.4.
// Source: https://github.com/vitejs/vite/blob/main/packages/vite/src/node/plugin.ts (resolveEnvironmentPlugins), and config.ts beside it
// Test: build-state.test.ts, vite-versions.test.ts

import { memoize } from '@css-splitter/core/collections'
import { unplacedError } from '@css-splitter/core/diagnostics'
import type { Plugin, ResolvedConfig } from 'vite'

/** What Vite builds: the client, a server or a worker. */
export interface Environment {
  /** Undefined in Vite 5. */
  name: string | undefined
  config: ResolvedConfig
  /** Frameworks change these options until the build starts. */
  readonly build: ResolvedConfig['build']
  isServer: boolean
}

/** A place in Vite's list of plugins. The last one must leave `configResolved` free. */
export interface PluginPlace<State> extends Pick<Plugin, 'name' | 'enforce' | 'config' | 'configResolved'> {
  hooksFor(state: State): Partial<Plugin>
}

type ViteEnvironment = Parameters<NonNullable<Plugin['applyToEnvironment']>>[0]

function environmentOf(given: ViteEnvironment): Environment {
  return {
    name: given.name,
    config: given.getTopLevelConfig(),
    get build() {
      return given.config.build
    },
    isServer: given.config.consumer === 'server',
  }
}

/** Runs only where Vite never asked for a build's own hooks. */
function failAsMisplaced(): never {
  const message =
    "cssSplitter() must stand in the top-level plugins of your Vite config, as its steps run at several points of a build. Move it there from perEnvironmentPlugin() or the bundler's own options. With plain Rollup, import it from 'css-splitter/rollup'."
  throw unplacedError('misplaced-plugin', message)
}

/** The plugins to hand to Vite. `stateOf` makes what the hooks of one build share. */
export function pluginsPerBuild<State extends object>(
  places: PluginPlace<State>[],
  stateOf: (environment: Environment) => State,
): Plugin[] {
  const stateFor = memoize((given: ViteEnvironment) => stateOf(environmentOf(given)))
  const plugins = places.map(({ hooksFor, ...plugin }): Plugin => ({
    ...plugin,
    apply: 'build',
    applyToEnvironment: (given) => ({ name: plugin.name, ...hooksFor(stateFor(given)) }),
    buildStart: failAsMisplaced,
  }))

  function fillPlacesInVite5(config: ResolvedConfig): void {
    if (config.environments) return
    const state = stateOf({
      name: undefined,
      config,
      build: config.build,
      isServer: Boolean(config.build.ssr),
    })
    const list = config.plugins as Plugin[]
    for (const [index, plugin] of plugins.entries()) {
      const hooks = { buildStart: undefined, ...places[index]!.hooksFor(state) }
      const position = list.findIndex((each) => each.applyToEnvironment === plugin.applyToEnvironment)
      // A worker's config lists the main build's plugins. Its own are made anew for each worker, and can be changed.
      if (position < 0) Object.assign(plugin, hooks)
      else list[position] = { ...plugin, ...hooks }
    }
  }
  plugins.at(-1)!.configResolved = fillPlacesInVite5
  return plugins
}

/** Whether Vite writes preload lists into scripts. It does not for a server, a library or a worker. */
export function hasPreloadLists({ config, build, isServer }: Environment): boolean {
  return !isServer && !build.lib && !config.isWorker
}

/** Vite builds each worker alone, under a config of its own, and then copies its files into the main bundle. */
export function mainConfigOf(config: ResolvedConfig): ResolvedConfig {
  return Reflect.get(config, 'mainConfig') ?? config
}
