// vite-plugin-pwa precaches every CSS file that it finds on disk, and has no way to take one off its list. With
// `fallback: 'whole'` a visitor would fetch a stylesheet twice, so the unused whole ones are hidden while it looks.

import { existsSync, renameSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import type { ResolvedConfig } from 'vite'
import type { Build } from '../build.ts'
import { findPlugin, handlerOf, type Host, warnOfUnknownVersion, withHandler } from './host.ts'

const NAME = 'vite-plugin-pwa'

/** Workbox's globs pass over names that start with a dot. */
const hiddenPath = (path: string): string => join(dirname(path), `.${basename(path)}`)

async function withWholeSheetsHidden<Result>(
  { outputs }: Build,
  run: () => Result,
): Promise<Awaited<Result>> {
  const all = [...outputs.values()].flatMap(({ folder, unusedWholeSheets }) =>
    folder ? unusedWholeSheets.map((name) => join(folder.path, name)) : [],
  )
  const hidden: string[] = []
  try {
    for (const path of all) {
      if (!existsSync(path)) continue
      renameSync(path, hiddenPath(path))
      hidden.push(path)
    }
    return await run()
  } finally {
    for (const path of hidden) renameSync(hiddenPath(path), path)
  }
}

export function pwa(config: ResolvedConfig, build: Build): Host | undefined {
  const api: { generateSW?: () => unknown } | undefined = findPlugin(config, NAME)?.api
  if (!api || !build.settings.keepsWhole) return undefined
  const plugin = findPlugin(config, `${NAME}:build`)
  const closeBundle = handlerOf(plugin?.closeBundle)
  const { generateSW } = api
  if (!plugin || !closeBundle || !generateSW) {
    const result = 'The service worker may precache whole stylesheets beside their parts.'
    return { name: NAME, afterBundle: (open) => warnOfUnknownVersion(open, NAME, 'closeBundle hook', result) }
  }
  plugin.closeBundle = withHandler(plugin.closeBundle, function (...args) {
    return withWholeSheetsHidden(build, () => closeBundle.apply(this, args))
  })
  // Its integrations for frameworks call this instead.
  api.generateSW = () => withWholeSheetsHidden(build, () => generateSW.call(api))
  return { name: NAME }
}
