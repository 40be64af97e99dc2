import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { build as viteBuild, createBuilder, createServer } from 'vite'
import { describe, expect, test, vi } from 'vitest'
import { makeFolder, readFolder, writeFiles } from '../../../test/support/folders.ts'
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
import cssSplitter from '../src/vite.ts'
import { build, expectSplit, staleNames } from './support.ts'

const quiet = { configFile: false, logLevel: 'silent' } as const
const link = { load: 'link' }

describe('pages', () => {
  test('each page of several links a shared sheet and its own, in order, under a relative base', async () => {
    const root = makeFolder({
      ...APP,
      'index.html': page('<script type="module" src="/one.js"></script>'),
      'sub/two.html': page('<script type="module" src="/two.js"></script>'),
      'one.js': "import './main.css'\nconsole.log(1)",
      'two.js': "import './main.css'\nimport './view.css'\nconsole.log(2)",
    })
    const input = ['index.html', 'sub/two.html'].map((name) => join(root, name))
    const { files } = await build(link, { base: './', build: { rollupOptions: { input } } }, root)
    const shared = expectSplit(files, entryOf(files, 'main'), APP['main.css'], 3)
    const own = expectSplit(files, entryOf(files, 'two'), APP['view.css'], 2)
    expect(stylesheetsOf(files['index.html'])).toEqual(shared.map((name) => `./${name}`))
    expect(stylesheetsOf(files['sub/two.html'])).toEqual([...shared, ...own].map((name) => `../${name}`))
  })

  test("a link's attributes are kept, and other text is left alone", async () => {
    const others =
      '<link rel="stylesheet" href="https://example.test/print.css"><!-- <link rel="stylesheet" href="/print.css"> -->'
    const linkTo = (name) => `<link nonce='a > b' rel="stylesheet" href="/${name}">`
    const addsLink = {
      name: 'adds-link',
      buildStart() {
        this.emitFile({ type: 'asset', fileName: 'print.css', source: sheet('p', 15) })
      },
      transformIndexHtml: (html) => html.replace('<!-- here -->', linkTo('print.css') + others),
    }
    const plugins = [addsLink, cssSplitter({ ...LIMIT, ...link })]
    const { files } = await buildApp({ 'index.html': page('', '<!-- here -->') }, { plugins })
    const parts = expectSplit(files, 'print.css', sheet('p', 15), 2)
    expect(files['index.html']).toContain(parts.map(linkTo).join('\n    ') + others)
  })

  test('a link with an id stays one link', async () => {
    const head = '<link id="theme" rel="stylesheet" media="print" href="/main.css">'
    const { files } = await build(
      link,
      { build: { assetsInlineLimit: 0 } },
      { ...APP, 'index.html': page('', head) },
    )
    expect(stylesheetsOf(files['index.html'])).toEqual([`/${entryOf(files, 'main')}`])
  })

  test.each([true, false])(
    'a CDN base and renderBuiltUrl reach each part (cssCodeSplit: %s)',
    async (cssCodeSplit) => {
      const signed = (name) => `https://cdn.test/${name}?sign=${name.length}${name.at(-5)}`
      for (const [config, address] of [
        [{ base: 'https://cdn.test/app/' }, (name) => `https://cdn.test/app/${name}`],
        [{ experimental: { renderBuiltUrl: signed } }, signed],
      ]) {
        const { files } = await build(link, { ...config, build: { cssCodeSplit } })
        const parts = followImports(files, entryOf(files, cssCodeSplit ? 'index' : 'style'))
        expect(parts.length).toBeGreaterThan(2)
        expect(stylesheetsOf(files['index.html'])).toEqual(parts.map(address))
      }
    },
  )

  test('equal parts of one sheet, and of two, all get their own link', async () => {
    const [one, two] = ['.a{z-index:1}', '.b{z-index:2}']
    const app = {
      ...APP,
      'main.css': one + two + one,
      'main.js': "import './main.css'\nimport('./sub/index.js')",
    }
    Object.assign(app, { 'sub/index.js': "import './a.css'\nconsole.log(1)", 'sub/a.css': one + two })
    const options = { ...link, maxSelectors: 1, boundaries: 'stable', outputPartNamePattern: '{hash}.css' }
    const { files } = await build(options, { build: { cssMinify: false } }, app)
    expect(stylesheetsOf(files['index.html']).map((href) => files[href.slice(1)])).toEqual([one, two, one])
    expect(Object.keys(files).filter((name) => /\/[\da-f]{8}\.css$/.test(name))).toHaveLength(5)
  })
})

