// Builds a random app among its other plugins.

import { createHash } from 'node:crypto'
import { join } from 'node:path'
import { mergeConfig } from 'vite'
import { compression } from 'vite-plugin-compression2'
import cspGuard from 'vite-plugin-csp-guard'
import { sri } from 'vite-plugin-sri3'
import { HELPERS, type RandomApp } from './random-app.ts'
import { tagsFor } from './templates.ts'
import { buildApp, page } from './vite-app.ts'

const assetsOf = (bundle, ending: string) =>
  Object.values(bundle).filter(({ fileName }) => fileName.endsWith(ending))

/** A CSP that allows a page's inline scripts, the import map among them, by their hashes. */
const inlineScriptHashes = () => ({
  name: 'inline-script-hashes',
  enforce: 'post',
  generateBundle(_, bundle) {
    for (const asset of assetsOf(bundle, '.html')) {
      const hashes = [...asset.source.matchAll(/<script[^>]*>([^<][^]*?)<\/script>/g)].map(
        ([, code]) => `'sha256-${createHash('sha256').update(code).digest('base64')}'`,
      )
      const meta = `<meta http-equiv="Content-Security-Policy" content="script-src 'self' ${hashes.join(' ')}">`
      asset.source = asset.source.replace('<head>', `<head>${meta}`)
    }
  },
})

/** Changes every stylesheet after the bundler has hashed it, as a purger does. */
const addsRule = () => ({
  name: 'adds-rule',
  generateBundle(_, bundle) {
    for (const asset of assetsOf(bundle, '.css')) asset.source = `${asset.source}.late{--value:late}`
  },
})

const OTHER_PLUGINS = {
  integrity: sri,
  compression: () => compression({ algorithms: ['gzip'], skipIfLargerOrEqual: false, logLevel: 'silent' }),
  cspGuard,
  inlineScriptHashes,
  addsRule,
}

/** `ours` is css-splitter's plugin, or nothing. */
export async function buildRandomApp(app: RandomApp, root: string, ours: unknown, observer?: object) {
  const rollupOptions = { input: app.inputs.map((name) => join(root, name)) }
  const plugins = [...app.plugins.map((name) => (name === 'ours' ? ours : OTHER_PLUGINS[name]())), observer]
  return buildApp(
    root,
    mergeConfig(app.config, { build: { rollupOptions }, plugins }),
    await import(app.vite),
  )
}

/** The page that an app's backend would render from these files. */
export function backendPage({ backend, config: { base } }: RandomApp, files: Record<string, string>) {
  const map = files['importmap.json'] ? `<script type="importmap">${files['importmap.json']}</script>` : ''
  const manifest = JSON.parse(files['.vite/manifest.json'])
  return page('', HELPERS + map + tagsFor(backend.template, manifest, backend.inputs, base))
}
