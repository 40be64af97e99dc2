// Warnings of stylesheets that are over a limit, and that the plugin cannot split.

import { readFileSync, statSync } from 'node:fs'
import { join, relative, sep } from 'node:path'
import { CssSplitterError, type Size } from '@css-splitter/core'
import { isWorthWeighing } from '@css-splitter/core/splitting'
import { describeExcess, exceeded, limitsOf, sizeOfFile } from '@css-splitter/core/limits'
import type { Settings } from '@css-splitter/core/options'
import { listFolder } from '@css-splitter/site/check'
import { pathOf, STYLESHEET } from '@css-splitter/site/links'
import { assetsOf, givenName, textOf } from '../../bundler/bundle.ts'
import type { Environment } from '../../bundler/environments.ts'
import { logOf, warnOnce } from '../../messages.ts'
import { type BuildLog, noteUnsplit } from '../../records/log.ts'
import type { OpenOutput } from '../../records/output.ts'

/** Such as `5,000 selectors, over maxSelectors (4,095)`. A file may keep a size that it was `written` with. */
function excessIn(size: Size, settings: Settings, written?: Size): string | undefined {
  const limits = limitsOf(settings)
  for (const unit of ['rules', 'selectors', 'bytes'] as const) {
    if (written && written[unit] > limits[unit]) limits[unit] = Infinity
  }
  const unit = exceeded(size, limits)
  return unit && describeExcess(size[unit], unit, settings)
}

/** For CSS that another plugin wrote. Text that core refuses to read has no excess. */
export function excessOf(css: string, settings: Settings, written?: Size): string | undefined {
  // Every rule and selector takes at least a character, and a character at most three bytes.
  if (css.length <= Math.min(settings.maxRules, settings.maxSelectors, settings.maxBytes / 3))
    return undefined
  try {
    return excessIn(sizeOfFile(css, settings), settings, written)
  } catch (error) {
    if (error instanceof CssSplitterError) return undefined
    throw error
  }
}

/** Only a file whose name ends with `.css` is split, and `assetFileNames` may give a stylesheet another. */
export function warnOfOtherNames({ context, bundle, output: { settings } }: OpenOutput): void {
  for (const asset of assetsOf(bundle, /(?<!\.css)$/i)) {
    const path = pathOf(asset.fileName)
    const isCss = [path, givenName(asset) ?? ''].some((name) => STYLESHEET.test(name))
    const excess = isCss && settings.filter.accepts(path) && excessOf(textOf(asset.source), settings.core)
    if (!excess) continue
    const message = `${asset.fileName} has ${excess}, but is not split, as its name does not end with .css. Change assetFileNames; for a query, use the cacheTokenType option or Vite's renderBuiltUrl.`
    context.warn({ message, pluginCode: 'unsplit-name' })
  }
}

/** Vite copies `public/` as it is, so its stylesheets never become assets that the plugin could split. */
export function warnOfPublicSheets(
  { context, output: { settings, warned } }: OpenOutput,
  { config: { publicDir, root }, build, isServer }: Environment,
  log: BuildLog,
): void {
  const names = publicDir && build.copyPublicDir && !isServer ? listFolder(publicDir) : []
  for (const name of names.filter((each) => STYLESHEET.test(each) && settings.filter.accepts(each)).sort()) {
    const path = join(publicDir, name)
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) continue
    const fileName = relative(root, path).replaceAll(sep, '/')
    try {
      const size = sizeOfFile(readFileSync(path), { ...settings.core, fileName })
      const excess = excessIn(size, settings.core)
      if (!excess && isWorthWeighing(size.bytes, settings.core))
        noteUnsplit(
          log,
          fileName,
          'Vite copies public files as they are. To split it, move it beside your scripts and import it',
        )
      if (!excess) continue
      const message = `${fileName} has ${excess}, but Vite copies it unsplit. Import it from a script or a page's source, or split it with the CLI: css-splitter split --help.`
      warnOnce(context, warned, { message, pluginCode: 'public-oversized' })
    } catch (error) {
      if (!(error instanceof CssSplitterError)) throw error
      warnOnce(
        context,
        warned,
        logOf({ code: error.code, message: `${error.message} Its size was not checked.` }),
      )
    }
  }
}
