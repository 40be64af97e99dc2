import { createHash } from 'node:crypto'
import { rollup } from 'rollup'
import { preview } from 'vite'
import { describe, expect, test } from 'vitest'
import { makeFolder } from '../../../test/support/folders.ts'
import { followImports } from '../../../test/support/judge.ts'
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
import rollupSplitter from '../src/rollup.ts'
import cssSplitter from '../src/vite.ts'
import { expectSplit, staleNames } from './support.ts'

const build = (options, output = {}, app = APP) =>
  buildApp(app, { plugins: [cssSplitter({ ...LIMIT, ...options })], build: { rollupOptions: { output } } })

/** A Rollup build of these assets, emitted in this order. */
async function emitAll(assets, options = {}) {
  const emitter = {
    name: 'emitter',
    resolveId: (id) => id,
    load: () => 'console.log(1)',
    generateBundle() {
      for (const asset of assets) this.emitFile({ type: 'asset', ...asset })
    },
  }
  const plugins = [emitter, rollupSplitter({ ...LIMIT, ...options })]
  const { output } = await (await rollup({ input: 'main', plugins, logLevel: 'silent' })).generate({})
  return Object.fromEntries(output.map((file) => [file.fileName, file.source ?? file.code]))
}

describe('two sheets of one name with an equal first part', () => {
  const [light, dark] = ['l', 'd'].map((prefix) => `${sheet('s', 10)}\n${sheet(prefix, 5)}`)

  test.each([{}, { sourceMap: true }, { boundaries: 'stable' }])(
    'give one output in either order: %o',
    async (options) => {
      const assets = [light, dark].map((source) => ({ name: 'theme.css', source }))
      const files = await emitAll(assets, options)
      expect(await emitAll(assets.toReversed(), options)).toEqual(files)
      expect(Object.values(files).filter((code) => code.startsWith('@import'))).toHaveLength(2)
    },
  )

  test('have addresses of their own in preloads, and scripts follow which has the copy', async () => {
    const view = (css) => ({
      'theme.js': "import './theme.css'\nconsole.log(import.meta.url)",
      'theme.css': css,
    })
    const under = (folder, files) => Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text])
    const app = (darkCss) => ({
      ...APP,
      'main.js': "window.views = [() => import('./light/theme.js'), () => import('./dark/theme.js')]",
      ...Object.fromEntries([...under('light', view(light)), ...under('dark', view(darkCss))]),
    })
    const { files } = await build({ load: 'link' }, {}, app(dark))
    const listed = files[only(files, /index-.*js$/)].match(/assets\/theme-[\w-]+\.css/g)
    expect(new Set(listed).size).toBe(4)
    expect(files[listed[0]]).toBe(files[listed[2]])
    expect(staleNames([files, (await build({ load: 'link' }, {}, app(sheet('x', 15)))).files])).toEqual([])
  })
})

test.each([
  ['another sheet', { name: 'a.css', source: sheet('b', 11) }],
  ['one that differs in case', { name: 'A.css', source: sheet('b', 11) }],
  ['another asset', { fileName: 'assets/a-1.css', source: 'a{top:0}' }],
])('a part whose name is taken by %s fails the build', async (_, other) => {
  const assets = [{ name: 'a.css', source: sheet('a', 11) }, other]
  await expect(emitAll(assets, { outputPartNamePattern: '{fileName}-{index}.css' })).rejects.toMatchObject({
    pluginCode: 'name-collision',
    message: expect.stringMatching(/already has another "assets\/a-1\.css"/i),
  })
})

