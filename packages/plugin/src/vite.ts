// Which hook runs which step, and why at that moment. docs/architecture.md has the same as a picture.
//
// Vite makes an output's files at three moments of `generateBundle`: stylesheets, then pages, then the manifest. A plugin
// object has one such hook, so there is one for each moment, one for frameworks that cannot wait, and one that only
// reads. They stand here in the order of those hooks. A hook that a build does not need is left out, as each costs a
// call for every chunk, or a copy of the bundle.

import type { Plugin } from 'vite'
import { nameRulesOf, withStylesheetHashes } from './bundler/asset-names.ts'
import { resultPlugins } from './bundler/build-result.ts'
import { whenAllRendered } from './bundler/chunk-hashes.ts'
import { identityOf } from './bundler/chunk-metadata.ts'
import { type Environment, type PluginPlace, pluginsPerBuild } from './bundler/environments.ts'
import { type ImportMapOptions, importMapOptionsOf } from './bundler/import-map.ts'
import { STYLE_ELEMENT } from './bundler/inlined-css.ts'
import { withOutermostPlugins } from './bundler/plugin-list.ts'
import { baseOf } from './bundler/urls.ts'
import { wrapViteHooks } from './bundler/vite-hooks.ts'
import { hostsOf } from './hosts/detect.ts'
import type { Host } from './hosts/host.ts'
import type { PluginOptions } from './options/plugin-options.ts'
import { addOutput, type Build, endBuild, newBuild, openOutput, restartBuild } from './records/build.ts'
import type { OpenOutput } from './records/output.ts'
import { newProject, type Project } from './records/project.ts'
import { keepsIeLimit } from './records/rules.ts'
import type { Sheet } from './records/sheet.ts'
import { summariesAt } from './records/summary.ts'
import { checkAfterBundle, checkPlugin } from './steps/check/delivery.ts'
import { warnOfBlockedImports } from './steps/check/entry-uses.ts'
import { noteFolder } from './steps/check/output-folder.ts'
import { checkPreloadLists } from './steps/check/preload-lists.ts'
import { finishOutput } from './steps/check/summarize.ts'
import { warnOfPublicSheets } from './steps/check/unsplit.ts'
import { legacyConfig } from './steps/configure/legacy.ts'
import { viteNameRules, viteRules } from './steps/configure/rules.ts'
import { mayChangeScripts, newScripts, SPLIT_PLUGIN } from './steps/configure/scripts.ts'
import { startBuild, warnOfConfig } from './steps/configure/start.ts'
import { keptScriptsPlugin } from './steps/hash/kept-names.ts'
import { hashOfPreloadLists, noteRenderedChunk } from './steps/hash/script-hashes.ts'
import { listPartsInChunks, noteLateSheets } from './steps/link/chunks.ts'
import { countSheetsOfSource, sheetsByEntryChunk, warnOfTooManySheets } from './steps/link/ie-sheets.ts'
import { listPartsOfInputs } from './steps/link/inputs.ts'
import { linkPages, pagesOf } from './steps/link/pages.ts'
import { publishImportedParts } from './steps/link/publish.ts'
import { warnOfUnseenPages } from './steps/log/backends.ts'
import { addSheetsToLog, printLog } from './steps/log/build-log.ts'
import { explainOutcome } from './steps/log/outcome.ts'
import { splitNewAssets } from './steps/split/assets.ts'
import { renewCopies } from './steps/split/copies.ts'
import { splitInlinedCss } from './steps/split/inlined-css.ts'
import { hashOfStylesheet } from './steps/split/presplit.ts'
import { loadEditor } from './steps/split/split-asset.ts'
import { adoptWorkerSheets, shareWorkerSheets } from './steps/split/workers.ts'

export type { PluginOptions }

/** What the hooks of one environment's build share. */
interface ViteBuild {
  build: Build
  environment: Environment
  hosts: Host[]
  /** Known from the `options` hook on. */
  importMap?: ImportMapOptions | undefined
}

type Place = PluginPlace<ViteBuild>

function splitNewSheets(open: OpenOutput, environment: Environment, isWrite: boolean): Sheet[] {
  const sheets = [...adoptWorkerSheets(open, environment), ...splitNewAssets(open)]
  noteFolder(open.output, isWrite)
  return sheets
}

const hashesScripts = ({ build, environment, hosts }: ViteBuild): boolean =>
  mayChangeScripts(build.rules, environment) || hosts.some((host) => host.augmentChunkHash)

