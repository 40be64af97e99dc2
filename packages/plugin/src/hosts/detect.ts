import type { ResolvedConfig } from 'vite'
import { astro } from './astro.ts'
import { cleanCss } from './clean-css.ts'
import type { Host } from './host.ts'
import { inliningPlugins } from './inlining-plugins.ts'
import { libInjectCss } from './lib-inject-css.ts'
import { nuxt } from './nuxt.ts'
import { reactRouter } from './react-router.ts'
import { svelteKit } from './sveltekit.ts'
import { vitePress } from './vitepress.ts'

/** Each describes one host, if it takes part in the build. */
const DETECTORS = [astro, svelteKit, nuxt, reactRouter, vitePress, libInjectCss, inliningPlugins, cleanCss]

export function detectHosts(config: ResolvedConfig): Host[] {
  return DETECTORS.flatMap((detect) => detect(config) ?? [])
}
