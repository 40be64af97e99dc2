import type { ResolvedConfig, UserConfig } from 'vite'

// Both of Vite's minifiers drop or corrupt hacks and fallbacks, and write syntax that IE cannot read.

export function legacyConfig(config: UserConfig): UserConfig {
  return config.build?.cssMinify === undefined ? { build: { cssMinify: false } } : {}
}

/** A setting that the user made wins, but may undo what `legacy` is for. */
export function warnOfRewriting(config: ResolvedConfig): void {
  const builds = [config, ...Object.values(config.environments ?? {})].map(({ build }) => build)
  const settings = [
    ...(builds.some(({ cssMinify }) => cssMinify) ? ['build.cssMinify'] : []),
    ...(config.css.transformer === 'lightningcss' ? ['css.transformer'] : []),
  ]
  for (const setting of settings) {
    config.logger.warn(
      `[plugin css-splitter] ${setting} is set, so Vite may drop the hacks and fallbacks that legacy: true is meant to keep. Remove the setting.`,
    )
  }
}