/** CSS in scripts, and frameworks that cannot wait. */
const early: Place = {
  name: 'css-splitter:split-early',
  enforce: 'post',
  hooksFor: ({ build, environment, hosts }) => ({
    // By now Vite has turned each `?inline` stylesheet into a script.
    transform: hosts.find((host) => host.transformFor)?.transformFor!(() => build.rules.settings),
    // By now Vite has put the CSS of a legacy, IIFE or UMD chunk into its script.
    renderChunk: {
      filter: { code: STYLE_ELEMENT },
      handler(code, { fileName }, { sourcemap }) {
        return splitInlinedCss(this, build.log, build.rules.settings, {
          code,
          fileName,
          hasMap: Boolean(sourcemap),
        })
      },
    },
    // Splitting ahead of the user's plugins is only for frameworks that need it, as purgers do best with whole stylesheets.
    ...(hosts.some((host) => host.readsImportedCssEarly) && {
      generateBundle: {
        order: 'pre',
        handler(options, bundle, isWrite) {
          if (build.rules.load !== 'link' || !build.rules.listsParts) return
          const open = openOutput(build, this, options, bundle)
          listPartsInChunks(open, splitNewSheets(open, environment, isWrite))
          renewCopies(open)
        },
      },
    }),
  }),
}

/** The stylesheets. */
const split: Place = {
  name: SPLIT_PLUGIN,
  configResolved(config) {
    for (const host of hostsOf(config)) host.install?.()
  },
  hooksFor: (state) => {
    const { build, environment, hosts } = state
    return {
      // Each page's source, for IE's limit. Not `transformIndexHtml`, of which a framework without such pages warns.
      ...(build.rules.listsParts &&
        keepsIeLimit(build.rules) && {
          transform: {
            order: 'pre',
            handler: (html, id) => countSheetsOfSource(build.sourceSheetCounts, id, html),
          },
        }),
      // A stylesheet is split as soon as the bundler asks for its name, so that its hash can cover the result.
      outputOptions: {
        order: 'post',
        handler: (options) => ({
          ...options,
          assetFileNames: withStylesheetHashes(options, (asset, nameRules) =>
            hashOfStylesheet(
              asset,
              viteNameRules(nameRules, environment),
              build.rules.settings,
              build.presplits,
            ),
          ),
        }),
      },
      renderStart(options) {
        const output = addOutput(build, options, viteNameRules(nameRulesOf(options), environment))
        output.scripts = newScripts(build.rules, environment, hosts, state.importMap)
      },
      // Vite has yet to read `importedCss`, so it will write the parts into pages, preload lists and manifests itself.
      generateBundle(options, bundle, isWrite) {
        const open = openOutput(build, this, options, bundle)
        listPartsInChunks(open, splitNewSheets(open, environment, isWrite))
        for (const host of hosts) host.afterSplit?.(open)
        renewCopies(open)
      },
    }
  },
}

/** The pages. */
const link: Place = {
  name: 'css-splitter:link',
  enforce: 'post',
  hooksFor: (state) => {
    const { build, environment, hosts } = state
    return {
      // By now Vite has noted the chunk's CSS. No chunk may be hashed before all are known.
      ...(hashesScripts(state) && {
        renderChunk(code, chunk, options, meta) {
          const output = build.outputs.get(options)!
          build.outputs.set(identityOf(chunk), output)
          if (!output.scripts) return null
          noteRenderedChunk(output.scripts, chunk, code)
          return whenAllRendered(this, output, meta)
        },
      }),
      // Pages exist only from `enforce: 'post'`, as does the CSS of a library and of `cssCodeSplit: false`.
      generateBundle(options, bundle, isWrite) {
        const open = openOutput(build, this, options, bundle)
        noteLateSheets(open, splitNewSheets(open, environment, isWrite))
        const sheetsByEntry = sheetsByEntryChunk(open)
        const base = baseOf(environment, [...open.output.written.keys()])
        warnOfTooManySheets(open, linkPages(open, pagesOf(open), base, sheetsByEntry), sheetsByEntry)
        warnOfBlockedImports(open, environment)
        warnOfUnseenPages(open, environment, hosts, state.importMap)
        publishImportedParts(open, environment, hosts)
        for (const host of hosts) host.beforeManifest?.(open)
        if (environment.config.isWorker) shareWorkerSheets(open.output, environment)
        renewCopies(open)
      },
    }
  },
}

