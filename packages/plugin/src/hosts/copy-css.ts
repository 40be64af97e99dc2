import type { ResolvedConfig } from 'vite'
import type { Host } from './host.ts'

/** Plugins that write CSS or its file names into scripts, by the start of their names. */
const COPIERS = {
  '@vitejs/plugin-legacy': 'vite:legacy',
  'Module Federation': 'module-federation',
  '@originjs/vite-plugin-federation': 'originjs:federation',
  CRXJS: 'crx:',
}

export function cssCopiers({ plugins }: ResolvedConfig): Host[] {
  return Object.entries(COPIERS)
    .filter(([, start]) => plugins.some(({ name }) => name.startsWith(start)))
    .map(([name]) => ({ name, copiesCssIntoScripts: true }))
}
