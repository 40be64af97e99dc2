import type { ResolvedConfig } from 'vite'
import { findPlugin, type Host } from './host.ts'

/** Plugins that put all CSS in a page or a script: each package's name, by the name of its plugin. */
const PACKAGES = {
  'vite:singlefile': 'vite-plugin-singlefile',
  'vite-plugin-css-injected-by-js': 'vite-plugin-css-injected-by-js',
}

export function inliningPlugins(config: ResolvedConfig): Host | undefined {
  const [, name] = Object.entries(PACKAGES).find(([pluginName]) => findPlugin(config, pluginName)) ?? []
  return name ? { name, leavesNoCss: 'Remove one of the two plugins.' } : undefined
}