describe("IE's 31 sheets", () => {
  const app = { ...APP, 'main.css': sheet('m', 300) }

  test.each([true, false])(
    'a page that can pass them gets a warning (cssCodeSplit: %s)',
    async (cssCodeSplit) => {
      const { warnings } = await build(link, { build: { cssCodeSplit } }, app)
      expect(warnings).toEqual([expect.stringContaining('index.html can load 32 stylesheets')])
      expect(
        (await build(link, { build: { cssCodeSplit } }, { ...app, 'view.css': '.v{top:0}' })).warnings,
      ).toEqual([])
    },
  )

  test.each([true, false])(
    'legacy uses imports for the largest sheet (cssCodeSplit: %s)',
    async (cssCodeSplit) => {
      const { files, warnings } = await build(
        { ...link, legacy: true },
        { build: { cssCodeSplit, manifest: true } },
        app,
      )
      expect(stylesheetsOf(files['index.html'])).toEqual([
        `/${entryOf(files, cssCodeSplit ? 'index' : 'style')}`,
      ])
      expect(JSON.parse(files['.vite/manifest.json'])['view.js'].css?.length).toBe(
        cssCodeSplit ? 2 : undefined,
      )
      expect(warnings).toEqual([])
    },
  )

  test('a sheet that one page keeps as an import is an import on every page', async () => {
    const root = makeFolder({
      ...APP,
      'shared.js': "import './main.css'\nconsole.log(0)",
      'main.js': "import './shared.js'\nimport './view.css'",
      'two.html': page('<script type="module" src="/two.js"></script>'),
      'two.js': "import './shared.js'\nimport('./lazy.js')",
      'lazy.js': "import './shared.js'\nconsole.log(1)",
    })
    const input = ['index.html', 'two.html'].map((name) => join(root, name))
    const { files } = await build(
      { ...link, legacy: true, maxSelectors: 1 },
      { build: { rollupOptions: { input } } },
      root,
    )
    expect(stylesheetsOf(files['two.html'])).toEqual([`/${entryOf(files, 'shared')}`])
  })

  test('a script gets a new name when the page decides its preloads another way', async () => {
    const root = makeFolder({ ...APP, 'view.css': sheet('v', 270) })
    const before = (await build({ ...link, legacy: true }, {}, root)).files
    writeFiles(root, {
      'index.html': APP['index.html'].replace(
        '<body>',
        `<body>${'<link rel="stylesheet" href="https://cdn.test/a.css">'.repeat(3)}`,
      ),
    })
    const after = (await build({ ...link, legacy: true }, {}, root)).files
    expect([before, after].map((files) => files[only(files, /index-.*js$/)].includes('view-01-'))).toEqual([
      true,
      false,
    ])
    expect(staleNames([before, after])).toEqual([])
  })

  test("legacy counts the page's own sheets", async () => {
    const crowded = {
      ...APP,
      'index.html': APP['index.html'].replace('<body>', `<body>${'<style>a{top:0}</style>'.repeat(27)}`),
    }
    const { files } = await build({ ...link, legacy: true }, {}, crowded)
    expect(stylesheetsOf(files['index.html'])).toHaveLength(1)
  })
})

