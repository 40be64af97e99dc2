import type { Plugin } from 'rollup'
import { nameRulesOf, withStylesheetHashes } from './bundler/asset-names.ts'
import { chunksOf, type Reporter } from './bundler/bundle.ts'
import { withOutermostPlugins } from './bundler/plugin-list.ts'
import type { PluginOptions } from './options/plugin-options.ts'
import { addOutput, endBuild, newBuild, openOutput, restartBuild } from './records/build.ts'
import { newProject } from './records/project.ts'
import { namesOf } from './records/sheet.ts'
import { checkAfterBundle, checkAfterWrite, checkPlugin } from './steps/check/delivery.ts'
import { noteFolder } from './steps/check/output-folder.ts'
import { finishOutput } from './steps/check/summarize.ts'
import { rollupRules } from './steps/configure/rules.ts'
import { startBuild } from './steps/configure/start.ts'
import { warnOfTooManySheets } from './steps/link/ie-sheets.ts'
import { linkPages, pagesOf } from './steps/link/pages.ts'
import { addSheetsToLog, printLog } from './steps/log/build-log.ts'
import { explainOutcome } from './steps/log/outcome.ts'
import { splitNewAssets } from './steps/split/assets.ts'
import { renewCopies } from './steps/split/copies.ts'
import { hashOfStylesheet } from './steps/split/presplit.ts'
import { loadEditor } from './steps/split/split-asset.ts'

export type { PluginOptions }

/**
 * Splits the CSS assets that other Rollup plugins emit. It runs after them, wherever it is listed.
 *
 * @example
 * export default { input: 'main.js', plugins: [postcss({ extract: true }), cssSplitter({ maxBytes: '100 kB' })] }
 */
export default function cssSplitter(options: PluginOptions = {}): Plugin {
  const project = newProject(options)
  if (project.settings.skip) return { name: 'css-splitter' }
  const build = newBuild(project, rollupRules(project.settings))
  // Among `output.plugins`, the first hook to run is `outputOptions`, and no plugin can be added to check last.
  let isOutputPlugin = true

  function start(context: Reporter): Promise<void> {
    build.rules = rollupRules(project.settings)
    startBuild(context, build)
    return loadEditor(project.settings)
  }

  return {
    name: 'css-splitter',
    options: {
      order: 'post',
      handler: (input) => withOutermostPlugins(input, { last: [checkPlugin(build)] }),
    },
    buildStart() {
      isOutputPlugin = false
      // A caller of Rollup's API may start another build without closing the last, and `transform` must then run anew.
      build.presplits.clear()
      return start(this)
    },
    outputOptions: {
      order: 'post',
      handler(given) {
        if (isOutputPlugin) build.presplits.clear()
        const assetFileNames = withStylesheetHashes(given, (asset, nameRules) =>
          hashOfStylesheet(asset, nameRules, project.settings, build.presplits),
        )
        return { ...given, assetFileNames }
      },
    },
    renderStart(outputOptions) {
      const started = start(this)
      addOutput(build, outputOptions, nameRulesOf(outputOptions))
      return started
    },
    // rollup-plugin-postcss names its stylesheet after the entry chunk, whose hash must then cover our options.
    augmentChunkHash: (chunk) => (chunk.isEntry ? project.settings.fingerprint : undefined),
    generateBundle: {
      // After the plugins that emit CSS, and after @rollup/plugin-html, which would link a stylesheet and its parts alike.
      order: 'post',
      async handler(outputOptions, bundle, isWrite) {
        const open = openOutput(build, this, outputOptions, bundle)
        const { output } = open
        const base = { scripts: new Set(namesOf(chunksOf(bundle))) }

        splitNewAssets(open)
        noteFolder(output, isWrite)
        warnOfTooManySheets(open, linkPages(open, pagesOf(open), base))
        renewCopies(open)

        finishOutput(output, [output.folder?.path], { base, isWatching: this.meta.watchMode })
        addSheetsToLog(open, build.log)
        explainOutcome(open, build.log)
        await printLog(open, build.log, { print: (line) => this.info(line), showsSizes: true })
        if (!output.hasLastPlugin) checkAfterBundle(open, build.diskChecks, { waitsForDisk: true })
      },
    },
    writeBundle: {
      order: 'post',
      sequential: true,
      async handler(outputOptions) {
        const output = build.outputs.get(outputOptions)
        if (!output?.hasLastPlugin) await checkAfterWrite(this, build.diskChecks, output)
      },
    },
    watchChange: () => restartBuild(build),
    closeBundle: () => endBuild(build),
  }
}
