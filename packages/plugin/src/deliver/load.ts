import { optionError } from '@css-splitter/core/diagnostics'
import type { ResolvedConfig } from 'vite'
import type { Host } from '../hosts/host.ts'
import type { Load, PluginSettings } from '../options.ts'

/** What Vite's own settings demand, in the terms of a host. */
function viteAsHost({ html }: ResolvedConfig): Host {
  const needsLinks = html?.cspNonce ? 'html.cspNonce is set, and an @import cannot carry a nonce' : undefined
  return { name: 'Vite', needsLinks }
}

/** How the pages of a Vite build get the parts. The user's choice wins, or is an error if it cannot work. */
export function chooseLoad({ load }: PluginSettings, config: ResolvedConfig, hosts: Host[]): Load {
  const all = [viteAsHost(config), ...hosts]
  const againstImports = all.find((host) => host.needsLinks)
  const againstLinks = all.find((host) => host.needsImports)
  if (againstImports && load === 'import') {
    const { name, needsLinks } = againstImports
    throw optionError(`load: 'import' cannot work with ${name}: ${needsLinks}. Remove load, or use 'link'.`)
  }
  if (againstLinks && load === 'link') {
    const { name, needsImports } = againstLinks
    throw optionError(`load: 'link' cannot work with ${name}: ${needsImports}. Remove load, or use 'import'.`)
  }
  if (load !== undefined && load !== 'link') return load
  const wantsLinks = load === 'link' || (againstImports && !againstLinks)
  if (!wantsLinks) return 'import'
  if ('chunkImportMap' in config.build && config.build.chunkImportMap) {
    const cause =
      "build.chunkImportMap would leave old lists of parts in cached scripts, so load: 'link' is ignored"
    config.logger.warn(`[plugin css-splitter] ${cause}. Turn one of the two off.`)
    return 'import'
  }
  return 'link'
}
