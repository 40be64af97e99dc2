import { existsSync, readFileSync } from 'node:fs'
import { defineConfig } from 'rolldown'
import { dts } from 'rolldown-plugin-dts'

const { dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'))
const installed = Object.keys({ ...dependencies, ...peerDependencies })

// The private workspaces are bundled, since a git URL installs only the root package.
export default defineConfig({
  input: Object.fromEntries(
    Object.entries({
      index: 'packages/core/src/index.ts',
      vite: 'packages/plugin/src/vite.ts',
      rollup: 'packages/plugin/src/rollup.ts',
      stylesheet: 'packages/stylesheet/src/index.ts',
      cascade: 'packages/cascade/src/index.ts',
      bin: 'packages/cli/src/bin.ts',
    }).filter(([, path]) => existsSync(path)),
  ),
  platform: 'node',
  external: (id) => installed.some((name) => id === name || id.startsWith(`${name}/`)),
  plugins: [dts({ eager: true })],
  checks: { pluginTimings: false },
  output: { dir: 'dist', cleanDir: true, chunkFileNames: 'shared/[name]-[hash].js' },
})
