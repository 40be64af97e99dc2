// The steps of a Vite build, in the order in which they run. Each has a plugin object of its own, as Vite gives a
// plugin one hook of each kind, and CSS appears at several moments of `generateBundle`.

import { PAGE } from '@css-splitter/site/links'
import type { Plugin } from 'vite'
import { wrapViteHooks } from './bundler/vite-hooks.ts'
import type { PluginOptions } from './options/options.ts'
import { PluginInstance } from './records/project.ts'
import { legacyConfig } from './steps/configure/legacy.ts'
import { keepsIeLimit } from './steps/configure/load.ts'
import type { Target, ViteSetup } from './steps/configure/rules.ts'
import { noteScripts } from './steps/hash/kept-names.ts'
import { renderInlinedCss, STYLE_ELEMENT } from './steps/split/inlined-css.ts'
import { SETUP_STEP, ViteBuilds } from './vite-builds.ts'

export type { PluginOptions }

const INLINE_IMPORT = /[?&]inline\b/

type Step = (builds: ViteBuilds) => Plugin

/** A hook costs a call for each chunk, or a copy of the bundle, so builds go without those that they do not need. */
function onlyIf(
  builds: ViteBuilds,
  isNeeded: (setup: ViteSetup, target: Target) => unknown,
): Partial<Plugin> {
  return {
    applyToEnvironment(environment) {
      const setup = builds.setupOf(environment)
      return Boolean(isNeeded(setup, setup.targetOf(environment)))
    },
  }
}

const hasHosts = ({ hosts }: ViteSetup): boolean => hosts.length > 0
const editsScripts = (setup: ViteSetup, { build, hasPreloads, listsParts }: Target): boolean =>
  (hasPreloads && (listsParts || Boolean(build.chunkImportMap))) || hasHosts(setup)

/** For old IE, which takes 31 stylesheets. Not `transformIndexHtml`, of which a framework without such pages warns. */
const countSheetsOfPages: Step = (builds) => ({
  name: 'css-splitter:count',
  ...onlyIf(builds, (setup, { listsParts }) => listsParts && keepsIeLimit(setup)),
  transform: {
    order: 'pre',
    handler(html, id) {
      const build = PAGE.test(id) && builds.of(this)
      if (build && keepsIeLimit(build.setup)) build.countSheetsOfPage(id, html)
    },
  },
})

/** Nuxt renders CSS into pages from `?inline` imports. */
const editInlineImports: Step = (builds) => ({
  name: 'css-splitter:inline-imports',
  enforce: 'post',
  ...onlyIf(builds, hasHosts),
  transform: {
    filter: { id: INLINE_IMPORT },
    handler(code, id) {
      // Vite 5 knows no filters.
      if (!INLINE_IMPORT.test(id)) return null
      const { hosts, settings } = builds.of(this).setup
      const edited = hosts.find((host) => host.editInlineImport)?.editInlineImport!(code, id, settings)
      return edited ? { code: edited, map: { mappings: '' } } : null
    },
  },
})

/** Each stylesheet that will change is named after what it will become. */
const nameSheets: Step = (builds) => ({
  name: 'css-splitter:name',
  outputOptions: {
    order: 'post',
    handler(options) {
      return { ...options, assetFileNames: builds.of(this).outputs.add(options) }
    },
  },
})

/** Legacy, IIFE and UMD chunks hold their CSS. */
const splitCssInScripts: Step = (builds) => ({
  name: 'css-splitter:inlined-css',
  enforce: 'post',
  renderChunk: {
    filter: { code: STYLE_ELEMENT },
    handler(code, { fileName }, { sourcemap }) {
      return renderInlinedCss(this, builds.of(this), { code, fileName, hasMap: Boolean(sourcemap) })
    },
  },
})

/** The next two make each script's hash cover what its preload lists will hold, and under an import map no more. */
const noteChunks: Step = (builds) => ({
  name: 'css-splitter:note-chunks',
  enforce: 'post',
  ...onlyIf(builds, editsScripts),
  renderChunk(code, chunk, options, meta) {
    const { scripts } = builds.of(this).outputs.addChunk(chunk, options)
    scripts?.noteChunk(chunk, code, options)
    return scripts && !this.meta.rolldownVersion ? scripts.whenAllRendered(meta.chunks) : null
  },
})

const wrapHooks: Step = () => ({
  name: 'css-splitter:wrap',
  enforce: 'pre',
  configResolved: { order: 'pre', handler: wrapViteHooks },
})

const afterManifest: Step = (builds) => ({
  name: 'css-splitter:manifest',
  enforce: 'pre',
  ...onlyIf(builds, (setup) => hasHosts(setup) || setup.settings.linkInputs),
  generateBundle: {
    order: 'post',
    handler(options, bundle) {
      const build = builds.of(this)
      build.afterManifest(build.open(this, options, bundle))
    },
  },
})

