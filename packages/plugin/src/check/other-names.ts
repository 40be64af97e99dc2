import { assetsOf, type Bundle, givenName, type PluginContext, textOf } from '../bundle.ts'
import { pathOf } from '../name/address.ts'
import type { PluginSettings } from '../options.ts'
import { excessOf } from './css.ts'

/** Only a file whose name ends with `.css` is split, and `assetFileNames` may give a sheet another. */
export function warnOfOtherNames(context: PluginContext, bundle: Bundle, settings: PluginSettings): void {
  for (const asset of assetsOf(bundle, /(?<!\.css)$/i)) {
    const path = pathOf(asset.fileName)
    const isSheet = [path, givenName(asset) ?? ''].some((name) => /\.css$/i.test(name))
    const excess = isSheet && settings.accepts(path) && excessOf(textOf(asset.source), settings.core)
    if (!excess) continue
    const message = `${asset.fileName} has ${excess}, but is not split, as its name does not end with .css. Change assetFileNames; for a query, use the cacheTokenType option or Vite's renderBuiltUrl.`
    context.warn({ message, pluginCode: 'unsplit-name' })
  }
}
