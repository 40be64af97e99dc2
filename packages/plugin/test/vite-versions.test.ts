import { describe, expect, test } from 'vitest'
import { makeFolder } from '../../../test/support/folders.ts'
import {
  APP,
  buildApp,
  entryOf,
  LIMIT,
  only,
  page,
  sheet,
  stylesheetsOf,
} from '../../../test/support/vite-app.ts'
import cssSplitter from '../src/vite.ts'
import { expectSplit, staleNames } from './support.ts'

const rooted = (names) => names.map((name) => `/${name}`)

describe.each([
  [5, 'vite5'],
  [6, 'vite6'],
  [7, 'vite7'],
  [8, 'vite80'],
  [8, 'vite81'],
  [8, 'vite82'],
  [8, 'vite'],
])('Vite %i, as %s', async (major, alias) => {
  const vite = await import(alias)
  const build = (options, config = {}, app = APP) =>
    buildApp(app, { plugins: [options && cssSplitter({ ...LIMIT, ...options })], ...config }, vite)

  test('is the version under test', () => {
    expect(parseInt(vite.version)).toBe(major)
  })

  test('each sheet becomes the import entry of its parts', async () => {
    const { files, warnings, infos } = await build({})
    const entry = entryOf(files, 'index')
    expectSplit(files, entry, APP['main.css'], 3)
    expectSplit(files, entryOf(files, 'view'), APP['view.css'], 2)
    expect(stylesheetsOf(files['index.html'])).toEqual([`/${entry}`])
    expect(infos).toContain(`✓ split ${entry} into 3 parts`)
    expect(warnings).toEqual([])
  })

  test.each(['import', 'link'])('cssCodeSplit: false, load: %s', async (load) => {
    const { files } = await build({ load }, { build: { cssCodeSplit: false } })
    const entry = entryOf(files, 'style')
    const parts = expectSplit(files, entry, APP['main.css'] + APP['view.css'], 4)
    expect(stylesheetsOf(files['index.html'])).toEqual(rooted(load === 'link' ? parts : [entry]))
  })

  test("load: 'link' lists parts in the page, the preloads and both manifests", async () => {
    const { files } = await build({ load: 'link' }, { build: { manifest: true, ssrManifest: true } })
    const main = expectSplit(files, entryOf(files, 'index'), APP['main.css'], 3)
    const view = expectSplit(files, entryOf(files, 'view'), APP['view.css'], 2)
    const manifest = JSON.parse(files['.vite/manifest.json'])
    const cssOf = (names) => names.filter((name) => name.endsWith('.css'))
    expect(stylesheetsOf(files['index.html'])).toEqual(rooted(main))
    expect([manifest['index.html'].css, manifest['view.js'].css]).toEqual([main, view])
    expect(cssOf(JSON.parse(files['.vite/ssr-manifest.json'])['view.js'])).toEqual(rooted(view))
    expect(files[manifest['index.html'].file].match(/assets\/view-[\w-]+\.css/g)).toEqual(view)
  })

  test('no option gives a hashed name other bytes, and one input gives one output', async () => {
    const root = makeFolder({
      ...APP,
      'main.js': `${APP['main.js']}\nimport url from './theme.css?url'\nconsole.log(url)`,
      'theme.css': sheet('t', 15),
    })
    const variants = [
      undefined,
      {},
      { maxSelectors: 9 },
      { load: 'link' },
      { load: 'link', maxSelectors: 9 },
      { maxImports: 2 },
      { cacheTokenType: 'custom', cacheTokenValue: '1' },
      { cacheTokenType: 'custom', cacheTokenValue: '2' },
      { exclude: '**/view-*' },
      { sourceMap: true },
      { maxSelectors: 99, compress: true },
      ...[0, 1].map((index) => ({ maxSelectors: 99, transform: (css) => css.remove(css.contents[index]) })),
    ]
    for (const cssCodeSplit of [true, false]) {
      const builds = []
      for (const options of variants)
        builds.push((await build(options, { build: { cssCodeSplit } }, root)).files)
      expect(staleNames(builds)).toEqual([])
      expect((await build({ load: 'link' }, { build: { cssCodeSplit } }, root)).files).toEqual(builds[3])
    }
  })

  test('a library gets its parts in every format', async () => {
    const lib = {
      entry: 'main.js',
      name: 'lib',
      fileName: 'lib',
      cssFileName: 'style',
      formats: ['es', 'cjs', 'umd'],
    }
    const app = { 'main.js': "import './main.css'\nexport default 1", 'main.css': APP['main.css'] }
    const { files, infos } = await build({}, { build: { lib } }, app)
    expectSplit(files, 'style.css', APP['main.css'], 3)
    expect(Object.keys(files)).toHaveLength(3 + 4)
    expect(infos.filter((line) => line.includes('split'))).toHaveLength(1)
  })

  test("a worker's CSS is split once, under an honest name", async () => {
    const root = makeFolder({
      'index.html': page('<script type="module">new Worker(new URL("./work.js", import.meta.url))</script>'),
      'work.js': "import url from './work.css?url'\npostMessage(url)",
      'work.css': sheet('w', 25),
    })
    const seen = []
    const { files } = await build({ transform: (_, name) => void seen.push(name) }, {}, root)
    const entry = entryOf(files, 'work')
    expectSplit(files, entry, sheet('w', 25), 3)
    expect(files[only(files, /work-.*\.js$/)]).toContain(entry)
    expect(seen).toEqual(['assets/work-[hash].css'])
    const others = [await build(undefined, {}, root), await build({ maxSelectors: 9 }, {}, root)]
    expect(staleNames([files, ...others.map((other) => other.files)])).toEqual([])
  })

  test('what cannot fit fails the build, with its place and remedy', async () => {
    const app = { ...APP, 'view.css': `@layer{${sheet('v', 15)}}` }
    await expect(build({}, {}, app)).rejects.toThrow(/assets\/view-[\w-]+\.css:1:1: .*Name the layer/)
  })
})

test('the check for stale names can fail', () => {
  expect(
    staleNames([
      { 'assets/a': '1', 'assets/b': '1' },
      { 'assets/a': '2', 'assets/b': '1' },
    ]),
  ).toEqual(['assets/a'])
})
