import type { Plugin } from 'rollup'
import { withHonestHashes } from './name/asset-names.ts'
import { Build } from './build.ts'
import { type PluginOptions, resolvePluginOptions } from './options.ts'
import type { SheetHashes } from './name/sheet-hashes.ts'
import { splitAssets } from './split/assets.ts'
import { linkMode, rewritePages } from './deliver/pages.ts'
import { LINK_REMEDY, warnIfTooManySheets } from './deliver/sheet-limit.ts'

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
        const assetFileNames = withHonestHashes(
          output.assetFileNames,
          (): SheetHashes => build.outputOf(assetFileNames).hashes,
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
        splitAssets(this, bundle, output, build)
        for (const { fileName, sheets } of rewritePages(bundle, output, {
          mode: linkMode(settings.load ?? 'import', settings.legacy),
        })) {
          if (settings.load === 'link') warnIfTooManySheets(this, fileName, sheets, LINK_REMEDY)
        }
        build.log.finish(this, settings, (message) => this.info(message))
      },
    },
  }
}
