// Bundles the private workspaces into dist/, since a git URL installs only the root package.
// It prints nothing unless it fails, as `npm pack --json` shares its output.
import { readFileSync, writeFileSync } from 'node:fs'
import { build } from 'rolldown'
import { dts } from 'rolldown-plugin-dts'

const { dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'))
const installed = Object.keys({ ...dependencies, ...peerDependencies })

await build({
  input: {
    index: 'packages/core/src/index.ts',
    vite: 'packages/plugin/src/vite.ts',
    rollup: 'packages/plugin/src/rollup.ts',
    stylesheet: 'packages/stylesheet/src/index.ts',
    cascade: 'packages/cascade/src/index.ts',
    bin: 'packages/cli/src/bin.ts',
  },
  platform: 'node',
  external: (id) => installed.some((name) => id === name || id.startsWith(`${name}/`)),
  // Without `eager`, a type that one workspace re-exports from another is lost.
  plugins: [dts({ eager: true })],
  checks: { pluginTimings: false },
  // Left as a warning, a workspace that is not linked would give a package that cannot be imported.
  onLog: (level, log, report) => report(log.code === 'UNRESOLVED_IMPORT' ? 'error' : level, log),
  output: {
    dir: 'dist',
    cleanDir: true,
    chunkFileNames: 'shared/[name]-[hash].js',
    // Each file costs a new process about a millisecond, and every entry needs nearly all of core.
    codeSplitting: { groups: [{ name: 'core', test: /packages[\\/]core[\\/].*(?<!\.d)\.ts$/ }] },
  },
})

// `require` of an ES module gives its namespace, but a CommonJS config calls what it gets.
for (const plugin of ['vite', 'rollup']) {
  writeFileSync(
    `dist/${plugin}.cjs`,
    `const plugin = require('./${plugin}.js')

module.exports = function cssSplitter(options) {
  return plugin.default(options)
}
module.exports.default = module.exports
`,
  )
  writeFileSync(
    `dist/${plugin}.d.cts`,
    `import type * as plugin from './${plugin}.js' with { 'resolution-mode': 'import' }

declare const cssSplitter: typeof plugin.default & { default: typeof plugin.default }
declare namespace cssSplitter {
  export type PluginOptions = plugin.PluginOptions
}
export = cssSplitter
`,
  )
}
