// Under `build.chunkImportMap`, css-splitter wraps three hooks of Vite's own plugins. Several instances and configs may
// share those plugins, so each hook is wrapped once, and finds its listeners by what it is called with.

import { getOrInsert } from '@css-splitter/core/collections'
import type { Plugin, ResolvedConfig } from 'vite'
import { findPlugin, handlerOf, withHandler } from '../hosts/host.ts'
import type { Bundle, OutputOptions, RenderedChunk } from './bundle.ts'

/** The two `generateBundle` hooks in which Vite edits scripts: to drop imports of CSS, and to write preload lists. */
export type ViteEdit = 'css-imports' | 'preload-lists'

/** Is called before Vite edits scripts, and gives what to call afterwards. */
export type EditListener = (edit: ViteEdit, bundle: Bundle) => (() => void) | undefined

const wrapped = new WeakSet<Plugin>()
const listeners = new WeakMap<OutputOptions, EditListener[]>()
/** The `viteMetadata` of each chunk whose hash is to leave out its CSS. */
const hashedWithoutCss = new WeakSet<object>()

const pluginsIn = (config: ResolvedConfig): (Plugin | undefined)[] =>
  ['vite:css-post', 'vite:build-import-analysis'].map((name) => findPlugin(config, name))

function announceEdits(plugin: Plugin, edit: ViteEdit): void {
  const generateBundle = handlerOf(plugin.generateBundle)!
  plugin.generateBundle = withHandler(plugin.generateBundle, async function (options, bundle, isWrite) {
    const afterwards = listeners.get(options)?.map((listener) => listener(edit, bundle)) ?? []
    await generateBundle.call(this, options, bundle, isWrite)
    for (const finish of afterwards.reverse()) finish?.()
  })
}

/** Runs ahead of other plugins' `configResolved`, so that what they add to these hooks is not taken for Vite's work. */
export function wrapViteHooks(config: ResolvedConfig): void {
  const [css, preloads] = pluginsIn(config)
  const hashCssNames = handlerOf(css?.augmentChunkHash)
  const usesMap = Object.values(config.environments ?? {}).some(({ build }) => build.chunkImportMap)
  if (!usesMap || !hashCssNames || !css?.generateBundle || !preloads?.generateBundle || wrapped.has(css))
    return
  wrapped.add(css)
  css.augmentChunkHash = withHandler(css.augmentChunkHash, function (chunk) {
    return hashedWithoutCss.has(chunk.viteMetadata!) ? undefined : hashCssNames.call(this, chunk)
  })
  announceEdits(css, 'css-imports')
  announceEdits(preloads, 'preload-lists')
}

/** False for a Vite that lacks one of the hooks. */
export function hasWrappedHooks(config: ResolvedConfig): boolean {
  return wrapped.has(pluginsIn(config)[0]!)
}

export function leaveCssOutOfHash({ viteMetadata }: RenderedChunk): void {
  hashedWithoutCss.add(viteMetadata!)
}

export function onViteEdits(options: OutputOptions, listener: EditListener): void {
  getOrInsert(listeners, options, () => []).push(listener)
}
