import type { ResolvedConfig } from 'vite'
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

export function detectHosts(config: ResolvedConfig): Host[] {
  // A worker has none of the main build's plugins, but no split works there either if one of those forbids it.
  if (config.isWorker)
    return detectHosts(Reflect.get(config, 'mainConfig')).filter((host) => host.disabledBecause)
  return DETECTORS.flatMap((detect) => detect(config) ?? [])
}
