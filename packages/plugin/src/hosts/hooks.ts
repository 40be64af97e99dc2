import type { Plugin } from 'vite'
import type { Build } from '../build.ts'
import type { ViteBuild } from '../vite-build.ts'

/** Runs those hooks of the hosts that need a moment of their own. It follows the plugins that split. */
export function hostHooks(build: Build, vite: () => ViteBuild): Plugin {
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
        const host = vite().hosts.find((each) => each.editInlineImport)
        const edited = host?.editInlineImport?.(code, id, build.settings)
        return edited ? { code: edited, map: { mappings: '' } } : null
      },
    },
    generateBundle: {
      order: 'post',
      handler(_, bundle) {
        for (const host of vite().hosts) host.afterBundle?.(vite().reopen(this, bundle))
      },
    },
    writeBundle: {
      order: 'pre',
      handler(_, bundle) {
        for (const host of vite().hosts) host.afterWrite?.(vite().reopen(this, bundle))
      },
    },
  }
}
