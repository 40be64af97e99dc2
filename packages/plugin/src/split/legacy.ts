import type { ResolvedConfig, UserConfig } from 'vite'

// Both of Vite's minifiers drop or corrupt hacks and fallbacks, and write syntax that IE cannot read.

export function legacyConfig(config: UserConfig): UserConfig {
  return config.build?.cssMinify === undefined ? { build: { cssMinify: false } } : {}
}

/** A framework runs several builds, each with a new plugin instance and logger. */
const warned = new Set<string>()

/** A setting that the user or a framework made wins, but may undo what `legacy` is for. */
export function warnOfRewriting(config: ResolvedConfig): void {
  const warnOnce = (setting: string, remedy: string): void => {
    const key = `${config.root} ${setting}`
    if (warned.has(key)) return
    warned.add(key)
    config.logger.warn(
      `[plugin css-splitter] ${setting} is set, by your config or a framework, so Vite may drop the hacks and fallbacks that old IE needs. ${remedy}`,
    )
  }
  const builds = [config, ...Object.values(config.environments ?? {})].map(({ build }) => build)
  if (builds.some(({ cssMinify }) => cssMinify))
    warnOnce('build.cssMinify', 'Set it to false in your Vite config.')
  if (config.css.transformer === 'lightningcss') warnOnce('css.transformer', "Set it to 'postcss'.")
}
