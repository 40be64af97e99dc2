// Hosts that need no code: it is enough to know that they take part in the build.

import type { ResolvedConfig } from 'vite'
import type { Host } from './host.ts'

/** `plugin` matches the name of one of the host's Vite plugins. A framework that writes its own links needs `writesLinks`. */
const HOSTS: (Host & { plugin: RegExp })[] = [
  { name: 'Laravel', plugin: /^laravel$/, linksAllCss: true },
  { name: 'Vite Ruby', plugin: /^vite-plugin-ruby$/, linksAllCss: true, linksOnlyFileOfInputs: true },
  { name: 'TanStack Start', plugin: /^tanstack-start/, linksAllCss: true },
  { name: '@vitejs/plugin-rsc', plugin: /^rsc(:|$)/, linksAllCss: true },
  { name: 'Vike', plugin: /^vike:/, linksAllCss: true },
  { name: 'Module Federation', plugin: /^module-federation/, linksAllCss: true, copiesCssIntoScripts: true },
  { name: '@originjs/vite-plugin-federation', plugin: /^originjs:federation/, copiesCssIntoScripts: true },
  { name: '@vitejs/plugin-legacy', plugin: /^vite:legacy/, copiesCssIntoScripts: true },
  { name: 'WXT', plugin: /^wxt:define$/, refusesImportMap: true },
  // It lists a content script's CSS in the extension's manifest, from where browsers load no `@import`.
  {
    name: 'CRXJS',
    plugin: /^crx:manifest-post$/,
    prefersLinks: true,
    refusesImportMap: true,
    linksAllCss: true,
    copiesCssIntoScripts: true,
  },
]

export function hostsByName({ plugins }: ResolvedConfig): Host[] {
  return HOSTS.filter(({ plugin }) => plugins.some(({ name }) => plugin.test(name)))
}
