import { staticAdapter } from '@builder.io/qwik-city/adapters/static/vite'
import { qwikCity } from '@builder.io/qwik-city/vite'
import { qwikVite } from '@builder.io/qwik/optimizer'
import { plugins } from './case.js'

export default ({ isSsrBuild }) => ({
  base: '/base/',
  build: isSsrBuild ? { rollupOptions: { input: ['@qwik-city-plan'] } } : {},
  plugins: [
    qwikCity(),
    qwikVite({ client: { input: 'src/root.jsx' }, ssr: { input: 'src/entry.ssr.jsx' } }),
    isSsrBuild && staticAdapter({ origin: 'http://localhost', maxWorkers: 1 }),
    plugins,
  ],
})
