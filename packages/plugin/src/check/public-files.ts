import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { join, relative, sep } from 'node:path'
import { CssSplitterError } from '@css-splitter/core'
import { describeExcess, exceeded, limitsOf, survey } from '@css-splitter/core/limits'
import type { ResolvedConfig } from 'vite'
import type { PluginContext } from '../bundle.ts'
import type { PluginSettings } from '../options.ts'

/** Vite copies `public/` as it is, so its sheets never become assets that the plugin could split. */
export function warnOfPublicSheets(
  context: PluginContext,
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
      const unit = exceeded(size, limitsOf(settings.core))
      if (!unit) continue
      const message = `${fileName} has ${describeExcess(size[unit], unit, settings.core)}, but Vite copies it unsplit. Import it from a script or a page's source, or split it with the CLI: css-splitter split --help.`
      context.warn({ message, pluginCode: 'public-oversized' })
    } catch (error) {
      if (!(error instanceof CssSplitterError)) throw error
      context.warn({ message: `${error.message} Its size was not checked.`, pluginCode: error.code })
    }
  }
}
