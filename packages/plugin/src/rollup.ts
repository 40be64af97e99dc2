import type { Plugin } from 'rollup'
import { Build } from './build.ts'
import { type CheckPlugin, deliveryCheck } from './check/last-hooks.ts'
import { warnOfOtherNames } from './check/unsplit.ts'
import { defaultLoad } from './deliver/load.ts'
import { warnOfOthersLinks } from './deliver/others-links.ts'
import { rewritePages } from './deliver/pages.ts'
import { LINK_REMEDY } from './deliver/sheet-limit.ts'
import { warnIfTooManySheets } from './log/diagnostics.ts'
import { sanitizerOf, withHashOfResult } from './name/asset-names.ts'
import type { SheetHashes } from './name/sheet-hashes.ts'
import { type PluginOptions, resolvePluginOptions } from './options.ts'
import { splitAssets } from './split/assets.ts'

export type { PluginOptions }

/**
 * Splits the CSS assets that other Rollup plugins emit. It may stand anywhere among them.
 *
 * @example
 * export default { input: 'main.js', plugins: [postcss({ extract: true }), cssSplitter({ maxBytes: '100 kB' })] }
 */
export default function cssSplitter(options: PluginOptions = {}): Plugin {
  const settings = resolvePluginOptions(options)
  if (settings.skip) return { name: 'css-splitter' }
  const build = new Build(settings)
  const load = defaultLoad(settings)
  const checkFor = (isWatching: boolean): CheckPlugin =>
    deliveryCheck({
      outputOf: ({ assetFileNames }) => build.outputOf(Object(assetFileNames)),
      serving: 'elsewhere',
      isWatching,
    })
  // Among `output.plugins`, `options` does not run, and the check can be no later than this plugin.
  let ownCheck: CheckPlugin | undefined = checkFor(true)

  return {
    name: 'css-splitter',
    options: {
      order: 'post',
      handler(input) {
        ownCheck = undefined
        return { ...input, plugins: [input.plugins, checkFor(this.meta.watchMode)].flat() }
      },
    },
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
        const assetFileNames = withHashOfResult(
          output.assetFileNames,
          (): SheetHashes => build.outputOf(assetFileNames).hashes,
        )
        build.setNameRules(assetFileNames, { sanitize: sanitizerOf(output.sanitizeFileName) })
        return { ...output, assetFileNames }
      },
    },
    // rollup-plugin-postcss names its sheet after the entry chunk, whose hash must then cover our options.
    augmentChunkHash: (chunk) => (chunk.isEntry ? build.settings.fingerprint : undefined),
    generateBundle: {
      // After the plugins that emit CSS, and after @rollup/plugin-html, which would link entry and parts alike.
      order: 'post',
      async handler(options, bundle, isWrite) {
        const output = build.outputOf(Object(options.assetFileNames))
        const open = { context: this, bundle, output, log: build.log }
        splitAssets(open)
        warnOfOtherNames(open)
        for (const { fileName, sheets } of await rewritePages(open, { load })) {
          if (load !== 'import') warnIfTooManySheets(this, fileName, sheets, LINK_REMEDY)
        }
        warnOfOthersLinks(open)
        await build.log.finish(this, settings, (message) => this.info(message))
        await ownCheck?.generateBundle.handler.call(this, options, bundle, isWrite)
      },
    },
    writeBundle: {
      order: 'post',
      sequential: true,
      async handler(options, bundle) {
        await ownCheck?.writeBundle.handler.call(this, options, bundle)
      },
    },
  }
}
