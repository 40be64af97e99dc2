// Under `build.chunkImportMap`, Vite still mixes the names of a chunk's CSS files into the chunk's hash, so a CSS edit
// renames a script whose text is the same. No option stops that, so the plugin wraps the `augmentChunkHash` of
// `vite:css-post`. It also wraps the two hooks in which Vite edits hashed scripts, to tell those edits from other
// plugins'. A Vite that lacks one of the three hooks is left alone, and its scripts keep Vite's own hashes.
//
// Holds for: Vite 8.1 to 8.4.
// Source: https://github.com/vitejs/vite/blob/main/packages/vite/src/node/plugins/css.ts, and importAnalysisBuild.ts beside it
// Test: deploys.test.ts, hands-off.test.ts

import { getOrInsert } from '@css-splitter/core/collections'
import type { Plugin, ResolvedConfig } from 'vite'
import type { Bundle, OutputOptions, RenderedChunk } from './bundle.ts'
import { identityOf } from './chunk-metadata.ts'
import { findPlugin, handlerOf, withHandler } from './plugin-list.ts'

/** Vite first drops the imports of chunks that had only CSS, and later writes the preload lists. */
export type ViteEdit = 'css-imports' | 'preload-lists'

/** Is called before Vite edits scripts, and gives what to call afterwards. */
export type EditListener = (edit: ViteEdit, bundle: Bundle) => (() => void) | undefined

// Several instances and configs may share Vite's plugins. So each hook is wrapped once, and looks up its arguments here.
const wrapped = new WeakSet<Plugin>()
const listeners = new WeakMap<OutputOptions, EditListener[]>()
const hashedWithoutCss = new WeakSet<object>()

const vitePluginsIn = (config: ResolvedConfig): (Plugin | undefined)[] =>
  ['vite:css-post', 'vite:build-import-analysis'].map((name) => findPlugin(config, name))

function announceEdits(plugin: Plugin, edit: ViteEdit): void {
  const generateBundle = handlerOf(plugin.generateBundle)!
  plugin.generateBundle = withHandler(plugin.generateBundle, async function (options, bundle, isWrite) {
    const afterwards = listeners.get(options)?.map((listener) => listener(edit, bundle)) ?? []
    if (edit === 'preload-lists') listeners.delete(options)
    await generateBundle.call(this, options, bundle, isWrite)
    for (const finish of afterwards.reverse()) finish?.()
  })
}

/** Must run ahead of other plugins' `configResolved`, or what they add to these hooks would pass for Vite's own work. */
export function wrapViteHooks(config: ResolvedConfig): void {
  const [css, preloads] = vitePluginsIn(config)
  const hashCssNames = handlerOf(css?.augmentChunkHash)
  const usesMap = Object.values(config.environments ?? {}).some(({ build }) => build.chunkImportMap)
  if (!usesMap || !hashCssNames || !css?.generateBundle || !preloads?.generateBundle || wrapped.has(css))
    return
  wrapped.add(css)
  css.augmentChunkHash = withHandler(css.augmentChunkHash, function (chunk) {
    return hashedWithoutCss.has(identityOf(chunk)) ? undefined : hashCssNames.call(this, chunk)
  })
  announceEdits(css, 'css-imports')
  announceEdits(preloads, 'preload-lists')
}

export function hasWrappedHooks(config: ResolvedConfig): boolean {
  return wrapped.has(vitePluginsIn(config)[0]!)
}

export function leaveCssOutOfHash(chunk: RenderedChunk): void {
  hashedWithoutCss.add(identityOf(chunk))
}

export function onViteEdits(options: OutputOptions, listener: EditListener): void {
  getOrInsert(listeners, options, () => []).push(listener)
}
