import { memoize } from '@css-splitter/core/collections'
import type { ResolvedConfig } from 'vite'
import { mainConfigOf } from '../bundler/environments.ts'
import { astro } from './astro.ts'
import { hostsByName } from './by-name.ts'
import { cleanCss } from './clean-css.ts'
import type { Host } from './host.ts'
import { libInjectCss } from './lib-inject-css.ts'
import { nuxt } from './nuxt.ts'
import { obstacles } from './obstacles.ts'
import { pwa } from './pwa.ts'
import { reactRouter } from './react-router.ts'
import { svelteKit } from './sveltekit.ts'
import { vitePress } from './vitepress.ts'

/** Each describes one host, if it takes part in the build. */
const DETECTORS = [
  astro,
  svelteKit,
  nuxt,
  reactRouter,
  vitePress,
  libInjectCss,
  pwa,
  cleanCss,
  hostsByName,
  obstacles,
]

/** The hosts that take part in the builds of a config. */
export const hostsOf: (config: ResolvedConfig) => Host[] = memoize((config: ResolvedConfig): Host[] => {
  // A worker has none of the main build's plugins, but no split works there either if one of those forbids it.
  if (config.isWorker) return hostsOf(mainConfigOf(config)).filter((host) => host.disabledBecause)
  return DETECTORS.flatMap((detect) => detect(config) ?? [])
})
