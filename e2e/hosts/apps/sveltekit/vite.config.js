import adapter from '@sveltejs/adapter-node'
import { sveltekit } from '@sveltejs/kit/vite'
import { plugins, settings } from './case.js'

const kit = {
  adapter: adapter({ precompress: false }),
  paths: { base: '/base' },
  inlineStyleThreshold: settings.inlineStyleThreshold ?? 0,
  output: { bundleStrategy: settings.bundleStrategy ?? 'split' },
}

// A single file has no other place for an image.
const build = settings.bundleStrategy === 'inline' ? { assetsInlineLimit: Infinity } : {}

export default { build, plugins: [sveltekit(kit), plugins] }