describe('other entries', () => {
  test('a CSS entry is named once in the manifest, as its import entry', async () => {
    const root = makeFolder(APP)
    const { files } = await build(
      link,
      { build: { manifest: true, rollupOptions: { input: join(root, 'main.css') } } },
      root,
    )
    const { file, css } = JSON.parse(files['.vite/manifest.json'])['main.css']
    expectSplit(files, file, APP['main.css'], 3)
    expect(css).toBeUndefined()
  })

  test('?url names the entry, and ?inline is left alone', async () => {
    const script =
      "import url from './main.css?url'\nimport text from './view.css?inline'\nconsole.log(url, text)"
    const { files } = await build(link, {}, { ...APP, 'main.js': script })
    const entry = entryOf(files, 'main')
    expectSplit(files, entry, APP['main.css'], 3)
    expect(files[only(files, /\.js$/)]).toMatch(new RegExp(`${entry}[^]*\\.v0\\{.*\\.v14\\{`))
  })

  test('SSR writes CSS only with ssrEmitAssets, and then as the client does', async () => {
    const root = makeFolder({ ...APP, 'main.js': "import url from './main.css?url'\nconsole.log(url)" })
    const client = (await build({}, {}, root)).files
    const entry = entryOf(client, 'main')
    const emitting = (await build({}, { build: { ssr: 'main.js', ssrEmitAssets: true } }, root)).files
    expect(expectSplit(emitting, entry, APP['main.css'], 3)).toEqual(followImports(client, entry))
    const plain = (await build({}, { build: { ssr: 'main.js' } }, root)).files
    expect(Object.values(plain)).toEqual([expect.stringContaining(entry)])
  })

  test.each([false, true])(
    'several environments each get their own parts (sharedPlugins: %s)',
    async (sharedPlugins) => {
      const root = makeFolder(APP)
      const builder = await createBuilder({
        ...quiet,
        root,
        plugins: [cssSplitter(LIMIT)],
        builder: { sharedPlugins },
        environments: {
          client: { build: { outDir: 'out/client' } },
          edge: {
            build: { outDir: 'out/edge', emitAssets: true, rollupOptions: { input: join(root, 'view.js') } },
          },
        },
      })
      await builder.buildApp()
      const [client, edge] = ['client', 'edge'].map((name) => readFolder(join(root, 'out', name)))
      expectSplit(client, entryOf(client, 'index'), APP['main.css'], 3)
      expectSplit(edge, entryOf(edge, 'view'), APP['view.css'], 2)
      expect(Object.keys(edge)).toHaveLength(4)
    },
  )
})

