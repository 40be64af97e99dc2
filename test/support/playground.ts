import { join } from 'node:path'
import { build } from 'vite'
import { ROOT } from './folders.ts'

/** Builds the playground with its own config, or as the same app without the plugin. */
export async function buildPlayground({ split, outDir }: { split: boolean; outDir: string }) {
  await build({
    root: join(ROOT, 'playground'),
    logLevel: 'silent',
    ...(!split && { configFile: false, base: './' }),
    // The plugin's `legacy` option turns Vite's CSS minifier off, so the unsplit build does too.
    build: { outDir, emptyOutDir: true, ...(!split && { cssMinify: false }) },
  })
}
