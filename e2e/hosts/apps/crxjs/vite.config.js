import { crx } from '@crxjs/vite-plugin'
import { plugins, settings } from './case.js'

const manifest = {
  manifest_version: 3,
  name: 'CRXJS',
  version: '1.0',
  content_scripts: [{ matches: ['http://127.0.0.1/*'], js: [settings.script] }],
}

export default { plugins: [crx({ manifest }), plugins] }
