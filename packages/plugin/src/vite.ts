import type { Plugin, ResolvedConfig } from 'vite'
import { sanitizerOf, withHonestHashes } from './name/asset-names.ts'
import { Build } from './build.ts'
import { type Load, type PluginOptions, resolvePluginOptions } from './options.ts'
import { hasInlinedCss, splitInlinedCss } from './split/inlined-css.ts'
import { legacyConfig, warnOfRewriting } from './split/legacy.ts'
import { chooseLoad } from './deliver/load.ts'
import { detectHosts } from './hosts/detect.ts'
import { hostHooks } from './hosts/hooks.ts'
import type { Host, HostOutput } from './hosts/host.ts'
import type { Bundle, PluginContext } from './bundle.ts'
import { splitAssets } from './split/assets.ts'
import { ViteLinks } from './deliver/vite-links.ts'
import { warnOfOtherNames } from './check/other-names.ts'
import { warnOfConstructedSheets } from './check/url-imports.ts'
import { queryInCss } from './deliver/built-url.ts'
import { warnOfOthersLinks } from './deliver/others-links.ts'
import { warnOfPublicSheets } from './check/public-files.ts'
import { viteCheck } from './check/vite-check.ts'
import type { Output } from './output.ts'

export type { PluginOptions }

const shared = { name: 'css-splitter', apply: 'build' } as const

/**
 * Vite's CSS appears at two moments. Chunks' sheets exist at the normal `generateBundle`, in time to be
 * listed in pages and manifests. A library's, or that of `cssCodeSplit: false`, exists only from `post`.
 */
