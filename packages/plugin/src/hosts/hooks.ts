import type { Plugin } from 'vite'
import type { Bundle, PluginContext } from '../bundle.ts'
import type { Build } from '../build.ts'
import type { Host, HostOutput } from './host.ts'

interface HookSetup {
  build: Build
  hosts(): Host[]
  /** Describes the output that a hook's context belongs to. */
  describe(context: PluginContext, bundle: Bundle): HostOutput
}

/** Runs those hooks of the hosts that need a moment of their own. It follows the plugins that split. */
export function hostHooks({ build, hosts, describe }: HookSetup): Plugin {
  const inlineImport = /[?&]inline\b/
  return {
    name: 'css-splitter',
    apply: 'build',
    enforce: 'post',
    transform: {
      filter: { id: inlineImport },
      handler(code, id) {
        // Vite 5 knows no filters.
        if (!inlineImport.test(id)) return null
        const host = hosts().find((each) => each.editInlineImport)
        const edited = host?.editInlineImport?.(code, id, build.settings)
        return edited ? { code: edited, map: { mappings: '' } } : null
      },
    },
    generateBundle: {
      order: 'post',
      handler(_, bundle) {
        for (const host of hosts()) host.afterBundle?.(describe(this, bundle))
      },
    },
    writeBundle: {
      order: 'pre',
      handler(_, bundle) {
        for (const host of hosts()) host.afterWrite?.(describe(this, bundle))
      },
    },
  }
}
