import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { describe, expect, test } from 'vitest'
import { makeFolder, readFolder } from '../../../test/support/folders.ts'
import { followImports } from '../../../test/support/judge.ts'
import { trace } from '../../../test/support/trace.ts'
import { LIMIT, only, sheet, stylesheetsOf } from '../../../test/support/vite-app.ts'
import { expectSplit, staleNames } from './support.ts'

const SCRIPT = fileURLToPath(new URL('rollup-build.js', import.meta.url))
const CSS = sheet('m', 25)

/** Rollup 5 needs Node 22.22, which npm can fetch. */
function newerNode() {
  const [major, minor] = process.versions.node.split('.').map(Number)
  if (major > 22 || (major === 22 && minor >= 22)) return process.execPath
  // npm 11 runs the install script of the package `node` only on request, so its binary is asked for by name.
  const binary = `node-${process.platform === 'darwin' && process.arch === 'arm64' ? 'bin-darwin' : process.platform}-${process.arch}`
  const args = ['exec', '--yes', `--package=${binary}@22`, '--', 'node', '--print', 'process.execPath']
  return execFileSync('npm', args, { cwd: makeFolder(), encoding: 'utf8' }).trim()
}

describe.each([
  [4, 'rollup', () => process.execPath],
  [5, 'rollup5', newerNode],
])('Rollup %i', (major, alias, findNode) => {
  let node
  function build(jobs, source = { 'main.css': CSS }) {
    const [name] = Object.keys(source)
    const root = makeFolder({ ...source, 'main.js': `import './${name}'\nconsole.log(1)` })
    const given = jobs.map((job, index) => ({
      input: join(root, 'main.js'),
      dir: join(root, `out${index}`),
      emitter: 'postcss',
      options: LIMIT,
      ...job,
    }))
    node ??= findNode()
    const printed = execFileSync(node, [SCRIPT, alias, JSON.stringify(given)], {
      encoding: 'utf8',
      stdio: 'pipe',
    })
    const { version, logs } = JSON.parse(printed)
    expect(parseInt(version)).toBe(major)
    return given.map(({ dir }, index) => ({
      logs: logs[index],
      files: logs[index].some((line) => line.startsWith('error')) ? {} : readFolder(dir),
    }))
  }
  const entryIn = (files) => only(files, /(main|bundle)(-[\w-]{8})?\.css$/)

  test('splits the CSS of each plugin, in either order', () => {
    const jobs = ['postcss', 'css-only', 'import-css'].flatMap((emitter) => [
      { emitter },
      { emitter, isFirst: true },
    ])
    for (const { files, logs } of build(jobs)) {
      expectSplit(files, entryIn(files), CSS, 3)
      expect(logs).toEqual([`info: [plugin css-splitter] ✓ split ${entryIn(files)} into 3 parts`])
    }
  })

  test('@rollup/plugin-html links the entry or the parts, never both', () => {
    const jobs = ['import', 'link'].flatMap((load) =>
      [true, false].map((isFirst) => ({ withHtml: true, isFirst, options: { ...LIMIT, load } })),
    )
    build(jobs).forEach(({ files }, index) => {
      const names = jobs[index].options.load === 'link' ? followImports(files, 'main.css') : ['main.css']
      expect(stylesheetsOf(files['index.html'])).toEqual(names.map((name) => `/app/${name}`))
      expect(files['index.html'].match(/crossorigin="anonymous"/g)).toHaveLength(names.length)
    })
  })

  test('no option gives a hashed name other bytes', () => {
    const output = { entryFileNames: '[name]-[hash].js' }
    for (const emitter of ['postcss', 'css-only']) {
      const variants = [null, LIMIT, { maxSelectors: 9 }, { ...LIMIT, maxImports: 2 }, LIMIT]
      const builds = build(variants.map((options) => ({ emitter, options, output }))).map(
        ({ files }) => files,
      )
      expect(staleNames(builds, () => true)).toEqual([])
      expect(builds[4]).toEqual(builds[1])
      expect(only(builds[1], /main-1-[\da-f]{8}\.css$/)).toBe(
        only(builds[3], /main-2-[\da-f]{8}\.css$/).replace('-2-', '-1-'),
      )
    }
  })

  test('outputs that are written at once do not mix', () => {
    const output = ['es', 'cjs'].map((format) => ({
      format,
      assetFileNames: `${format}/[name]-[hash][extname]`,
    }))
    const [{ files, logs }] = build([{ emitter: 'css-only', output }])
    expect(logs.filter((line) => !line.startsWith('info'))).toEqual([])
    for (const format of ['es', 'cjs'])
      expectSplit(files, only(files, new RegExp(`^${format}/main-\\w{8}\\.css`)), CSS, 3)
  })

  test('a rule in part 3 traces to its line of its Sass file', () => {
    const source = {
      'main.scss': `@use "first";\n@use "second";`,
      '_first.scss': sheet('m', 20),
      '_second.scss': '// note\n.outer {\n  .inner {\n    top: 0;\n  }\n}\n',
    }
    const options = { ...LIMIT, maxBytes: 400 }
    // Sass makes a map only when it is told an output file.
    const use = { sass: { outFile: 'main.css', omitSourceMapUrl: true } }
    const jobs = [true, 'inline'].map((sourceMap) => ({ emitterOptions: { sourceMap, use }, options }))
    for (const { files } of build(jobs, source)) {
      const [, , third] = followImports(files, 'main.css')
      expect(trace(files[third], files[`${third}.map`], 'top')).toMatch(/second\.scss:4:5$/)
      expect(files[third].match(/sourceMappingURL=\S+/g)).toEqual([`sourceMappingURL=${third}.map`])
      expect(files['main.css']).not.toContain('sourceMappingURL')
      expect(files).not.toHaveProperty(['main.css.map'])
      for (const name of followImports(files, 'main.css')) expect(files[name].length).toBeLessThanOrEqual(400)
    }
  })

  test('diagnostics go through warn and error', () => {
    const jobs = ['warn', 'error'].map((oversized) => ({ options: { ...LIMIT, oversized } }))
    const [warned, failed] = build(jobs, { 'main.css': `\n@layer{${CSS}}` })
    expect(warned.logs).toEqual([expect.stringMatching(/^warn: .*main\.css:2:1: .*Name the layer/)])
    expect(failed.logs).toEqual([expect.stringMatching(/^error: .*main\.css:2:1: .*Name the layer/)])
  })
})
