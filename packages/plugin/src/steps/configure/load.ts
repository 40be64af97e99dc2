import { optionError } from '@css-splitter/core/diagnostics'
import { isRemote, type Load } from '@css-splitter/site/links'
import type { ResolvedConfig } from 'vite'
import type { Log } from '../../bundler/bundle.ts'
import type { PluginSettings } from '../../options/options.ts'

export const NONCE_REASON = 'html.cspNonce is set, and an @import cannot carry a nonce'
export const TOO_MANY_LINKS_REMEDY = "Use load: 'import' or legacy: true, or raise the limits of a part."

/** What `load` is when nothing else in the build decides: only links can carry `media`. */
export function defaultLoad({ load, core }: PluginSettings): Load {
  return load ?? (core.media < Infinity ? 'link' : 'import')
}

/** Whether a page that would pass IE's limit on stylesheets goes back to imports. Otherwise it gets a warning. */
export function keepsIeLimit({ load, settings }: { load: Load; settings: PluginSettings }): boolean {
  return load === 'conditional' || (load === 'link' && Boolean(settings.legacy))
}

/** Whether parts are worth having only where their links can carry `media`. */
export function isForMediaAlone({ keepsWhole, core }: PluginSettings): boolean {
  const hasNoLimit = Math.min(core.maxRules, core.maxSelectors, core.maxBytes) === Infinity
  return keepsWhole && hasNoLimit && core.boundaries !== 'weighed'
}

/** An `@import` is fetched without CORS, so such a page refuses it unless the CDN sends a header of its own. */
function isIsolatedFromCdn({ base, server, preview }: ResolvedConfig): boolean {
  const headers = Object.entries({ ...server.headers, ...preview.headers })
  const policy = headers.find(([name]) => name.toLowerCase() === 'cross-origin-embedder-policy')?.[1]
  return isRemote(base) && String(policy).includes('require-corp')
}

export function needsLinks(config: ResolvedConfig, prefersLinks: boolean): boolean {
  return Boolean(config.html?.cspNonce) || prefersLinks || isIsolatedFromCdn(config)
}

/** How the pages of a Vite build get the parts. The user's choice wins, or is an error if it cannot work. */
export function chooseLoad(settings: PluginSettings, config: ResolvedConfig, needsLinks: boolean): Load {
  const hasNonce = Boolean(config.html?.cspNonce)
  if (hasNonce && settings.load === 'import') {
    throw optionError(`load: 'import' cannot work here: ${NONCE_REASON}. Remove load, or use 'link'.`)
  }
  return !settings.load && needsLinks ? 'link' : defaultLoad(settings)
}

export function warningsOfLoad(load: Load, config: ResolvedConfig): Log[] {
  const message =
    "Pages under Cross-Origin-Embedder-Policy: require-corp refuse imports from another origin. Use load: 'link', or have the CDN send Cross-Origin-Resource-Policy: cross-origin."
  return load !== 'link' && isIsolatedFromCdn(config) ? [{ message, pluginCode: 'blocked-imports' }] : []
}
