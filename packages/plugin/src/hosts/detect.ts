import type { ResolvedConfig } from 'vite'
import type { Build } from '../build.ts'
import { astro } from './astro.ts'
import type { Host } from './host.ts'
import { libInjectCss } from './lib-inject-css.ts'
import { cleanCss, crxjs } from './needs-links.ts'
import { nuxt } from './nuxt.ts'
import { pwa } from './pwa.ts'
import { reactRouter } from './react-router.ts'
import { obstacles } from './step-aside.ts'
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
  crxjs,
  obstacles,
]

export function detectHosts(config: ResolvedConfig, build: Build): Host[] {
  return DETECTORS.flatMap((detect) => detect(config, build) ?? [])
}
