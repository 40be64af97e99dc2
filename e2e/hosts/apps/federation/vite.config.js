import { federation } from '@module-federation/vite'
import { plugins, settings } from './case.js'

const remote = () => ({
  base: '/base/remote/',
  build: { outDir: 'dist/remote', rolldownOptions: { input: 'main.js' } },
  plugins: [
    federation({
      name: 'remote',
      filename: 'remoteEntry.js',
      exposes: { './main': './main.js' },
      bundleAllCSS: settings.bundleAllCSS,
      dts: false,
    }),
    plugins,
  ],
})

// It has no CSS of its own.
const host = () => ({
  base: '/base/',
  plugins: [
    federation({
      name: 'host',
      remotes: { remote: { type: 'module', name: 'remote', entry: '/base/remote/remoteEntry.js' } },
      dts: false,
    }),
  ],
})

export default ({ mode }) => (mode === 'host' ? host() : remote())
