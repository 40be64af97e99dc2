// Config and state belong to the running build.

import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { createBuilder, perEnvironmentPlugin } from 'vite'
import { describe, expect, test } from 'vitest'
import { makeFolder, readFolder, ROOT } from '../../../test/support/folders.ts'
import { APP, buildApp, entryOf, LIMIT, stylesheetsOf } from '../../../test/support/vite-app.ts'
import cssSplitter from '../src/vite.ts'
import { cssNames } from './other-plugins.ts'
import { expectSplit } from './support.ts'

const WHOLE = { ...LIMIT, fallback: 'whole' }

describe.each([{ sharedPlugins: true }, { sharedConfigBuild: true }, {}])(
  'with the builder option %j',
  (builder) => {
    async function buildBoth(options, client, ssr = {}) {
      const root = makeFolder(APP)
      const environments = {
        client: { build: { outDir: 'client', ...client } },
        ssr: { build: { outDir: 'server', rollupOptions: { input: join(root, 'view.js') }, ...ssr } },
      }
      const config = { root, configFile: false, logLevel: 'silent', builder, environments }
      await (await createBuilder({ ...config, plugins: [cssSplitter(options)] })).buildApp()
      return readFolder(join(root, 'client'))
    }

    test("the client's ssrManifest lists no imported part", async () => {
      const files = await buildBoth(LIMIT, { ssrManifest: true })
      expect(files['.vite/ssr-manifest.json']).not.toMatch(/-\d-\w+\.css/)
    })

    test("the client's library stays whole, and the server's does not keep the client from being split", async () => {
      const lib = { entry: 'main.js', formats: ['es'], cssFileName: 'style' }
      expect(cssNames(await buildBoth(WHOLE, { lib, cssCodeSplit: true }))).toHaveLength(2)
      expect(cssNames(await buildBoth(WHOLE, {}, { lib }))).toHaveLength(7)
    })

    test("the client's import map has the parts", async () => {
      const files = await buildBoth(WHOLE, { chunkImportMap: true })
      expect(files['index.html'].match(/:"\/assets\/view-\d-\w+\.css"/g)).toHaveLength(2)
    })
  },
)

test.each([
  ['perEnvironmentPlugin()', { plugins: [perEnvironmentPlugin('own', () => cssSplitter())] }],
  ["the bundler's options", { build: { rolldownOptions: { plugins: [cssSplitter()] } } }],
])('inside %s, the plugin says where to put it', async (_, config) => {
  await expect(buildApp(APP, config)).rejects.toThrow('must stand in the top-level plugins')
})

describe.each(['vite5', 'vite6', 'vite'])('in %s', (alias) => {
  test.each(['buildStart', 'renderStart', 'generateBundle', 'closeBundle'])(
    'a build nested in %s may use the same instance',
    async (hook) => {
      const [vite, plugin] = [await import(alias), cssSplitter({ ...LIMIT, load: 'link' })]
      let inner
      const nests = {
        name: 'nests',
        [hook]: async () =>
          void (inner ??= await buildApp(APP, { base: '/inner/', plugins: [plugin] }, vite)),
      }
      const outer = await buildApp(APP, { plugins: [nests, plugin] }, vite)
      for (const [{ files }, base] of [
        [outer, '/'],
        [inner, '/inner/'],
      ]) {
        const parts = expectSplit(files, entryOf(files, 'index'), APP['main.css'], 3)
        expect(stylesheetsOf(files['index.html'])).toEqual(parts.map((name) => base + name))
      }
    },
  )
})

test('builds that run at once with one instance keep apart', async () => {
  const plugin = cssSplitter(WHOLE)
  const builds = await Promise.all(['/a/', '/b/'].map((base) => buildApp(APP, { base, plugins: [plugin] })))
  expect(
    builds.map(({ files }) =>
      stylesheetsOf(files['index.html'])
        .map((href) => href[1])
        .join(''),
    ),
  ).toEqual(['aaa', 'bbb'])
})

test.each(['vite7', 'vite'])('in watch mode, each output of %s gets its own parts', async (alias) => {
  const root = makeFolder(APP)
  const output = ['one', 'two'].map((name) => ({ dir: join(root, name) }))
  const build = { watch: {}, rollupOptions: { output } }
  const config = { root, configFile: false, logLevel: 'silent', plugins: [cssSplitter(WHOLE)], build }
  const watcher = await (await import(alias)).build(config)
  const last = await new Promise((resolve) =>
    watcher.on('event', (event) => /^(END|ERROR)$/.test(event.code) && resolve(event)),
  )
  await watcher.close()
  expect(last.error).toBeUndefined()
  for (const files of output.map(({ dir }) => readFolder(dir))) {
    const linked = stylesheetsOf(files['index.html']).map((href) => files[href.slice(1)])
    expect(linked).toEqual(Array(3).fill(expect.stringContaining('z-index')))
  }
})

test("a finished build's CSS is let go", () => {
  const url = (path) => JSON.stringify(pathToFileURL(join(ROOT, path)))
  const megabyte = Array.from({ length: 1000 }, (_, index) => `.a${index}{--a:${'a'.repeat(1000)}}`).join('')
  const roots = Array.from({ length: 6 }, () => makeFolder({ ...APP, 'main.css': megabyte }))
  const script = `
    const { build } = await import(${url('node_modules/vite/dist/node/index.js')})
    const { default: cssSplitter } = await import(${url('dist/vite.js')})
    const heaps = []
    for (const root of ${JSON.stringify(roots)}) {
      const plugins = cssSplitter({ preset: 'cache', maxBytes: '100 kB' })
      await build({ root, configFile: false, logLevel: 'silent', plugins, build: { cssMinify: false } })
      for (let round = 0; round < 3; round++) gc(), await new Promise(setImmediate)
      heaps.push(process.memoryUsage().heapUsed)
    }
    // The bundler may let go of its last build late, so one clean reading of three will do.
    console.log(Math.min(...heaps.slice(3)) - Math.max(...heaps.slice(0, 3)))`
  const growth = execFileSync(process.execPath, ['--expose-gc', '--input-type=module', '-e', script])
  expect(Number(growth)).toBeLessThan(megabyte.length)
})

test('each step has a name of its own', () => {
  const names = cssSplitter().map(({ name }) => name)
  expect(new Set(names.filter((name) => name.startsWith('css-splitter:'))).size).toBe(names.length)
})
