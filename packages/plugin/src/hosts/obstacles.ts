// Hosts under which no split can work: they inline all CSS, load every CSS file, or reorder links after Vite ends.

import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import type { ResolvedConfig } from 'vite'
import { findPlugin } from '../bundler/plugin-list.ts'
import type { Host } from './host.ts'

interface Obstacle {
  name: string
  /** Follows the name in a sentence. */
  does: string
  remedy: string
  isPresent(config: ResolvedConfig): unknown
}

function isInstalled(name: string, { root }: ResolvedConfig): boolean {
  const folders = createRequire(join(root, 'package.json')).resolve.paths(name) ?? []
  return folders.some((folder) => existsSync(join(folder, name, 'package.json')))
}

function listsAllFederatedCss({ plugins, build }: ResolvedConfig): boolean {
  return plugins.some((plugin) => {
    const options: { bundleAllCSS?: boolean; exposes?: object } = Reflect.get(plugin, '_options') ?? {}
    const isRemote = plugin.name === 'module-federation-vite' && Object.keys(options.exposes ?? {}).length > 0
    return isRemote && (options.bundleAllCSS || !build.cssCodeSplit)
  })
}

/** vite-ssg adds no plugin. It calls Vite with an input named `app`, and runs beasties if that is installed. */
function runsBeasties(config: ResolvedConfig): boolean {
  const { ssrManifest, rollupOptions } = config.inlineConfig.build ?? {}
  const beasties: false | { preload?: unknown } | undefined = Reflect.get(
    config,
    'ssgOptions',
  )?.beastiesOptions
  const isViteSsg = ssrManifest === true && Object.keys(rollupOptions?.input ?? {}).join() === 'app'
  const movesLinks = beasties !== false && beasties?.preload !== false
  return isViteSsg && movesLinks && isInstalled('vite-ssg', config) && isInstalled('beasties', config)
}

const OBSTACLES: Obstacle[] = [
  ...Object.entries({
    'vite-plugin-singlefile': 'vite:singlefile',
    'vite-plugin-css-injected-by-js': 'vite-plugin-css-injected-by-js',
  }).map(([name, pluginName]) => ({
    name,
    does: 'leaves no CSS files',
    remedy: 'Remove one of the two plugins.',
    isPresent: (config: ResolvedConfig) => findPlugin(config, pluginName),
  })),
  {
    name: 'Qwik',
    does: 'links or inlines every CSS file of a build',
    remedy: 'Remove cssSplitter().',
    isPresent: (config) => findPlugin(config, 'vite-plugin-qwik-post') && !config.build.cssCodeSplit,
  },
  {
    name: 'Module Federation',
    does: 'loads every CSS file of a build',
    remedy: 'Turn bundleAllCSS off, and leave build.cssCodeSplit on.',
    isPresent: listsAllFederatedCss,
  },
  {
    name: 'TanStack Start',
    does: "joins a route's CSS in one <style>",
    remedy: 'Turn server.build.inlineCss off.',
    isPresent: (config) =>
      findPlugin(config, 'tanstack-start-core:config') &&
      config.define?.['process.env.TSS_INLINE_CSS_ENABLED'] === '"true"',
  },
  {
    name: 'vite-ssg',
    does: 'has beasties move the links in no fixed order',
    remedy: 'Set ssgOptions.beastiesOptions to false.',
    isPresent: runsBeasties,
  },
  {
    name: 'WXT',
    does: "injects a content script's CSS as one file",
    remedy: "The stylesheets of the extension's HTML pages are still split.",
    isPresent: (config) =>
      findPlugin(config, 'wxt:define') && config.define?.['import.meta.env.ENTRYPOINT'] !== '"html"',
  },
]

export function disabledBy({ name, does, remedy }: Omit<Obstacle, 'isPresent'>): Host {
  return { name, disabledBecause: `${name} ${does}, so nothing is split. ${remedy}` }
}

export function obstacles(config: ResolvedConfig): Host | undefined {
  const obstacle = OBSTACLES.find(({ isPresent }) => isPresent(config))
  return obstacle && disabledBy(obstacle)
}
