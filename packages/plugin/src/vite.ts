import type { Plugin, ResolvedConfig } from 'vite'
import { Build } from './build.ts'
import { warnOfPublicSheets } from './check/unsplit.ts'
import { queryInCss } from './deliver/built-url.ts'
import { hostHooks } from './hosts/hooks.ts'
import { sanitizerOf, withHashOfResult } from './name/asset-names.ts'
import { type PluginOptions, resolvePluginOptions } from './options.ts'
import { renderInlinedCss } from './split/inlined-css.ts'
import { legacyConfig, warnOfRewriting } from './split/legacy.ts'
import { isServer, ViteBuild } from './vite-build.ts'

export type { PluginOptions }

const shared = { name: 'css-splitter', apply: 'build' } as const

/**
 * Vite's CSS appears at two moments. Chunks' sheets exist at the normal `generateBundle`, in time to be
 * listed in pages and manifests. A library's, or that of `cssCodeSplit: false`, exists only from `post`.
 * A host that reads the lists early has the chunks' sheets split at `pre` instead.
 */
function splitting(build: Build): Plugin[] {
  let vite: ViteBuild
  const first: Plugin = {
    ...shared,
    configResolved(config) {
      vite = new ViteBuild(build, config)
    },
    generateBundle: {
      order: 'pre',
      handler(_, bundle) {
        if (vite.splitsFirst(this)) vite.splitChunkSheets(this, bundle)
      },
    },
  }
  const early: Plugin = {
    ...shared,
    transformIndexHtml: {
      order: 'pre',
      handler: (html, { filename }) => vite.links.notePage(filename, html),
    },
    buildStart() {
      build.forget(vite.keyOf(this))
    },
    outputOptions: {
      order: 'post',
      handler(output) {
        const key = vite.keyOf(this)
        const queryOf = (fileName: string): string => queryInCss(vite.config, fileName)
        build.setNameRules(key, { sanitize: sanitizerOf(output.sanitizeFileName), queryOf })
        const assetFileNames = withHashOfResult(output.assetFileNames, () => build.outputOf(key).hashes)
        return { ...output, assetFileNames }
      },
    },
    generateBundle(_, bundle) {
      if (!vite.splitsFirst(this)) vite.splitChunkSheets(this, bundle)
      for (const host of vite.hosts) host.afterSplit?.(vite.open(this, bundle))
    },
  }
  const late: Plugin = {
    ...shared,
    name: 'css-splitter:post',
    enforce: 'post',
    renderChunk(code, chunk, { sourcemap }) {
      vite.links.noteChunk(chunk, vite.outputOf(this))
      return renderInlinedCss(this, build, { code, fileName: chunk.fileName, hasMap: Boolean(sourcemap) })
    },
    augmentChunkHash({ dynamicImports }) {
      return dynamicImports.length > 0 ? vite.links.preloadHash(vite.outputOf(this)) : undefined
    },
    generateBundle(_, bundle) {
      return vite.finishOutput(this, bundle)
    },
  }
  const check: Plugin = {
    ...shared,
    name: 'css-splitter:check',
    options: {
      order: 'post',
      handler(options) {
        const isWatching = Boolean((this.environment?.config ?? vite.config).build.watch)
        return { ...options, plugins: [options.plugins, vite.checkFor(this, isWatching)].flat() }
      },
    },
  }
  return [first, early, late, hostHooks(build, () => vite), check]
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
        const { copyPublicDir } = (this.environment?.config ?? config).build
        if (copyPublicDir && !isServer(this, config) && !hasCheckedPublic)
          warnOfPublicSheets(this, config, settings)
        hasCheckedPublic = true
        return build.log.finish(this, settings, (message) => config.logger.info(message))
      },
    },
  }
  return [main, ...splitting(build)]
}
