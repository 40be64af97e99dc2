// The steps of a Vite build, in the order in which they run. Each has a plugin object of its own, as Vite gives a
// plugin one `generateBundle`, and CSS appears at several moments of that hook.

import type { Plugin } from 'vite'
import { Build } from './build.ts'
import { PAGE } from './bundle.ts'
import { keepsIeLimit } from './link/load.ts'
import { withHashOfResult } from './name/asset-names.ts'
import { type PluginOptions, resolvePluginOptions } from './options.ts'
import { renderInlinedCss, STYLE_ELEMENT } from './split/inlined-css.ts'
import { legacyConfig, warnOfRewriting } from './split/legacy.ts'
import { ViteBuild } from './vite-build.ts'

export type { PluginOptions }

const INLINE_IMPORT = /[?&]inline\b/
const common = { name: 'css-splitter', apply: 'build' } as const

/** A step's plugin. `vite` gives the build under the config that was resolved last. */
type Step = (vite: () => ViteBuild, build: Build) => Plugin

/** Before the bundle exists: each stylesheet that will change is named after what it will become. */
const nameSheets: Step = (vite) => ({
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
})

/** For old IE, which takes 31 stylesheets: notes how many each page and chunk has. */
const countSheets: Step = (vite, { settings }) => {
  const isNeeded = (): boolean => keepsIeLimit({ load: vite().load, settings })
  return {
    ...common,
    enforce: 'post',
    applyToEnvironment: isNeeded,
    // Not `transformIndexHtml`, of which a framework without such pages warns.
    transform: {
      order: 'pre',
      handler(html, id) {
        if (PAGE.test(id) && isNeeded()) vite().lists.notePage(id, html)
      },
    },
    renderChunk(_, chunk) {
      if (isNeeded()) vite().lists.noteChunk(chunk, vite().outputOf(this))
    },
  }
}

/** The chunks' stylesheets are split in time for Vite to list their parts in pages, preloads and manifests. */
const splitChunkSheets: Step = (vite) => ({
  ...common,
  generateBundle(options, bundle, isWrite) {
    vite().splitChunkSheets(vite().begin(this, options, bundle, isWrite))
  },
})

/** Pages exist only from `enforce: 'post'`, as does the CSS of a library, of `cssCodeSplit: false` and of legacy scripts. */
const splitRestAndLinkPages: Step = (vite, build) => ({
  ...common,
  enforce: 'post',
  renderChunk: {
    filter: { code: STYLE_ELEMENT },
    handler(code, { fileName }, { sourcemap }) {
      return renderInlinedCss(this, build, { code, fileName, hasMap: Boolean(sourcemap) })
    },
  },
  generateBundle(options, bundle) {
    vite().splitRestAndLinkPages(vite().open(this, options, bundle))
  },
})

/** After the other plugins, so that the log follows Vite's progress line and none takes the report for a page. */
const logAndCheck: Step = (vite, { deliveryCheck }) => ({
  ...common,
  enforce: 'post',
  options: { order: 'post', handler: (options) => deliveryCheck.appendTo(options) },
  generateBundle: {
    order: 'post',
    async handler(options, bundle) {
      await vite().finish(vite().open(this, options, bundle), options)
      deliveryCheck.checkUnlessAppended(this, options, bundle)
    },
  },
})

/** The hooks for frameworks that run in another phase. Each costs a copy of the bundle, so other builds go without. */
const frameworkHooks: Step = (vite, build) => ({
  ...common,
  enforce: 'post',
  applyToEnvironment: () => vite().hosts.length > 0,
  transform: {
    filter: { id: INLINE_IMPORT },
    handler(code, id) {
      // Vite 5 knows no filters.
      const host = INLINE_IMPORT.test(id) ? vite().hosts.find((each) => each.editInlineImport) : undefined
      const edited = host?.editInlineImport?.(code, id, build.settings)
      return edited ? { code: edited, map: { mappings: '' } } : null
    },
  },
  generateBundle: {
    order: 'pre',
    handler(options, bundle, isWrite) {
      vite().splitEarly(vite().begin(this, options, bundle, isWrite))
    },
  },
  writeBundle: {
    order: 'pre',
    handler(options, bundle) {
      for (const host of vite().hosts) host.afterWrite?.(vite().open(this, options, bundle))
    },
  },
})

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
    },
    buildStart() {
      if (settings.legacy) warnOfRewriting(vite.config)
      build.deliveryCheck.startBuild()
      return build.start(this)
    },
    watchChange: () => build.restart(),
    closeBundle: () => build.end(),
  }
  const steps = [
    nameSheets,
    countSheets,
    splitChunkSheets,
    splitRestAndLinkPages,
    logAndCheck,
    frameworkHooks,
  ]
  return [setup, ...steps.map((step) => step(() => vite, build))]
}
