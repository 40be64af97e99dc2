// vite-plugin-pwa precaches every CSS file that it finds on disk, and has no way to take one off its list. With
// `fallback: 'whole'` a visitor would fetch a stylesheet twice, so the unused whole ones are hidden while it looks.

import { existsSync, renameSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import type { ResolvedConfig } from 'vite'
import { findPlugin, handlerOf, withHandler } from '../bundler/plugin-list.ts'
import { unusedWholeSheetsOf } from '../records/output.ts'
import { summariesAt } from '../records/summary.ts'
import { type Host, warnOfUnknownVersion } from './host.ts'

const NAME = 'vite-plugin-pwa'

/** The unused whole stylesheets of the latest build of each instance of vite-plugin-pwa, by its API. */
const unusedByApi = new WeakMap<object, string[] | undefined>()

/** Workbox's globs pass over names that start with a dot. */
const hiddenPath = (path: string): string => join(dirname(path), `.${basename(path)}`)

async function withHidden<Result>(paths: string[], run: () => Result): Promise<Awaited<Result>> {
  const hidden: string[] = []
  try {
    for (const path of paths) {
      if (!existsSync(path)) continue
      renameSync(path, hiddenPath(path))
      hidden.push(path)
    }
    return await run()
  } finally {
    for (const path of hidden) renameSync(hiddenPath(path), path)
  }
}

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
        return withHidden(unusedByApi.get(api) ?? [], () => closeBundle.apply(this, args))
      })
      // Its integrations for frameworks call this instead, some from the server's build, when the client's has ended.
      const ofClient = (): string[] =>
        [...summariesAt(config.root).values()].flatMap(({ isServer, folder, unusedWholeSheets }) =>
          folder && !isServer ? unusedWholeSheets.map((name) => join(folder, name)) : [],
        )
      api.generateSW = () => withHidden(unusedByApi.get(api) ?? ofClient(), () => generateSW.call(api))
    },
    afterManifest(open) {
      const { folder, rules } = open.output
      const unused = folder && !rules.isServer && unusedWholeSheetsOf(open.output)
      if (!unused) return
      unusedByApi.set(api, [
        ...(unusedByApi.get(api) ?? []),
        ...unused.map((name) => join(folder.path, name)),
      ])
      if (unused.length === 0 || (closeBundle && generateSW)) return
      const result = 'The service worker may precache whole stylesheets beside their parts.'
      warnOfUnknownVersion(open, NAME, 'closeBundle hook', result)
    },
  }
}
