import type { Plugin, ResolvedConfig } from 'vite'
import { isRemote } from '../name/address.ts'
import type { Output } from '../output.ts'
import type { Serving } from './site.ts'
import { deliveryCheck } from './last-hooks.ts'

function servingOf({
  base,
  build,
  experimental,
}: Pick<ResolvedConfig, 'base' | 'build' | 'experimental'>): Serving {
  if (build.ssr) return 'maybe'
  return isRemote(base) || experimental?.renderBuiltUrl ? 'elsewhere' : 'in-place'
}

/** Adds the delivery check after all other plugins. `outputOf` takes the context of a hook. */
export function viteCheck(outputOf: (context: object) => Output | undefined): Plugin {
  let resolved: ResolvedConfig
  return {
    name: 'css-splitter:check',
    apply: 'build',
    configResolved(config) {
      resolved = config
    },
    options: {
      order: 'post',
      handler(options) {
        // Vite 5 has no environments.
        const config = this.environment?.config ?? resolved
        const isServer = 'consumer' in config && config.consumer === 'server'
        const check = deliveryCheck({
          outputOf: () => outputOf(this),
          serving: isServer ? 'maybe' : servingOf(config),
          isWatching: Boolean(config.build.watch),
        })
        return { ...options, plugins: [options.plugins, check].flat() }
      },
    },
  }
}
