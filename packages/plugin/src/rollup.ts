import type { Plugin } from 'rollup'
import { nameRulesOf, type NamingOptions, withHashOfResult } from './bundler/asset-names.ts'
import { chunksOf } from './bundler/bundle.ts'
import type { PluginOptions } from './options/options.ts'
import { Build } from './records/build.ts'
import { Output } from './records/output.ts'
import { PluginInstance } from './records/project.ts'
import { Project, summaryOf } from './records/summary.ts'
import { OutputFolder } from './steps/check/output-folder.ts'
import { warnOfOtherNames } from './steps/check/unsplit.ts'
import { defaultLoad } from './steps/configure/load.ts'
import { warnOfTooManySheets } from './steps/link/ie-sheets.ts'
import { linkPages, pagesOf } from './steps/link/pages.ts'
import { explainOutcome } from './steps/log/outcome.ts'
import { splitNewAssets } from './steps/split/assets.ts'

export type { PluginOptions }

/**
 * Splits the CSS assets that other Rollup plugins emit. It runs after them, wherever it is listed.
 *
 * @example
 * export default { input: 'main.js', plugins: [postcss({ extract: true }), cssSplitter({ maxBytes: '100 kB' })] }
 */
export default function cssSplitter(options: PluginOptions = {}): Plugin {
  const instance = new PluginInstance(options)
  if (instance.settings.skip) return { name: 'css-splitter' }
  const build = new Build(instance, new Project())
  const { deliveryCheck } = build
  const newOutput = (naming: NamingOptions): Output => {
    const { settings } = instance
    return new Output(
      {
        settings,
        load: defaultLoad(settings),
        listsParts: false,
        needsLinks: false,
        linksInputs: false,
        isServer: false,
      },
      nameRulesOf(naming),
    )
  }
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
        const outputOf = (): Output => (output ??= newOutput(given))
        const assetFileNames = withHashOfResult(given.assetFileNames, () => outputOf().earlySplits)
        outputs.set(assetFileNames, outputOf)
        return { ...given, assetFileNames }
      },
    },
    // rollup-plugin-postcss names its stylesheet after the entry chunk, whose hash must then cover our options.
    augmentChunkHash: (chunk) => (chunk.isEntry ? instance.settings.fingerprint : undefined),
    generateBundle: {
      // After the plugins that emit CSS, and after @rollup/plugin-html, which would link entry and parts alike.
      order: 'post',
      async handler(outputOptions, bundle, isWrite) {
        const output = outputs.get(Object(outputOptions.assetFileNames))?.() ?? newOutput(outputOptions)
        if (isWrite) output.folder = new OutputFolder(outputOptions)
        const open = { context: this, bundle, output, build }
        const base = { scripts: new Set(chunksOf(bundle).map(({ fileName }) => fileName)) }

        splitNewAssets(open)
        warnOfTooManySheets(open, linkPages(open, pagesOf(open), base))
        output.written.renewCopies(bundle)
        build.log.addSheets(this, output)
        warnOfOtherNames(open)
        explainOutcome(open)
        await build.log.finish(this, output.settings, { print: (line) => this.info(line), showsSizes: true })

        const name = JSON.stringify([output.folder?.path, outputOptions.format])
        const others = build.project.share(name, summaryOf(output))
        deliveryCheck.add(outputOptions, {
          output,
          base,
          others,
          log: build.log,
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