/** The start and end of a build, the hashes of scripts, and the manifest. */
const setup: Place = {
  name: 'css-splitter:setup',
  enforce: 'pre',
  configResolved: { order: 'pre', handler: wrapViteHooks },
  hooksFor: (state) => {
    const { build, environment, hosts } = state
    return {
      buildStart() {
        // A framework may have changed the config, and a rebuild has another date token.
        build.rules = viteRules(build.project.settings, environment, hosts)
        warnOfConfig(this, build.warned, build.rules, environment, hosts)
        startBuild(this, build)
        return loadEditor(build.project.settings)
      },
      // Vite will write preload lists into the script, and a host may edit it, after it is hashed.
      ...(hashesScripts(state) && {
        augmentChunkHash: {
          order: 'post',
          handler(chunk) {
            const output = build.outputs.get(identityOf(chunk))!
            const ofHosts = hosts.map((host) => host.augmentChunkHash?.(chunk, output))
            return [hashOfPreloadLists(this, output, chunk), ...ofHosts].join('') || undefined
          },
        },
      }),
      // The first hook after Vite has written the manifest, and the last in which the plugin changes a file.
      ...((build.rules.settings.linkInputs || hosts.some((host) => host.afterManifest)) && {
        generateBundle: {
          order: 'post',
          handler(options, bundle) {
            const open = openOutput(build, this, options, bundle)
            listPartsOfInputs(open, environment)
            for (const host of hosts) host.afterManifest?.(open)
            renewCopies(open)
          },
        },
      }),
      watchChange: () => restartBuild(build),
      closeBundle: () => endBuild(build, Boolean(environment.build.watch)),
    }
  },
}

/** The log and the checks. */
const report: Place = {
  name: 'css-splitter:report',
  enforce: 'post',
  hooksFor: (state) => {
    const { build, environment, hosts } = state
    return {
      // The bundler's list of plugins is final here, so the delivery check can be put after all of them.
      options: {
        order: 'post',
        handler(options) {
          state.importMap = importMapOptionsOf(environment, options)
          const standInsOf = hosts.find((host) => host.standInsOf)?.standInsOf
          const result = standInsOf && resultPlugins((output) => standInsOf(build.outputs.get(output)!))
          return withOutermostPlugins(options, {
            first: [result?.first, state.importMap && keptScriptsPlugin(build)],
            last: [checkPlugin(build), result?.last],
          })
        },
      },
      // After the other plugins, so that the log follows Vite's progress line and none takes the report for a page.
      generateBundle: {
        order: 'post',
        async handler(options, bundle) {
          const open = openOutput(build, this, options, bundle)
          const { output } = open
          const { name, isServer, config } = environment
          const base = baseOf(environment, [...output.written.keys()])
          finishOutput(output, [name, isServer], { base, isWatching: Boolean(environment.build.watch) })
          checkPreloadLists(open)
          addSheetsToLog(open, build.log)
          warnOfPublicSheets(open, environment, build.log)
          explainOutcome(open, build.log)
          const showsSizes = environment.build.reportCompressedSize
          await printLog(open, build.log, { print: (line) => config.logger.info(line), showsSizes })
          if (!output.hasLastPlugin) checkAfterBundle(open, build.diskChecks, { waitsForDisk: false })
        },
      },
    }
  },
}

function pluginsFor(project: Project, places: Place[]): Plugin[] {
  return pluginsPerBuild(places, (environment) => {
    const { config } = environment
    const hosts = hostsOf(config)
    const rules = viteRules(project.settings, environment, hosts)
    const build = newBuild(project, rules, config.isWorker ? undefined : summariesAt(config.root))
    return { build, environment, hosts }
  })
}

/**
 * Splits the CSS of a Vite build into ordered parts. The dev server is left alone.
 *
 * @example
 * export default defineConfig({ plugins: [cssSplitter({ preset: 'cache' })] })
 */
export default function cssSplitter(options: PluginOptions = {}): Plugin[] {
  const project = newProject(options)
  if (project.settings.skip) return []
  const config: Plugin['config'] = (user) => ({
    ...(project.settings.legacy && legacyConfig(user)),
    // A worker is built alone. The main build logs and checks its files.
    worker: { plugins: () => pluginsFor(project, [early, split, link]) },
  })
  return pluginsFor(project, [early, { ...split, config }, link, setup, report])
}