function splitting(build: Build): Plugin[] {
  let config: ResolvedConfig
  let hosts: Host[]
  let load: Load
  let links: ViteLinks
  // Vite writes an environment's outputs one at a time. Vite 5 has no environments.
  const keyOf = (context: object): object => ('environment' in context ? Object(context.environment) : early)
  const finished = new WeakMap<object, Output>()
  const isServer = ({ environment }: PluginContext): boolean =>
    environment ? environment.config.consumer === 'server' : Boolean(config.build.ssr)
  const describe = (context: PluginContext, bundle: Bundle, output: Output): HostOutput => ({
    context,
    bundle,
    output,
    load,
    isServer: isServer(context),
  })
  const listsParts = (context: PluginContext): boolean =>
    !hosts.some((host) => host.keepsEntries?.(isServer(context)))
  const splitsFirst = (context: PluginContext): boolean =>
    load === 'link' && listsParts(context) && hosts.some((host) => host.readsListsEarly)

  function splitChunkSheets(context: PluginContext, bundle: Bundle): void {
    const output = build.outputOf(keyOf(context))
    splitAssets(context, bundle, output, build)
    if (listsParts(context)) links.listInChunks(context, bundle, output)
  }

  // Only for a host that needs it, since a purger or a minifier does best with whole sheets.
  const first: Plugin = {
    ...shared,
    generateBundle: {
      order: 'pre',
      handler(_, bundle) {
        if (splitsFirst(this)) splitChunkSheets(this, bundle)
      },
    },
  }
  const early: Plugin = {
    ...shared,
    configResolved(resolved) {
      config = resolved
      hosts = config.isWorker ? [] : detectHosts(config)
      load = config.isWorker ? 'import' : chooseLoad(build.settings, config, hosts)
      links = new ViteLinks(config, load, build.settings)
      const inliner = hosts.find((host) => host.leavesNoCss)
      if (inliner) build.stepAside(inliner.name, inliner.leavesNoCss!)
    },
    transformIndexHtml: { order: 'pre', handler: (html, { filename }) => links.notePage(filename, html) },
    buildStart() {
      build.forget(keyOf(this))
    },
    outputOptions: {
      order: 'post',
      handler(output) {
        const key = keyOf(this)
        const queryOf = (fileName: string): string => queryInCss(config, fileName)
        build.setNameRules(key, { sanitize: sanitizerOf(output.sanitizeFileName), queryOf })
        return {
          ...output,
          assetFileNames: withHonestHashes(output.assetFileNames, () => build.outputOf(key).hashes),
        }
      },
    },
    generateBundle(_, bundle) {
      if (!splitsFirst(this)) splitChunkSheets(this, bundle)
      for (const host of hosts) host.afterSplit?.(describe(this, bundle, build.outputOf(keyOf(this))))
    },
  }
  const late: Plugin = {
    ...shared,
    name: 'css-splitter:post',
    enforce: 'post',
    async renderChunk(code, chunk, options) {
      links.noteChunk(chunk, build.outputOf(keyOf(this)))
      const replacement = hasInlinedCss(code) && splitInlinedCss(this, build, code, chunk.fileName)
      if (!replacement) return null
      const { default: MagicString } = await import('magic-string')
      const edited = new MagicString(code).update(replacement.start, replacement.end, replacement.text)
      return {
        code: edited.toString(),
        map: options.sourcemap ? edited.generateMap({ hires: 'boundary' }).toString() : null,
      }
    },
    augmentChunkHash({ dynamicImports }) {
      return dynamicImports.length > 0 ? links.preloadHash(build.outputOf(keyOf(this))) : undefined
    },
    async generateBundle(_, bundle) {
      const output = build.outputOf(keyOf(this))
      splitAssets(this, bundle, output, build)
      await links.listInPages(this, bundle, output)
      if (!config.isWorker && !(this.environment?.config ?? config).build.ssr) {
        warnOfOthersLinks(this, bundle, output, hosts.find((host) => host.dropsMedia)?.name)
        warnOfOtherNames(this, bundle, output.settings)
        warnOfConstructedSheets(this, bundle, output)
      }
      for (const host of hosts) host.beforeManifest?.(describe(this, bundle, output))
      if (config.isWorker) for (const name of output.written.keys()) build.workerOutputs.set(name, output)
      else finished.set(keyOf(this), output)
      build.forget(keyOf(this))
    },
  }
  const last = hostHooks({
    build,
    hosts: () => hosts,
    describe: (context, bundle) => describe(context, bundle, finished.get(keyOf(context))!),
  })
  return [first, early, late, last, viteCheck((context) => finished.get(keyOf(context)))]
}

/**
 * Splits the CSS of a Vite build into ordered parts. The dev server is left alone.
 *
 * @example
 * export default defineConfig({ plugins: [cssSplitter({ maxBytes: '100 kB', load: 'link' })] })
 */
export default function cssSplitter(options: PluginOptions = {}): Plugin[] {
  const settings = resolvePluginOptions(options)
  if (settings.skip) return []
  const build = new Build(settings)
  let config: ResolvedConfig
  let hasCheckedPublic = false

  const main: Plugin = {
    ...shared,
    name: 'css-splitter:setup',
    config: (user) => ({
      ...(settings.legacy && legacyConfig(user)),
      worker: { plugins: () => splitting(build) },
    }),
    configResolved(resolved) {
      config = resolved
      if (settings.legacy) warnOfRewriting(resolved)
    },
    buildStart() {
      return build.start(this)
    },
    watchChange: () => build.restart(),
    closeBundle() {
      build.end()
      hasCheckedPublic = false
    },
    generateBundle: {
      // Last, so that the log follows Vite's progress line and no plugin takes the report for a page.
      order: 'post',
      handler() {
        // Vite 5 has no environments.
        const { copyPublicDir, ssr } = (this.environment?.config ?? config).build
        if (copyPublicDir && !ssr && !hasCheckedPublic) warnOfPublicSheets(this, config, settings)
        hasCheckedPublic = true
        build.log.finish(this, settings, (message) => config.logger.info(message))
      },
    },
  }
  return [main, ...splitting(build)]
}
