import { plugins } from './plugins.js'

export default { vite: { plugins } }