const hashScripts: Step = (builds) => ({
  name: 'css-splitter:hash-scripts',
  enforce: 'pre',
  ...onlyIf(builds, editsScripts),
  augmentChunkHash: {
    order: 'post',
    handler(chunk) {
      return builds.of(this).hashOf(this, chunk)
    },
  },
})

const splitForEarlyHosts: Step = (builds) => ({
  name: 'css-splitter:split-early',
  enforce: 'post',
  ...onlyIf(builds, hasHosts),
  generateBundle: {
    order: 'pre',
    handler(options, bundle, isWrite) {
      const build = builds.of(this)
      build.splitEarly(build.open(this, options, bundle, isWrite))
    },
  },
})

/** The chunks' stylesheets are split in time for Vite to list their parts in pages, preloads and manifests. */
const splitChunkSheets: Step = (builds) => ({
  name: 'css-splitter:split',
  generateBundle(options, bundle, isWrite) {
    const build = builds.of(this)
    build.splitChunkSheets(build.open(this, options, bundle, isWrite))
  },
})

/** Pages exist only from `enforce: 'post'`, as does the CSS of a library and of `cssCodeSplit: false`. */
const splitRestAndLinkPages: Step = (builds) => ({
  name: 'css-splitter:link',
  enforce: 'post',
  generateBundle(options, bundle) {
    const build = builds.of(this)
    build.splitRestAndLinkPages(build.open(this, options, bundle))
  },
})

/** After the other plugins, so that the log follows Vite's progress line and none takes the report for a page. */
const logAndReport: Step = (builds) => ({
  name: 'css-splitter:report',
  enforce: 'post',
  generateBundle: {
    order: 'post',
    async handler(options, bundle) {
      const build = builds.of(this)
      await build.finish(build.open(this, options, bundle), options)
      build.deliveryCheck.checkUnlessAppended(this, options, bundle)
    },
  },
})

const tellHostsOfWrite: Step = (builds) => ({
  name: 'css-splitter:after-write',
  enforce: 'post',
  ...onlyIf(builds, hasHosts),
  writeBundle: {
    order: 'pre',
    handler(options, bundle) {
      const build = builds.of(this)
      for (const host of build.setup.hosts) host.afterWrite?.(build.open(this, options, bundle))
    },
  },
})

/** Adds `css-splitter:check` after every other plugin. */
const appendCheck: Step = (builds) => ({
  name: 'css-splitter:append-check',
  enforce: 'post',
  options: {
    order: 'post',
    handler(options) {
      const build = builds.of(this)
      build.importMapOption = options.experimental?.chunkImportMap
      const first: Plugin = {
        name: 'css-splitter:note-scripts',
        generateBundle: {
          order: 'pre',
          handler(output, bundle) {
            const { scripts } = build.outputs.of(output)
            if (scripts) noteScripts(scripts.kept, bundle)
          },
        },
      }
      const plugins = [build.importMapOption ? first : [], options.plugins].flat()
      return build.deliveryCheck.appendTo({ ...options, plugins })
    },
  },
})

const STEPS = [
  countSheetsOfPages,
  editInlineImports,
  nameSheets,
  splitCssInScripts,
  noteChunks,
  wrapHooks,
  hashScripts,
  splitForEarlyHosts,
  splitChunkSheets,
  splitRestAndLinkPages,
  afterManifest,
  logAndReport,
  tellHostsOfWrite,
  appendCheck,
]

/** A worker is built alone. The main build logs and checks its files. */
const WORKER_STEPS = [nameSheets, splitCssInScripts, splitChunkSheets, splitRestAndLinkPages]

function pluginsOf(
  instance: PluginInstance,
  steps: Step[],
  setup: (builds: ViteBuilds) => Partial<Plugin>,
): Plugin[] {
  const builds = new ViteBuilds(instance)
  const first = { name: SETUP_STEP, configResolved: builds.addConfig.bind(builds), ...setup(builds) }
  return [first, ...steps.map((step) => step(builds))].map((plugin) => ({ ...plugin, apply: 'build' }))
}

/**
 * Splits the CSS of a Vite build into ordered parts. The dev server is left alone.
 *
 * @example
 * export default defineConfig({ plugins: [cssSplitter({ preset: 'cache' })] })
 */
export default function cssSplitter(options: PluginOptions = {}): Plugin[] {
  const instance = new PluginInstance(options)
  if (instance.settings.skip) return []
  return pluginsOf(instance, STEPS, (builds) => ({
    config: (user) => ({
      ...(instance.settings.legacy && legacyConfig(user)),
      worker: { plugins: () => pluginsOf(instance, WORKER_STEPS, () => ({})) },
    }),
    buildStart() {
      return builds.of(this).start(this)
    },
    watchChange() {
      builds.of(this).restart()
    },
    closeBundle() {
      builds.end(this)
    },
  }))
}
