import type { Plugin } from 'rollup'
import { withHonestHashes } from './asset-names.ts'
import { Build } from './build.ts'
import { type PluginOptions, resolvePluginOptions } from './options.ts'
import type { Output } from './output.ts'
import { linkMode, rewritePages } from './pages.ts'
import { LINK_REMEDY, warnIfTooManySheets } from './sheet-limit.ts'

export type { PluginOptions }

/** Splits the CSS assets that other Rollup plugins emit. It may stand anywhere among them. */
export default function cssSplitter(options: PluginOptions = {}): Plugin {
  const settings = resolvePluginOptions(options)
  if (settings.skip) return { name: 'css-splitter' }
  const build = new Build(settings)

  return {
    name: 'css-splitter',
    buildStart() {
      return build.start(this)
    },
    // Among `output.plugins`, only the hooks from here on run.
    renderStart() {
      return build.start(this)
    },
    watchChange: () => build.restart(),
    closeBundle: () => build.end(),
    outputOptions: {
      order: 'post',
      handler(output) {
        // Rollup may write outputs at once. This function is what tells them apart in later hooks.
        const assetFileNames = withHonestHashes(output.assetFileNames, (): Output =>
          build.outputOf(assetFileNames),
        )
        return { ...output, assetFileNames }
      },
    },
    // rollup-plugin-postcss names its sheet after the entry chunk, whose hash must then cover our options.
    augmentChunkHash: (chunk) => (chunk.isEntry ? build.settings.fingerprint : undefined),
    generateBundle: {
      // After the plugins that emit CSS, and after @rollup/plugin-html, which would link entry and parts alike.
      order: 'post',
      handler({ assetFileNames }, bundle) {
        const output = build.outputOf(Object(assetFileNames))
        output.splitAssets(this, bundle)
        for (const { fileName, sheets } of rewritePages(bundle, output, { mode: linkMode(settings) })) {
          if (settings.load === 'link') warnIfTooManySheets(this, fileName, sheets, LINK_REMEDY)
        }
        build.finish(this, (message) => this.info(message))
      },
    },
  }
}
