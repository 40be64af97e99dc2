import { tanstackStart } from '@tanstack/react-start/plugin/vite'
import { plugins, settings } from './case.js'

const start = tanstackStart({
  prerender: { enabled: true },
  server: { build: { inlineCss: settings.inlineCss } },
})

export default { base: '/base/', preview: { host: '127.0.0.1' }, plugins: [start, plugins] }
