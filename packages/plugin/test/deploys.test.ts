// What a second release renames.

import legacy from '@vitejs/plugin-legacy'
import { describe, expect, test } from 'vitest'
import { makeFolder, writeFiles } from '../../../test/support/folders.ts'
import { assertSameDeclarations } from '../../../test/support/judge.ts'
import {
  APP,
  buildApp,
  only,
  page,
  sheet,
  staleNames,
  stylesheetsOf,
} from '../../../test/support/vite-app.ts'
import cssSplitter from '../src/vite.ts'

const CACHE = { preset: 'cache', maxBytes: 120 }
const PAINT = { preset: 'paint', media: 100 }
const withRun = (prefix) => `${sheet(prefix, 5)}@media print{${sheet(`${prefix}p`, 15)}}`
const scriptsOf = (files) => Object.keys(files).filter((name) => name.endsWith('.js'))
const added = (before, after) => Object.keys(after).filter((name) => !(name in before))
const stemsOf = (names) => names.map((name) => /\w+(?=[-.])/.exec(name.slice(7))[0]).sort()

/** Builds an app, and builds it again after each edit. `configOf` is given the release's number. */
async function releases(app, edits, configOf, vite = undefined) {
  const root = makeFolder(app)
  const all = []
  for (const [number, edit] of [{}, ...edits].entries()) {
    writeFiles(root, edit)
    all.push((await buildApp(root, configOf(number, root), vite)).files)
  }
  return all
}

/** A plugin that adds rules to the lazy stylesheet, after the bundler has hashed everything. */
const editsView = (rules) => ({
  name: 'edits',
  generateBundle(_, bundle) {
    bundle[only(bundle, /view-.*css$/)].source += rules
  },
})

/** Every file that a page, a script or a source map's comment names is there. */
function expectNoDanglingName(files) {
  const texts = Object.entries(files).flatMap(([name, text]) => (name.endsWith('.map') ? [] : text))
  const named = texts.flatMap((text) => text.match(/\b\w+-[\w-]{8}\.js(\.map)?/g) ?? [])
  const keys = files['importmap.json'] ?? ''
  expect(named.filter((name) => !(`assets/${name}` in files) && !keys.includes(`${name}":`))).toEqual([])
}

