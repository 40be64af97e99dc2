// vite-plugin-pwa precaches every CSS file that it finds on disk. With `fallback: 'whole'` a visitor would fetch a
// stylesheet twice, so the unused whole ones are left off its list.

import { join } from 'node:path'
import type { ResolvedConfig } from 'vite'
import { findPlugin, handlerOf, withHandler } from '../bundler/plugin-list.ts'
import { unusedWholeSheetsOf } from '../records/output.ts'
import { summariesAt } from '../records/summary.ts'
import { type Host, warnOfUnknownVersion } from './host.ts'
import { withoutPrecaching, wrapWorkbox } from './workbox.ts'

const NAME = 'vite-plugin-pwa'

/** The unused whole stylesheets of the latest build of each instance of vite-plugin-pwa, by its API. */
const unusedByApi = new WeakMap<object, string[] | undefined>()

export function pwa(config: ResolvedConfig): Host | undefined {
  const api: { generateSW?: () => unknown } | undefined = findPlugin(config, NAME)?.api
  if (!api) return undefined
  const plugin = findPlugin(config, `${NAME}:build`)
  const closeBundle = handlerOf(plugin?.closeBundle)
  const { generateSW } = api
  return {
    name: NAME,
    install() {
      const isInstalled = unusedByApi.has(api)
      unusedByApi.set(api, undefined)
      if (isInstalled || !plugin || !closeBundle || !generateSW) return
      plugin.closeBundle = withHandler(plugin.closeBundle, function (...args) {
        return withoutPrecaching(unusedByApi.get(api) ?? [], () => closeBundle.apply(this, args))
      })
      // Its integrations for frameworks call this instead, some from the server's build, when the client's has ended.
      const ofClient = (): string[] =>
        [...summariesAt(config.root).values()].flatMap(({ isServer, folder, unusedWholeSheets }) =>
          folder && !isServer ? unusedWholeSheets.map((name) => join(folder, name)) : [],
        )
      api.generateSW = () => withoutPrecaching(unusedByApi.get(api) ?? ofClient(), () => generateSW.call(api))
    },
    afterManifest(open) {
      const { folder, rules } = open.output
      const unused = folder && !rules.isServer && unusedWholeSheetsOf(open.output)
      if (!unused) return
      unusedByApi.set(api, [
        ...(unusedByApi.get(api) ?? []),
        ...unused.map((name) => join(folder.path, name)),
      ])
      if (unused.length === 0) return
      const result =
        "The service worker may precache whole stylesheets beside their parts, unless you set fallback: 'entry'."
      if (!closeBundle || !generateSW) warnOfUnknownVersion(open, NAME, 'closeBundle hook', result)
      else if (!wrapWorkbox(config)) warnOfUnknownVersion(open, NAME, 'Workbox of the known form', result)
    },
  }
}
