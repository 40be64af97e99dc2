import adapter from '@sveltejs/adapter-node'
import { sveltekit } from '@sveltejs/kit/vite'
import { plugins } from './plugins.js'

export default { plugins: [sveltekit({ adapter: adapter({ precompress: false }) }), plugins] }
