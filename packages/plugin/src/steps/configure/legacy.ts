// Both of Vite's minifiers drop or corrupt hacks and fallbacks, and write syntax that IE cannot read.

import type { ResolvedConfig, UserConfig } from 'vite'
import type { Log } from '../../bundler/bundle.ts'

export function legacyConfig(config: UserConfig): UserConfig {
  return config.build?.cssMinify === undefined ? { build: { cssMinify: false } } : {}
}

/** A setting that the user or a framework made wins, but may undo what `legacy` is for. */
export function warningsOfRewriting({ css }: ResolvedConfig, { cssMinify }: ResolvedConfig['build']): Log[] {
  const warning = (setting: string, remedy: string): Log => ({
    message: `${setting} is set, by your config or a framework, so Vite may drop the hacks and fallbacks that old IE needs. ${remedy}`,
    pluginCode: 'legacy-rewritten',
  })
  return [
    cssMinify ? warning('build.cssMinify', 'Set it to false in your Vite config.') : [],
    css.transformer === 'lightningcss' ? warning('css.transformer', "Set it to 'postcss'.") : [],
  ].flat()
}
