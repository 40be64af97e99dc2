// Works out what a build may do, from the options, the bundler's config and the hosts.

import { optionError } from '@css-splitter/core/diagnostics'
import { isRemote, type Load } from '@css-splitter/site/links'
import type { ResolvedConfig } from 'vite'
import { type Environment, hasPreloadLists } from '../../bundler/environments.ts'
import type { NameRules } from '../../bundler/name-patterns.ts'
import { queryInCss } from '../../bundler/urls.ts'
import { SheetFilter } from '../../options/filter.ts'
import { NO_LIMITS, type PluginSettings } from '../../options/settings.ts'
import type { HostTraits, Rules } from '../../records/rules.ts'

export const NONCE_REASON = 'html.cspNonce is set, and an @import cannot carry a nonce'

/** What `load` is when nothing else in the build decides: only links can carry `media`. */
function defaultLoad({ load, core }: PluginSettings): Load {
  return load ?? (core.media < Infinity ? 'link' : 'import')
}

/** An `@import` is fetched without CORS, so such a page refuses it unless the CDN sends a header of its own. */
export function isIsolatedFromCdn({ base, server, preview }: ResolvedConfig): boolean {
  const headers = Object.entries({ ...server.headers, ...preview.headers })
  const policy = headers.find(([name]) => name.toLowerCase() === 'cross-origin-embedder-policy')?.[1]
  return isRemote(base) && String(policy).includes('require-corp')
}

/** How the pages of a Vite build get the parts. The user's choice wins, or is an error if it cannot work. */
function chooseLoad(settings: PluginSettings, config: ResolvedConfig, needsLinks: boolean): Load {
  if (config.isWorker) return 'import'
  if (config.html?.cspNonce && settings.load === 'import') {
    throw optionError(`load: 'import' cannot work here: ${NONCE_REASON}. Remove load, or use 'link'.`)
  }
  return !settings.load && needsLinks ? 'link' : defaultLoad(settings)
}

/** Settings that cut nothing. The user's `transform` is part of the CSS, and is still applied. */
function withoutSplitting(settings: PluginSettings): PluginSettings {
  const filter = settings.transform ? settings.filter : new SheetFilter(null, /(?:)/)
  return { ...settings, filter, core: { ...settings.core, ...NO_LIMITS, maxSimpleSelectors: Infinity } }
}

export function rollupRules(settings: PluginSettings): Rules {
  return {
    settings,
    load: defaultLoad(settings),
    listsParts: false,
    linksInputs: false,
    needsLinks: false,
    isServer: false,
    isPublished: true,
    hasPreloadLists: false,
    hasManifest: false,
    root: '/',
    linkWriter: undefined,
    disabledBecause: undefined,
  }
}

export function viteRules(settings: PluginSettings, environment: Environment, hosts: HostTraits[]): Rules {
  const { config, build, isServer } = environment
  const hasNonce = Boolean(config.html?.cspNonce)
  const needsLinks = hasNonce || hosts.some((host) => host.prefersLinks) || isIsolatedFromCdn(config)
  const load = chooseLoad(settings, config, needsLinks)
  // Under 'conditional', lazy routes get an entry stylesheet, unless a nonce would block its imports.
  const linksParts = load === 'link' || (load === 'conditional' && hasNonce)
  // A library's users import its stylesheet by name.
  const needsOwnFiles =
    (settings.fallback === 'whole' && build.lib) || hosts.some((host) => host.needsOwnFiles?.(isServer))
  const listsParts = linksParts && !needsOwnFiles
  const canLinkInputs =
    build.manifest && load === 'link' && listsParts && !hosts.some((host) => host.linksOnlyFileOfInputs)
  const disabledBecause = hosts.find((host) => host.disabledBecause)?.disabledBecause
  return {
    settings: disabledBecause ? withoutSplitting(settings) : settings,
    load,
    listsParts,
    linksInputs: Boolean(settings.linkInputs && canLinkInputs),
    needsLinks,
    isServer,
    isPublished: !isServer || hosts.some((host) => host.publishesServerCss),
    hasPreloadLists: hasPreloadLists(environment),
    hasManifest: Boolean(build.manifest || build.ssrManifest),
    root: config.root,
    linkWriter: hosts.find((host) => host.writesLinks)?.name,
    disabledBecause,
  }
}

export function viteNameRules(rules: NameRules, environment: Environment): NameRules {
  return { ...rules, queryOf: (fileName) => queryInCss(environment, fileName) }
}