describe.each(['vite5', 'vite6', 'vite7', 'vite'])('without the import map, in %s', (alias) => {
  test.each([CACHE, PAINT])('an edit renames just the scripts that Vite does: %o', async (options) => {
    const app = {
      ...APP,
      'main.css': withRun('m'),
      'main.js': `${APP['main.js']}\nwindow.openVendor = () => import('./vendor.js')`,
      'vendor.js':
        'export const load = (name) => import(/* @vite-ignore */ name).then(() => import("./leaf.js"))',
      'leaf.js': 'export default 1',
    }
    const output = { manualChunks: (id) => (/preload-helper/.test(id) ? 'helper' : undefined) }
    const renamedWith = async (plugin) => {
      const config = () => ({ plugins: [plugin?.()], build: { rollupOptions: { output } } })
      const edits = [{ 'main.css': `${app['main.css']}.new{top:0}` }]
      const [before, after] = await releases(app, edits, config, await import(alias))
      return stemsOf(added(before, after).filter((name) => name.endsWith('.js')))
    }
    const byVite = await renamedWith(undefined)
    expect(byVite).not.toContain('vendor')
    expect(await renamedWith(() => cssSplitter(options))).toEqual(byVite)
  })

  test("another plugin's late edit to a lazy stylesheet gives no script two contents", async () => {
    const config = (number) => ({
      plugins: [number > 0 && editsView(`.late{z-index:${number}}`), cssSplitter(CACHE)],
      build: { sourcemap: true, manifest: true },
    })
    const all = await releases(APP, [{}, {}], config, await import(alias))
    expect(staleNames(all, (name) => name.endsWith('.js'))).toEqual([])
    expect(scriptsOf(all[2])).toEqual(scriptsOf(all[1]))
    all.forEach(expectNoDanglingName)
    const [listed] = all[2][only(all[2], /index-.*js$/)].match(/assets\/view-[\w-]+\.css/g)
    expect(all[2][listed]).toContain('.late{z-index:2}')
  })

  test('a script is renamed when the options change the parts that it lists', async () => {
    const config = (number) => ({ plugins: [cssSplitter({ ...CACHE, maxBytes: 120 + 60 * number })] })
    const all = await releases(APP, [{}], config, await import(alias))
    for (const files of all)
      expect(files[only(files, /index-.*js$/)].match(/assets\/view-[\w-]+\.css/g).length).toBeGreaterThan(1)
    expect(staleNames(all)).toEqual([])
  })

  test('a script is renamed when another one starts to hold the address of a stylesheet that it lists', async () => {
    const app = {
      ...APP,
      'two.html': page('<script type="module" src="/two.js"></script>'),
      'two.js': 'window.a = 1',
    }
    const config = (_, root) => ({
      plugins: [cssSplitter(CACHE)],
      build: {
        rollupOptions: {
          input: [`${root}/index.html`, `${root}/two.html`],
          output: { assetFileNames: 'assets/[name][extname]' },
        },
      },
    })
    const edits = [{ 'two.js': "window.a = '/assets/view.css'" }]
    const all = await releases(app, edits, config, await import(alias))
    expect(all[1][only(all[1], /index-.*js$/)]).toContain('assets/view.css')
    expect(staleNames(all)).toEqual([])
  })

  test('two instances each link the parts of their own stylesheets', async () => {
    const plugins = ['index', 'view'].map((name) =>
      cssSplitter({ maxSelectors: 10, load: 'link', include: `**/${name}-*` }),
    )
    const { files } = await buildApp(APP, { plugins }, await import(alias))
    const textsOf = (names) => names.map((name) => files[name.replace(/^\//, '')])
    const lazy = textsOf(files[only(files, /index-.*js$/)].match(/assets\/view-[\w-]+\.css/g))
    const linked = textsOf(stylesheetsOf(files['index.html']))
    expect([linked.length, lazy.length]).toEqual([3, 2])
    assertSameDeclarations(APP['main.css'], linked)
    assertSameDeclarations(APP['view.css'], lazy)
  })
})

test("under 'paint', a page that starts to import what another loads lazily changes no other script", async () => {
  const app = {
    ...APP,
    'view.css': withRun('v'),
    'view.js': "import './view.css'\nexport const read = () => Math.random()",
    'two.html': page('<script type="module" src="/two.js"></script>'),
    'two.js': "window.later = () => import('./view.js')",
  }
  const input = (root) => [`${root}/index.html`, `${root}/two.html`]
  const config = (_, root) => ({
    plugins: [cssSplitter(PAINT)],
    build: { rollupOptions: { input: input(root) } },
  })
  const all = await releases(
    app,
    [{ 'two.js': "import * as view from './view.js'\nwindow.view = view" }],
    config,
  )
  expect(staleNames(all)).toEqual([])
  expect(all[1]['two.html']).toContain('media="print"')
})

test('an edit to one of two stylesheets of one name renames no part of the other', async () => {
  const route = (folder) => ({
    [`${folder}/page.js`]: `import './page.css'\nexport default '${folder}'`,
    [`${folder}/page.css`]: `${sheet('library', 20)}${sheet(folder, 9)}`,
  })
  const app = {
    ...APP,
    ...route('a'),
    ...route('b'),
    'main.js': "window.routes = [() => import('./a/page.js'), () => import('./b/page.js')]",
  }
  for (const [edited, other] of ['ab', 'ba']) {
    const config = () => ({ plugins: [cssSplitter(CACHE)], build: { manifest: true } })
    const all = await releases(app, [{ [`${edited}/page.css`]: sheet('other', 30) }], config)
    const [before, after] = all.map(
      (files) => JSON.parse(files['.vite/manifest.json'])[`${other}/page.js`].css,
    )
    expect(after).toEqual(before)
  }
})

describe('under build.chunkImportMap', () => {
  const configWith =
    (options, { plugins = [], build = {}, ...others } = {}) =>
    () => ({
      plugins: [cssSplitter(options), plugins],
      build: { chunkImportMap: true, manifest: true, ...build },
      ...others,
    })
  const editOf = (name) => ({ [name]: APP[name].replace(':3}', ':77}') })

  /** The CSS that the entry script preloads for the view, by the page's own map. */
  function preloadedCss(files, base = '/') {
    const { imports } = JSON.parse(/type="importmap"[^>]*>(.*?)<\/script>/s.exec(files['index.html'])[1])
    const keys = files[only(files, /index-.*js$/)].match(/assets\/view-[\w.-]+\.css/g) ?? []
    return keys.map((key) => files[imports[base + key].slice(base.length)])
  }

  test.each([
    [CACHE, {}],
    [CACHE, { base: '/shop/' }],
    [{ maxSelectors: 10, load: 'link' }, {}],
    [{ maxSelectors: 10 }, { html: { cspNonce: 'N' } }],
  ])('pages, lazy routes and the manifest have the parts: %o %o', async (options, config) => {
    const { files, warnings } = await buildApp(APP, configWith(options, config)())
    const { base = '/' } = config
    const linked = stylesheetsOf(files['index.html']).map((href) => files[href.slice(base.length)])
    const preloaded = preloadedCss(files, base)
    expect(Math.min(linked.length, preloaded.length)).toBeGreaterThan(1)
    assertSameDeclarations(APP['main.css'], linked)
    assertSameDeclarations(APP['view.css'], preloaded)
    expect(JSON.parse(files['.vite/manifest.json'])['view.js'].css.map((name) => files[name])).toEqual(
      preloaded,
    )
    expect(warnings.filter((warning) => !warning.includes('first visit'))).toEqual([])
  })

  test.each([CACHE, { preset: 'cache' }])('a CSS edit renames no script: %o', async (options) => {
    const all = await releases(APP, [editOf('main.css'), editOf('view.css')], configWith(options))
    expect(all.map(scriptsOf)).toEqual(Array(3).fill(scriptsOf(all[0])))
    expect(staleNames(all)).toEqual([])
    expect(preloadedCss(all[2]).join('')).toContain('.v2{z-index:77}')
  })

  test('a CSS edit renames no script with two instances either', async () => {
    const config = () => ({
      plugins: ['index', 'view'].map((name) => cssSplitter({ ...CACHE, include: `**/${name}-*` })),
      build: { chunkImportMap: true },
    })
    const all = await releases(APP, [editOf('main.css'), editOf('view.css')], config)
    expect(all.map(scriptsOf)).toEqual(Array(3).fill(scriptsOf(all[0])))
    expect(staleNames(all)).toEqual([])
    expect(preloadedCss(all[2]).length).toBeGreaterThan(1)
    expect((await buildApp(APP, config())).warnings.join()).not.toContain('keepScriptNames')
  })

  test('only the script whose list changes is renamed when a stylesheet grows, shrinks, vanishes or appears', async () => {
    const texts = [sheet('v', 40), sheet('v', 2), '', sheet('v', 15)]
    const all = await releases(
      APP,
      texts.map((css) => ({ 'view.css': css })),
      configWith(CACHE),
    )
    expect(staleNames(all)).toEqual([])
    texts.forEach((css, index) => {
      expect(stemsOf(added(all[index], all[index + 1]).filter((name) => name.endsWith('.js')))).toEqual([
        'index',
      ])
      assertSameDeclarations(css, preloadedCss(all[index + 1]))
    })
  })

  test('two stylesheets that become equal, and differ again, give no script two contents', async () => {
    const app = {
      ...APP,
      'main.js': `${APP['main.js']}\nwindow.openOther = () => import('./other.js')`,
      'other.js': "import './other.css'\nexport default 1",
      'other.css': '.other{top:0}',
    }
    const edits = [{ 'view.css': app['other.css'] }, { 'view.css': '.view{top:0}' }]
    expect(staleNames(await releases(app, edits, configWith(CACHE)))).toEqual([])
  })

  const writesNames = {
    name: 'writes-names',
    generateBundle(_, bundle) {
      for (const chunk of Object.values(bundle).filter(({ type }) => type === 'chunk'))
        chunk.code += `;window.css=${JSON.stringify([...chunk.viteMetadata.importedCss])}`
    },
  }
  const writesNamesLast = {
    ...writesNames,
    enforce: 'post',
    generateBundle: { order: 'post', handler: writesNames.generateBundle },
  }
  const copiesRules = {
    name: 'copies-rules',
    generateBundle(_, bundle) {
      for (const chunk of Object.values(bundle).filter(({ type }) => type === 'chunk')) {
        const texts = [...chunk.viteMetadata.importedCss].map((name) => bundle[name].source)
        chunk.code += `;window.css=${JSON.stringify(texts.join(''))}`
      }
    },
  }
  const dropsKeys = {
    name: 'drops-keys',
    enforce: 'post',
    generateBundle(_, { 'importmap.json': asset }) {
      const entries = Object.entries(JSON.parse(asset.source).imports)
      asset.source = JSON.stringify({
        imports: Object.fromEntries(entries.filter(([key]) => !key.endsWith('.css'))),
      })
    },
  }

  test.each([
    ['a plugin writes them', writesNames],
    ['a plugin writes them last of all', writesNamesLast],
    ['a plugin copies the rules instead', copiesRules],
    ['Vite lists them, as a later one might', dropsKeys],
  ])(
    'a script that holds real names of CSS gets a warning, whose remedy works, when %s',
    async (_, plugin) => {
      const { warnings } = await buildApp(APP, configWith(CACHE, { plugins: [plugin] })())
      expect(warnings.filter((warning) => !warning.includes('first visit'))).toEqual([
        expect.stringMatching(/assets\/index-[\w-]+\.js.*returning visitors.*keepScriptNames: false/),
      ])
      const config = configWith({ ...CACHE, keepScriptNames: false }, { plugins: [plugin] })
      const all = await releases(APP, [editOf('main.css'), editOf('view.css')], config)
      expect(staleNames(all)).toEqual([])
      all.forEach(expectNoDanglingName)
      expect((await buildApp(APP, config())).warnings.join()).not.toContain('keepScriptNames')
    },
  )

  test.each([
    [
      'the map is partial',
      { build: { rolldownOptions: { experimental: { chunkImportMap: { include: /index/ } } } } },
    ],
    ['a plugin is known to copy CSS', { plugins: [{ ...copiesRules, name: 'originjs:federation' }] }],
  ])('a script that holds real names of CSS follows them, when %s', async (_, config) => {
    const all = await releases(APP, [editOf('main.css'), editOf('view.css')], configWith(CACHE, config))
    expect(staleNames(all)).toEqual([])
    all.forEach(expectNoDanglingName)
  })

  describe.each(['vite81', 'vite82', 'vite'])('in %s', (alias) => {
    test('a CSS edit renames no script, and gives none two contents', async () => {
      const app = { ...APP, 'view.js': `${APP['view.js']}\nwindow.a = () => import('./a.js')` }
      Object.assign(app, { 'a.js': "import './a.css'\nexport default 1", 'a.css': '.a{top:0}' })
      const edits = [editOf('main.css'), editOf('view.css'), { 'a.css': '.a{top:1px}' }]
      const all = await releases(app, edits, configWith(CACHE), await import(alias))
      expect(all.map(scriptsOf)).toEqual(Array(4).fill(scriptsOf(all[0])))
      expect(staleNames(all)).toEqual([])
      expect(preloadedCss(all[3]).join('')).toContain('.v2{z-index:77}')
    })

    test("another plugin's late edit to a lazy stylesheet leaves the scripts as they were hashed", async () => {
      const config = (number) => ({
        plugins: [editsView(number > 0 ? '.late{top:0}' : ''), cssSplitter(CACHE)],
        build: { chunkImportMap: true, manifest: true },
      })
      const [before, after] = await releases(APP, [{}], config, await import(alias))
      expect(scriptsOf(after)).toEqual(scriptsOf(before))
      expect(staleNames([before, after], (name) => name.endsWith('.js'))).toEqual([])
      const listed = JSON.parse(after['.vite/manifest.json'])['view.js'].css.map((name) => after[name])
      expect([...new Set(preloadedCss(after))]).toEqual(listed)
      assertSameDeclarations(`${APP['view.css']}.late{top:0}`, listed)
    })
  })

  test.each(['vite5', 'vite7', 'vite80'])('%s ignores the option, and so does the plugin', async (alias) => {
    const all = await releases(APP, [editOf('view.css')], configWith(CACHE), await import(alias))
    expect(staleNames(all)).toEqual([])
    expect(stylesheetsOf(all[1]['index.html']).length).toBeGreaterThan(1)
  })

  test('a script follows the chunk whose key it has for an equal stylesheet', async () => {
    const app = {
      ...APP,
      'main.js': "window.routes = [() => import('./view.js')]",
      'two.html': page('<script type="module" src="/two.js"></script>'),
      'two.js': "window.routes = [() => import('./a.js')]",
      'a.js': "import './a.css'\nexport default 1",
      'a.css': APP['view.css'],
    }
    const config = (number, root) => {
      const output = { manualChunks: (id) => (/\/a\.\w+$/.test(id) ? `named${number}` : undefined) }
      const rollupOptions = { input: [`${root}/index.html`, `${root}/two.html`], output }
      return configWith(CACHE, { build: { rollupOptions } })()
    }
    expect(staleNames(await releases(app, [{}], config))).toEqual([])
  })

  test("Vite's hash is left alone beside plugin-legacy", async () => {
    const config = () => configWith({ preset: 'cache' }, { plugins: [legacy({ polyfills: false })] })()
    const [before, after] = await releases(APP, [editOf('main.css')], config)
    expect(staleNames([before, after])).toEqual([])
    expect(added(before, after)).toContainEqual(expect.stringMatching(/index-[\w-]{8}\.js$/))
  })
})

describe('assetFileNames', () => {
  async function partsUnder(output, options = CACHE) {
    const plugins = [cssSplitter(options)]
    const { files, warnings } = await buildApp(APP, { plugins, build: { rollupOptions: { output } } })
    return { names: stylesheetsOf(files['index.html']), warnings }
  }

  test.each([
    [{ assetFileNames: 'assets/[name]-[hash].v2[extname]' }, /^\/assets\/index-\w{8}\.v2\.css$/],
    [{ assetFileNames: 'assets/[name].[hash:16][extname]' }, /^\/assets\/index\.\w{16}\.css$/],
    [{ assetFileNames: 'css/app_[hash:6]_[name].[ext]' }, /^\/css\/app_\w{6}_index\.css$/],
    [{ assetFileNames: '[hash].css' }, /^\/\w{8}\.css$/],
    [
      { assetFileNames: ({ names }) => `assets/${names[0].slice(0, -4)}.[hash].css` },
      /^\/assets\/index\.\w{8}\.css$/,
    ],
    [
      { assetFileNames: ({ originalFileNames }) => `${originalFileNames[0].slice(0, 4)}/[name]-[hash].css` },
      /^\/inde\/index-\w{8}\.css$/,
    ],
    [{ assetFileNames: 'assets/[name].v2[extname]' }, /^\/assets\/index-\w{8}\.v2\.css$/],
    [{ hashCharacters: 'hex' }, /^\/assets\/index-[\da-f]{8}\.css$/],
    [{ hashCharacters: 'base36' }, /^\/assets\/index-[\da-z]{8}\.css$/],
  ])('%o names every part anew', async (output, pattern) => {
    const [usual, { names }] = [(await partsUnder({})).names, await partsUnder(output)]
    expect(names).toEqual(usual.map(() => expect.stringMatching(pattern)))
    expect(names.filter((name) => usual.includes(name))).toEqual([])
  })

  test("gives a client's and a server's parts one hash, by which Vike knows that they are the same", async () => {
    const root = makeFolder({
      ...APP,
      'main.js': "globalThis.layouts = [() => import('./view.js'), () => import('./admin/view.js')]",
      'admin/view.js': "import './view.css'\nexport default 1",
      'admin/view.css': sheet('admin', 20),
    })
    async function hashesOf(name, build) {
      const output = { assetFileNames: `assets/static/${name}.[hash][extname]` }
      const rollupOptions = { input: `${root}/main.js`, output }
      const { files } = await buildApp(root, {
        plugins: [cssSplitter(CACHE)],
        build: { ...build, rollupOptions },
      })
      return Object.keys(files).flatMap((each) => /\.([\w-]{8})\.css$/.exec(each)?.[1] ?? [])
    }
    const hashes = await hashesOf('client', {})
    expect(hashes.length).toBeGreaterThan(6)
    expect(await hashesOf('server', { ssr: true, ssrEmitAssets: true })).toEqual(hashes)
  })

  test('gives way to outputPartNamePattern', async () => {
    const options = { ...CACHE, outputPartNamePattern: 'part.{index}.css' }
    const { names } = await partsUnder({ assetFileNames: '[name].[hash:16][extname]' }, options)
    expect(names.slice(0, 2)).toEqual(['/part.1.css', '/part.2.css'])
  })

  test("with the hash in a folder's name gets a warning that nothing is gained", async () => {
    const { warnings } = await partsUnder({ assetFileNames: 'assets/[hash]/[name][extname]' })
    expect(warnings.filter((warning) => warning.includes('any edit moves all its parts'))).toHaveLength(1)
  })
})