describe('output', () => {
  test('write: false returns the parts', async () => {
    const { output } = await viteBuild({
      ...quiet,
      root: makeFolder(APP),
      plugins: [cssSplitter(LIMIT)],
      build: { write: false },
    })
    const files = Object.fromEntries(output.map((file) => [file.fileName, String(file.source)]))
    expectSplit(files, entryOf(files, 'index'), APP['main.css'], 3)
  })

  test.each([
    ['css/[name].[hash:12][extname]', /^css\/index\.[\da-f]{12}\.css$/],
    ['[hash]/[name].[ext]', /^[\da-f]{8}\/index\.css$/],
    [
      ({ names }) => (names[0].endsWith('.css') ? 'styles/[name][extname]' : '[name][extname]'),
      /^styles\/index\.css$/,
    ],
  ])('assetFileNames %s puts parts beside the entry', async (assetFileNames, pattern) => {
    const { files } = await build({}, { build: { rollupOptions: { output: { assetFileNames } } } })
    const entry = only(files, pattern)
    const [first] = expectSplit(files, entry, APP['main.css'], 3)
    expect(first).toMatch(new RegExp(`^${entry.split('/')[0]}/index-1(-\\w{8}|\\.\\w{12})\\.css$`))
  })

  test('scripts follow their parts when only scripts have hashed names', async () => {
    const root = makeFolder(APP)
    const config = { build: { rollupOptions: { output: { assetFileNames: '[name][extname]' } } } }
    const before = (await build(link, config, root)).files
    writeFiles(root, { 'view.css': sheet('v', 16) })
    expect(staleNames([before, (await build(link, config, root)).files])).toEqual([])
  })

  test('a filter on a folder sees the same name at naming as in the bundle', async () => {
    const root = makeFolder(APP)
    const config = { build: { rollupOptions: { input: { 'admin/theme': join(root, 'main.css') } } } }
    const builds = []
    for (const maxSelectors of [10, 9])
      builds.push((await build({ include: 'assets/admin/**', maxSelectors }, config, root)).files)
    expectSplit(builds[0], entryOf(builds[0], 'theme'), APP['main.css'], 3)
    expect(staleNames(builds)).toEqual([])
  })

  test('a hashed sheet with a map beside it gets honest names', async () => {
    const emitter = {
      name: 'emitter',
      generateBundle() {
        const source = `${sheet('e', 8)}\n/*# sourceMappingURL=extra.css.map */`
        const fileName = this.getFileName(this.emitFile({ type: 'asset', name: 'extra.css', source }))
        const map = { version: 3, sources: ['extra.scss'], names: [], mappings: 'AAAA' }
        this.emitFile({ type: 'asset', fileName: `${fileName}.map`, source: JSON.stringify(map) })
      },
    }
    const builds = []
    for (const maxBytes of [90, 130]) {
      const options = {
        maxSelectors: 4,
        maxBytes,
        include: '**/extra-*',
        outputPartNamePattern: '{fileName}-{index}.css',
      }
      builds.push((await buildApp(APP, { plugins: [emitter, cssSplitter(options)] })).files)
    }
    expect(builds[0]['assets/extra-1.css.map']).toContain('extra.scss')
    expect(entryOf(builds[0], 'extra')).not.toBe(entryOf(builds[1], 'extra'))
  })

  test('an edit renames only the part that it is in, and the entry', async () => {
    const before = (await build({})).files
    const after = (await build({}, {}, { ...APP, 'main.css': APP['main.css'].replace(':15}', ':99}') })).files
    const renamed = Object.keys(after).filter((name) => name.endsWith('.css') && !(name in before))
    expect(renamed.sort()).toEqual([entryOf(after, 'index'), only(after, /index-2-/)].sort())
  })

  test('a sheet within limits keeps the name and bytes that it has without the plugin', async () => {
    const root = makeFolder(APP)
    expect((await build({ maxSelectors: 99 }, {}, root)).files).toEqual((await buildApp(root)).files)
  })

  test('a sheet that another plugin changes after it was named is split as changed', async () => {
    const prepend = {
      name: 'prepend',
      generateBundle(_, bundle) {
        for (const file of Object.values(bundle))
          if (file.fileName.endsWith('.css')) file.source = `.x{top:0}${file.source}`
      },
    }
    const plugins = [prepend, cssSplitter({ ...LIMIT, outputPartNamePattern: '{fileName}-{index}.css' })]
    const { files } = await buildApp(APP, { plugins })
    expectSplit(files, entryOf(files, 'index'), `.x{top:0}${APP['main.css']}`, 3)
  })

  test('watch mode splits each rebuild afresh', async () => {
    const root = makeFolder(APP)
    const watcher = await viteBuild({
      ...quiet,
      root,
      plugins: [cssSplitter({ ...LIMIT, ...link })],
      build: { watch: {} },
    })
    const expectLinked = (css, count) =>
      vi.waitFor(
        () => {
          const files = readFolder(join(root, 'dist'))
          const parts = expectSplit(files, entryOf(files, 'index'), css, count)
          expect(stylesheetsOf(files['index.html'])).toEqual(parts.map((name) => `/${name}`))
          return parts
        },
        { timeout: 60_000, interval: 200 },
      )
    try {
      const before = await expectLinked(APP['main.css'], 3)
      writeFiles(root, { 'main.css': sheet('m', 35) })
      expect((await expectLinked(sheet('m', 35), 4)).slice(0, 2)).toEqual(before.slice(0, 2))
    } finally {
      await watcher.close()
    }
  })
})

test('the dev server is left alone', async () => {
  const plugins = [cssSplitter({ ...LIMIT, legacy: true })]
  const server = await createServer({
    ...quiet,
    root: makeFolder(APP),
    plugins,
    server: { middlewareMode: true, ws: false },
  })
  try {
    expect((await server.transformRequest('/main.css?direct')).code).toBe(APP['main.css'])
    expect(server.config.plugins.filter(({ name }) => name.includes('css-splitter'))).toEqual([])
  } finally {
    await server.close()
  }
})

test('an oversized sheet in public/ gets a warning that points to the CLI', async () => {
  const root = makeFolder({
    ...APP,
    'public/css/big.css': sheet('b', 11),
    'public/small.css': sheet('s', 10),
  })
  symlinkSync('small.css', join(root, 'public/alias.css'))
  const { files, warnings } = await build({}, {}, root)
  expect(warnings).toEqual([
    expect.stringMatching(/public\/css\/big\.css has 11 selectors.*css-splitter split/),
  ])
  expect(files['css/big.css']).toBe(sheet('b', 11))
})
