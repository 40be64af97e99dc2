import type { Plugin, ResolvedConfig } from 'vite'
import { isRemote } from '../name/address.ts'
import type { ViteBuild } from '../vite-build.ts'
import { deliveryCheck } from './last-hooks.ts'
import type { Serving } from './site.ts'

function servingOf({ base, experimental }: ResolvedConfig): Serving {
  return isRemote(base) || experimental?.renderBuiltUrl ? 'elsewhere' : 'in-place'
}

/** Adds the delivery check after all other plugins. */
export function viteCheck(viteBuild: () => ViteBuild): Plugin {
  return {
    name: 'css-splitter:check',
    apply: 'build',
    options: {
      order: 'post',
      handler(options) {
        const vite = viteBuild()
        const check = deliveryCheck({
          outputOf: () => vite.finishedOutputOf(this),
          serving: vite.isPublished(this) ? servingOf(vite.config) : 'maybe',
          isWatching: Boolean((this.environment?.config ?? vite.config).build.watch),
        })
        return { ...options, plugins: [options.plugins, check].flat() }
      },
    },
  }
}
