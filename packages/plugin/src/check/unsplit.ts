import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { join, relative, sep } from 'node:path'
import { CssSplitterError } from '@css-splitter/core'
import { survey } from '@css-splitter/core/limits'
import type { ResolvedConfig } from 'vite'
import { pathOf } from '../address.ts'
import { assetsOf, givenName, type Reporter, textOf } from '../bundle.ts'
import type { PluginSettings } from '../options.ts'
import type { OpenOutput } from '../output.ts'
import { excessIn, excessOf } from './css.ts'

// Warnings of sheets that are over a limit, and that the plugin cannot split.

/** Only a file whose name ends with `.css` is split, and `assetFileNames` may give a sheet another. */
export function warnOfOtherNames({ context, bundle, output: { settings } }: OpenOutput): void {
  for (const asset of assetsOf(bundle, /(?<!\.css)$/i)) {
    const path = pathOf(asset.fileName)
    const isSheet = [path, givenName(asset) ?? ''].some((name) => /\.css$/i.test(name))
    const excess = isSheet && settings.accepts(path) && excessOf(textOf(asset.source), settings.core)
    if (!excess) continue
    const message = `${asset.fileName} has ${excess}, but is not split, as its name does not end with .css. Change assetFileNames; for a query, use the cacheTokenType option or Vite's renderBuiltUrl.`
    context.warn({ message, pluginCode: 'unsplit-name' })
  }
}

/** Vite copies `public/` as it is, so its sheets never become assets that the plugin could split. */
export function warnOfPublicSheets(
  context: Reporter,
  config: ResolvedConfig,
  settings: PluginSettings,
): void {
  const { publicDir, root } = config
  if (!publicDir || !existsSync(publicDir)) return
  const names = readdirSync(publicDir, { recursive: true, encoding: 'utf8' }).map((name) =>
    name.replaceAll(sep, '/'),
  )
  for (const name of names.filter((name) => /\.css$/i.test(name) && settings.accepts(name)).sort()) {
    const path = join(publicDir, name)
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) continue
    const fileName = relative(root, path).replaceAll(sep, '/')
    try {
      const { size } = survey(readFileSync(path), { ...settings.core, fileName })
      const excess = excessIn(size, settings.core)
      if (!excess) continue
      const message = `${fileName} has ${excess}, but Vite copies it unsplit. Import it from a script or a page's source, or split it with the CLI: css-splitter split --help.`
      context.warn({ message, pluginCode: 'public-oversized' })
    } catch (error) {
      if (!(error instanceof CssSplitterError)) throw error
      context.warn({ message: `${error.message} Its size was not checked.`, pluginCode: error.code })
    }
  }
}
