import { optionError } from '@css-splitter/core/diagnostics'
import type { ResolvedConfig } from 'vite'
import type { Host } from '../hosts/host.ts'
import { isRemote } from '../name/address.ts'
import type { Load, PluginSettings } from '../options.ts'

export const NONCE_REASON = 'html.cspNonce is set, and an @import cannot carry a nonce'

/** What `load` is when nothing else in the build decides: only links can carry `media`. */
export function defaultLoad({ load, core }: PluginSettings): Load {
  return load ?? (core.media < Infinity ? 'link' : 'import')
}

/** An `@import` is fetched without CORS, so such a page refuses it unless the CDN sends a header of its own. */
function isIsolatedFromCdn({ base, server, preview }: ResolvedConfig): boolean {
  const headers = Object.entries({ ...server.headers, ...preview.headers })
  const policy = headers.find(([name]) => name.toLowerCase() === 'cross-origin-embedder-policy')?.[1]
  return isRemote(base) && String(policy).includes('require-corp')
}

function refuse(load: Load, obstacle: string, remedy: Load): never {
  throw optionError(`load: '${load}' cannot work ${obstacle}. Remove load, or use '${remedy}'.`)
}

/** How the pages of a Vite build get the parts. The user's choice wins, or is an error if it cannot work. */
export function chooseLoad(settings: PluginSettings, config: ResolvedConfig, hosts: Host[]): Load {
  const { load } = settings
  const warn = (message: string): void => config.logger.warn(`[plugin css-splitter] ${message}`)
  const hasNonce = Boolean(config.html?.cspNonce)
  const linker = hosts.find((host) => host.needsLinks)
  const importer = hosts.find((host) => host.needsImports)
  if (linker && load && load !== 'link') refuse(load, `with ${linker.name}: ${linker.needsLinks}`, 'link')
  if (importer && load === 'link') refuse(load, `with ${importer.name}: ${importer.needsImports}`, 'import')
  if (hasNonce && load === 'import') refuse(load, `here: ${NONCE_REASON}`, 'link')

  const isIsolated = isIsolatedFromCdn(config)
  if (isIsolated && load && load !== 'link') {
    warn(
      "Pages under Cross-Origin-Embedder-Policy: require-corp refuse imports from another origin. Use load: 'link', or have the CDN send Cross-Origin-Resource-Policy: cross-origin.",
    )
  }
  const needsLinks = linker?.needsLinks ?? (hasNonce ? NONCE_REASON : undefined)
  const chosen = !load && (needsLinks || isIsolated) ? 'link' : defaultLoad(settings)
  if (chosen === 'link' && importer) return 'import'

  const listsParts = chosen === 'link' || hasNonce
  if (listsParts && 'chunkImportMap' in config.build && config.build.chunkImportMap) {
    const cause = 'build.chunkImportMap would leave old lists of parts in cached scripts'
    if (needsLinks) throw optionError(`Parts must be linked, as ${needsLinks}. But ${cause}. Turn it off.`)
    warn(`${cause}, so parts are imported and not linked. Turn it off, or set load: 'import'.`)
    return 'import'
  }
  return chosen
}
