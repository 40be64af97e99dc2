// Builds the playground once: as configured, or with Vite's own minifier and the plugin on or off.
import { fileURLToPath } from 'node:url'
import { build } from 'vite'

const [variant] = process.argv.slice(2)
const plugins = variant === 'defaults' ? [(await import('css-splitter/vite')).default()] : []
await build({
  root: fileURLToPath(new URL('../playground', import.meta.url)),
  logLevel: 'info',
  build: { outDir: '../.tmp/bench', emptyOutDir: true },
  ...(variant !== 'configured' && {
    configFile: false,
    plugins,
    css: { lightningcss: { errorRecovery: true } },
  }),
})
