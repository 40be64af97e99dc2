import type { Plugin } from 'rollup'
import { Build } from './build.ts'
import { chunksOf } from './bundle.ts'
import { OutputFolder } from './check/output-folder.ts'
import { warnOfOtherNames } from './check/unsplit.ts'
import { defaultLoad, TOO_MANY_LINKS_REMEDY } from './link/load.ts'
import { linkPages } from './link/pages.ts'
import { warnIfTooManySheets } from './log/diagnostics.ts'
import { explainOutcome, logWholeSheets } from './log/outcome.ts'
import { sanitizerOf, withHashOfResult } from './name/asset-names.ts'
import { type PluginOptions, resolvePluginOptions } from './options.ts'
import { Output } from './output.ts'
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
  const { deliveryCheck } = build
  const newOutput = (sanitize: Parameters<typeof sanitizerOf>[0]): Output =>
    new Output(build.settings, defaultLoad(settings), { sanitize: sanitizerOf(sanitize) })
  // Rollup may write outputs at once. Each has an `assetFileNames` of its own, unless a later plugin replaces it.
  const outputs = new WeakMap<object, () => Output>()

  return {
    name: 'css-splitter',
    options: { order: 'post', handler: (input) => deliveryCheck.appendTo(input) },
    buildStart() {
      deliveryCheck.startBuild()
      return build.start(this)
    },
    // Among `output.plugins`, only the hooks from here on run.
    renderStart() {
      return build.start(this)
    },
    watchChange: () => build.restart(),
    outputOptions: {
      order: 'post',
      handler(given) {
        let output: Output | undefined
        const outputOf = (): Output => (output ??= newOutput(given.sanitizeFileName))
        const assetFileNames = withHashOfResult(given.assetFileNames, () => outputOf().hashes)
        outputs.set(assetFileNames, outputOf)
        return { ...given, assetFileNames }
      },
    },
    // rollup-plugin-postcss names its stylesheet after the entry chunk, whose hash must then cover our options.
    augmentChunkHash: (chunk) => (chunk.isEntry ? build.settings.fingerprint : undefined),
    generateBundle: {
      // After the plugins that emit CSS, and after @rollup/plugin-html, which would link entry and parts alike.
      order: 'post',
      async handler(outputOptions, bundle, isWrite) {
        const output =
          outputs.get(Object(outputOptions.assetFileNames))?.() ?? newOutput(outputOptions.sanitizeFileName)
        if (isWrite) output.folder = new OutputFolder(outputOptions)
        const open = { context: this, bundle, output, log: build.log }
        const base = { scripts: new Set(chunksOf(bundle).map(({ fileName }) => fileName)) }

        splitAssets(open)
        for (const [page, count] of linkPages(open, base)) {
          if (output.load !== 'import' && settings.isForIe)
            warnIfTooManySheets(this, page, count, TOO_MANY_LINKS_REMEDY)
        }
        warnOfOtherNames(open)
        logWholeSheets(open)
        explainOutcome(open)
        await build.log.finish(this, settings, (message) => this.info(message))

        const name = JSON.stringify([output.folder?.path, outputOptions.format])
        deliveryCheck.add(outputOptions, {
          output,
          base,
          others: build.share(name, output),
          isWatching: this.meta.watchMode,
        })
        deliveryCheck.checkUnlessAppended(this, outputOptions, bundle, { checksDisk: true })
      },
    },
    writeBundle: {
      order: 'post',
      sequential: true,
      async handler(outputOptions) {
        if (!deliveryCheck.isAppended(outputOptions)) await deliveryCheck.afterWrite(this, outputOptions)
      },
    },
    closeBundle: () => build.end(),
  }
}
