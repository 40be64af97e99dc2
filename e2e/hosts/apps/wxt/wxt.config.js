import { plugins } from './case.js'

export default {
  manifest: { name: 'WXT', version: '1.0' },
  imports: false,
  vite: () => ({ plugins: [plugins] }),
}
