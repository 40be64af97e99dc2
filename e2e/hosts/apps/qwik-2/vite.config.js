import { qwikVite } from '@qwik.dev/core/optimizer'
import { ssgAdapter } from '@qwik.dev/router/adapters/ssg/vite'
import { qwikRouter } from '@qwik.dev/router/vite'
import { plugins } from './case.js'

export default ({ isSsrBuild }) => ({
  base: '/base/',
  plugins: [
    qwikRouter(),
    qwikVite({ client: { input: 'src/root.jsx' }, ssr: { input: 'src/entry.ssr.jsx' } }),
    isSsrBuild && ssgAdapter({ origin: 'http://localhost', maxWorkers: 1 }),
    plugins,
  ],
})
