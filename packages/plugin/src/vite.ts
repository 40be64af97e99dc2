// The steps of a Vite build, in the order in which they run. Each has a plugin object of its own, as Vite gives a
// plugin one `generateBundle`, and CSS appears at several moments of that hook.

import type { Plugin } from 'vite'
import { Build } from './build.ts'
import { PAGE } from './bundle.ts'
import { keepsIeLimit } from './link/load.ts'
import { withHashOfResult } from './name/asset-names.ts'
import { type PluginOptions, resolvePluginOptions } from './options.ts'
import { renderInlinedCss } from './split/inlined-css.ts'
import { legacyConfig, warnOfRewriting } from './split/legacy.ts'
import { ViteBuild } from './vite-build.ts'

export type { PluginOptions }

const INLINE_IMPORT = /[?&]inline\b/
const common = { name: 'css-splitter', apply: 'build' } as const

/** Before the bundle exists: each stylesheet that will change is named after what it will become. */
function nameSheets(vite: () => ViteBuild): Plugin {
  return {
    ...common,
    buildStart() {
      vite().closeOutput(this)
    },
    outputOptions: {
      order: 'post',
      handler(options) {
        vite().setSanitizer(this, options.sanitizeFileName)
        const assetFileNames = withHashOfResult(options.assetFileNames, () => vite().outputOf(this).hashes)
        return { ...options, assetFileNames }
      },
    },
    augmentChunkHash(chunk) {
      return vite().chunkHash(this, chunk)
    },
    generateBundle: {
      order: 'pre',
      handler(options, bundle, isWrite) {
        vite().begin(this, options, bundle, isWrite)
      },
    },
  }
}

/** The chunks' stylesheets are split in time for Vite to list their parts in pages, preloads and manifests. */
function splitChunkSheets(vite: () => ViteBuild, build: Build): Plugin {
  return {
    ...common,
    // Not `transformIndexHtml`, of which a framework without such pages warns.
    transform: {
      order: 'pre',
      filter: { id: PAGE },
      handler(html, id) {
        const countsSheets = keepsIeLimit({ load: vite().load, settings: build.settings })
        if (countsSheets && PAGE.test(id)) vite().lists.notePage(id, html)
      },
    },
    generateBundle(options, bundle) {
      vite().splitChunkSheets(vite().open(this, options, bundle))
    },
  }
}

/** The pages exist only from `enforce: 'post'`, as does the CSS of a library, of `cssCodeSplit: false` and of legacy scripts. */
function splitRestAndLinkPages(vite: () => ViteBuild, build: Build): Plugin {
  return {
    ...common,
    enforce: 'post',
    renderChunk(code, chunk, { sourcemap }) {
      vite().lists.noteChunk(chunk, vite().outputOf(this))
      return renderInlinedCss(this, build, { code, fileName: chunk.fileName, hasMap: Boolean(sourcemap) })
    },
    generateBundle(options, bundle) {
      vite().splitRestAndLinkPages(vite().open(this, options, bundle))
    },
  }
}

/** After the other plugins, so that the log follows Vite's progress line and none takes the report for a page. */
function logAndCheck(vite: () => ViteBuild, { deliveryCheck }: Build): Plugin {
  return {
    ...common,
    ...deliveryCheck.ownHooks,
    enforce: 'post',
    options: { order: 'post', handler: (options) => deliveryCheck.appendTo(options) },
    generateBundle: {
      order: 'post',
      async handler(options, bundle) {
        await vite().finish(vite().open(this, options, bundle), options)
        await deliveryCheck.ownHooks.generateBundle.handler.call(this, options, bundle)
      },
    },
  }
}

/** The hooks for frameworks that run in another phase than these steps. */
function frameworkHooks(vite: () => ViteBuild, build: Build): Plugin {
  return {
    ...common,
    enforce: 'post',
    transform: {
      filter: { id: INLINE_IMPORT },
      handler(code, id) {
        // Vite 5 knows no filters.
        const host = INLINE_IMPORT.test(id) ? vite().hosts.find((each) => each.editInlineImport) : undefined
        const edited = host?.editInlineImport?.(code, id, build.settings)
        return edited ? { code: edited, map: { mappings: '' } } : null
      },
    },
    writeBundle: {
      order: 'pre',
      handler(options, bundle) {
        for (const host of vite().hosts) host.afterWrite?.(vite().open(this, options, bundle))
      },
    },
  }
}

/** A worker is built alone, under a config of its own, and its files are then copied into the main bundle. */
function workerPlugins(build: Build): Plugin[] {
  let vite: ViteBuild
  const setup: Plugin = { ...common, configResolved: (config) => void (vite = new ViteBuild(build, config)) }
  return [
    setup,
    ...[nameSheets, splitChunkSheets, splitRestAndLinkPages].map((step) => step(() => vite, build)),
  ]
}

/**
 * Splits the CSS of a Vite build into ordered parts. The dev server is left alone.
 *
 * @example
 * export default defineConfig({ plugins: [cssSplitter({ preset: 'cache' })] })
 */
export default function cssSplitter(options: PluginOptions = {}): Plugin[] {
  const settings = resolvePluginOptions(options)
  if (settings.skip) return []
  const build = new Build(settings)
  let vite: ViteBuild

  const setup: Plugin = {
    ...common,
    config: (user) => ({
      ...(settings.legacy && legacyConfig(user)),
      worker: { plugins: () => workerPlugins(build) },
    }),
    configResolved(config) {
      vite = new ViteBuild(build, config)
      if (settings.legacy) warnOfRewriting(config)
    },
    buildStart() {
      build.deliveryCheck.startBuild()
      return build.start(this)
    },
    watchChange: () => build.restart(),
    closeBundle: () => build.end(),
  }
  const steps = [nameSheets, splitChunkSheets, splitRestAndLinkPages, logAndCheck, frameworkHooks]
  return [setup, ...steps.map((step) => step(() => vite, build))]
}