describe('odd names', () => {
  const appNamed = (name) => ({
    'index.html': page('<script type="module" src="/main.js"></script>'),
    'main.js': `import url from ${JSON.stringify(`./${name}.css?url`)}\nconsole.log(url)`,
    [`${name}.css`]: sheet('m', 25),
  })

  test.each([
    ['@ui', {}, {}],
    ['base+theme', {}, {}],
    ["é (it's) a&b=c,d;e$", {}, {}],
    ['a+b&c', {}, { sanitizeFileName: false }],
    ['main', { outputPartNamePattern: '{fileName}#{index}%?.css' }, {}],
  ])("of %s work on Vite's preview server", async (name, options, output) => {
    const { files, outDir, root } = await build(options, output, appNamed(name))
    const entry = Object.keys(files).find((file) => files[file].startsWith('@import'))
    const parts = expectSplit(files, entry, sheet('m', 25), 3)
    const server = await preview({
      root,
      configFile: false,
      logLevel: 'silent',
      build: { outDir },
      preview: { host: '127.0.0.1', port: 0 },
    })
    try {
      const urls = [...files[entry].matchAll(/"(.*)"/g)].map(
        ([, url]) => new URL(url, `${server.resolvedUrls.local[0]}assets/`),
      )
      const served = await Promise.all(urls.map(async (url) => (await fetch(url)).text()))
      expect(served).toEqual(parts.map((part) => files[part]))
    } finally {
      await server.close()
    }
  })

  test.each([
    [{}, 'base_theme'],
    [{ sanitizeFileName: false }, 'base+theme'],
    [{ sanitizeFileName: (name) => name.replace('+', '.and.') }, 'base.and.theme'],
  ])('are sanitised as the bundler does it: %o', async (output, stem) => {
    const { files } = await build({}, output, appNamed('base+theme'))
    const names = Object.keys(files).filter((name) => name.endsWith('.css'))
    expect(names.map((name) => name.slice(7, 8 + stem.length))).toEqual(Array(4).fill(`${stem}-`))
  })

  test('that the bundler lets through are escaped in links, and kept out of scripts', async () => {
    const options = { load: 'link', outputPartNamePattern: '{fileName}#{index}%.css' }
    const { files } = await build(options, { sanitizeFileName: false })
    expect(stylesheetsOf(files['index.html'])).toEqual(
      [1, 2, 3].map((index) => `/assets/index%23${index}%25.css`),
    )
    expect(files[only(files, /index-.*js$/)]).toContain(entryOf(files, 'view'))
    expect(followImports(files, entryOf(files, 'view'))).toEqual(['assets/view#1%.css', 'assets/view#2%.css'])
  })

  const ownHash = ({ source }) =>
    `assets/[name]-${createHash('md5').update(source).digest('hex').slice(0, 8)}[extname]`
  test.each([
    ['include has the sanitised name', { include: '**/base_theme-*' }, {}],
    ['assetFileNames hashes the source itself', {}, { assetFileNames: ownHash }],
  ])('stand for one content when %s', async (_, options, output) => {
    const root = makeFolder(appNamed('base+theme'))
    const builds = []
    for (const maxSelectors of [99, 10, 9])
      builds.push((await build({ ...options, maxSelectors }, output, root)).files)
    expectSplit(builds[1], entryOf(builds[1], 'base_theme'), sheet('m', 25), 3)
    expect(staleNames(builds)).toEqual([])
  })

  test.each(['[name][extname]?v=[hash]', '[name]-[hash]'])(
    'from assetFileNames %s get a warning',
    async (assetFileNames) => {
      const { warnings } = await build({}, { assetFileNames }, appNamed('main'))
      expect(warnings).toEqual([expect.stringMatching(/has 25 selectors.*does not end with \.css/)])
    },
  )
})

test('parts take the shorter name that assetFileNames gives their sheet', async () => {
  const assetFileNames = ({ names }) => `assets/${names[0].slice(0, 3)}.[hash][extname]`
  const { files } = await build({}, { assetFileNames })
  const names = Object.keys(files).filter((name) => name.endsWith('.css'))
  expect(names).toContainEqual(expect.stringMatching(/^assets\/ind-1\.\w+\.css$/))
  expect(names.filter((name) => name.includes('index'))).toEqual([])
})

test.each(['a', 'z'])(
  'a stylesheet that only a page links, %s.css, takes no part that Vite has linked',
  async (name) => {
    const shared = sheet('s', 10)
    const root = makeFolder({
      'index.html': page('<script type="module" src="/main.js"></script>'),
      'main.js': "import './main.css'\nwindow.later = () => import('./lazy.js')",
      'main.css': `${shared}@media print{${sheet('m', 15)}}`,
      'other.html': page('<script type="module" src="/lazy.js"></script>'),
      'lazy.js': `import './${name}.css'\nexport default 1`,
      [`${name}.css`]: `${shared}@media print{${sheet(name, 15)}}`,
    })
    const input = ['index.html', 'other.html'].map((each) => `${root}/${each}`)
    const options = { preset: 'paint', media: 100, outputPartNamePattern: 'part-{hash}.css' }
    const output = {
      assetFileNames: ({ names }) => `assets/${names[0].startsWith('index') ? 'm' : name}-[hash].css`,
    }
    const { files } = await buildApp(root, {
      plugins: [cssSplitter(options)],
      build: { rollupOptions: { input, output } },
    })
    const [ofIndex, ofOther] = ['index.html', 'other.html'].map((each) => stylesheetsOf(files[each]))
    expect(files[ofIndex[0].slice(1)]).toBe(files[ofOther[0].slice(1)])
    expect(ofIndex.filter((href) => ofOther.includes(href))).toEqual([])
  },
)

test("among Rollup's output.plugins, transform runs anew for each build", async () => {
  const emitter = {
    name: 'emitter',
    resolveId: (id) => id,
    load: () => 'console.log(1)',
    generateBundle() {
      this.emitFile({ type: 'asset', name: 'a.css', source: sheet('a', 2) })
    },
  }
  let removed
  const plugin = rollupSplitter({ transform: (css) => void css.remove(css.contents[removed]) })
  for (removed of [0, 1]) {
    const { output } = await (
      await rollup({ input: 'main', plugins: [emitter], logLevel: 'silent' })
    ).generate({ plugins: [plugin] })
    expect(output[1].source).not.toContain(`.a${removed}`)
  }
})
