// `check` on sites with an import map, or with parts that are named by a bundler's pattern.

import { basename, join } from 'node:path'
import { split } from '@css-splitter/core'
import { describe, expect, test } from 'vitest'
import { makeFolder } from '../../../test/support/folders.ts'
import { APP, buildApp, only, stylesheetsOf } from '../../../test/support/vite-app.ts'
import cssSplitter from '../../plugin/src/vite.ts'
import { cli, rules } from './support.ts'

const CSS = rules(9)
const TEXTS = split(CSS, { maxRules: 3 }).parts.map(({ code }) => code)
const links = (names) => names.map((name) => `<link rel="stylesheet" href="/assets/${name}">`).join('')
const preloads = (names) =>
  `const __vite__mapDeps=(i,m=__vite__mapDeps,d=(m.f||(m.f=${JSON.stringify(names.map((name) => `assets/${name}`))})))=>i.map(i=>d[i]);
  preload(__vite__mapDeps([${[...names.keys()]}]))`

async function codes(pages, assets) {
  const inAssets = Object.entries(assets).flatMap(([name, text]) =>
    text === null ? [] : [[`assets/${name}`, text]],
  )
  const { stdout } = await cli(
    makeFolder({ ...pages, ...Object.fromEntries(inAssets) }),
    'check . --no-ie --json',
  )
  const { findings, warnings } = JSON.parse(stdout)
  return [...new Set([...findings, ...warnings].map(({ code }) => code))]
}

const NAMINGS = [
  ...['[name].[hash:16].v2', '[hash]', '[hash]-[name]', '[name]-[hash]', '[name]_[hash:6]'].flatMap(
    (pattern) =>
      ['base64', 'hex', 'base36'].map((hashCharacters) => [
        { assetFileNames: `assets/${pattern}[extname]`, hashCharacters },
        {},
      ]),
  ),
  [{}, { outputPartNamePattern: '{fileName}.{hash}.css' }],
  [
    { assetFileNames: 'assets/[hash]-[name][extname]' },
    { outputPartNamePattern: '{fileName}.{index}.{hash}.css' },
  ],
  [{ assetFileNames: 'assets/[hash][extname]' }, { sourceMap: true }],
]

describe.each(NAMINGS)('parts named by %j and %j', (output, naming) => {
  test.each([{ fallback: 'entry' }, { fallback: 'whole' }, { fallback: 'whole', boundaries: 'stable' }])(
    'are recognised with %j',
    async (options) => {
      const plugins = [cssSplitter({ load: 'link', maxRules: 3, ...options, ...naming })]
      const build = { cssMinify: false, rollupOptions: { output } }
      const app = { ...APP, 'main.js': "import './main.css'", 'main.css': CSS }
      const { files } = await buildApp(app, { plugins, build })
      const assets = Object.fromEntries(
        Object.entries(files).flatMap(([name, text]) =>
          name.endsWith('.css') ? [[basename(name), text]] : [],
        ),
      )
      const parts = stylesheetsOf(files['index.html']).map((href) => basename(href))
      const own = Object.keys(assets).find((name) => !parts.includes(name))

      // A second page has a small stylesheet of the same name, which equals the first part.
      const { files: other } = await buildApp({ ...app, 'main.css': `${TEXTS[0].trim()}\n` }, { build })
      const small = only(other, /\.css$/)
      assets[basename(small)] = other[small]
      const withLinks = (names, edits = {}) =>
        codes({ 'index.html': links(names), 'small.html': links([basename(small)]) }, { ...assets, ...edits })
      expect(await withLinks(parts)).toEqual([])
      expect(await withLinks(parts.toReversed())).toEqual(['parts-out-of-order'])
      expect(await withLinks(parts.toSpliced(1, 1))).toEqual(['unloaded-part'])
      expect(await withLinks([...parts, own])).toEqual(['part-loaded-twice'])

      // A minifier that runs later takes the proof from a part's name.
      const minified = { [parts[1]]: assets[parts[1]].replaceAll('\n', '') }
      expect(await withLinks(parts, minified)).toEqual([])
      expect(await withLinks(parts.toReversed(), minified)).toEqual(['parts-out-of-order'])
    },
  )
})

describe.each([
  ['base-64', ['page-DUrqm19m.css', 'page-e6y8Kxre.css', 'page-DeSY1tET.css']],
  ['base-36', ['page-durqm19m.css', 'page-e6y8kxre.css', 'page-desy1tet.css']],
  ['hash-only', ['durqm19m.css', 'e6y8kxre.css', 'desy1tet.css']],
])('stylesheets with %s names that share a library', (_, [first, second, large]) => {
  const [a, b] = ['a', 'b'].map((name) => rules(3, name).trim())
  const assets = { [first]: a, [second]: b, [large]: `${a}${b}\n` }

  test('are not the parts of a larger one', async () => {
    const pages = { 'a.html': links([first, second]), 'b.html': links([second]), 'c.html': links([large]) }
    expect(await codes(pages, assets)).toEqual([])
  })

  test('nor of one that only a server links', async () => {
    expect(await codes({}, { ...assets, 'main.js': preloads([second, first]) })).toEqual([])
  })
})

describe.each(['a page', 'importmap.json'])('under an import map in %s', (place) => {
  const parts = ['lazy-0000000a.css', 'lazy-0000000b.css', 'lazy-0000000c.css']
  const keys = ['lazy-KEY-0.css', 'lazy-KEY-1.css', 'lazy-KEY-2.css']
  function check(targets, changes = {}) {
    const pairs = [
      ['route-KEY.js', 'route-real.js'],
      ['lazy-KEY.css', 'lazy-Bx3kQz_1.css'],
      ...targets.map((name, index) => [keys[index], name]),
    ]
    const map = JSON.stringify({
      imports: Object.fromEntries(pairs.map((pair) => pair.map((name) => `/assets/${name}`))),
    })
    const html = `<script type="importmap">${map}</script><script type="module" src="/assets/main.js"></script>`
    return codes(place === 'a page' ? { 'index.html': html } : { 'importmap.json': map }, {
      ...Object.fromEntries(parts.map((name, index) => [name, TEXTS[index]])),
      'lazy-Bx3kQz_1.css': CSS,
      'main.js': 'import("./route-KEY.js")',
      'route-real.js': preloads(keys),
      ...changes,
    })
  }

  test('a right site passes', async () => {
    expect(await check(parts)).toEqual([])
  })

  test("keys may lead to one file, which Vite's helper links once", async () => {
    const withRepeats = { 'route-real.js': preloads([keys[0], keys[1], parts[0], keys[2], parts[2]]) }
    expect(await check(parts, withRepeats)).toEqual([])
    const whole = 'lazy-Bx3kQz_1.css'
    expect(await check([whole, whole, whole])).toEqual([])
  })

  test('a part that is missing or misplaced is found', async () => {
    expect(await check(parts.toReversed())).toEqual(['parts-out-of-order'])
    expect(await check(parts, { [parts[1]]: null })).toContain('missing-sheet')
    expect(await check(parts.slice(0, 2))).toContain('missing-sheet')
    expect(await check(parts, { 'route-real.js': preloads(keys.slice(1)) })).toEqual(['unloaded-part'])
  })
})

test('a missing part in a preload list is not taken for the key of an import map', async () => {
  const parts = ['lazy-0000000a.css', 'lazy-0000000b.css', 'lazy-0000000c.css']
  const assets = { [parts[0]]: TEXTS[0], [parts[2]]: TEXTS[2], 'main.js': preloads(parts) }
  const html = '<script type="module" src="/assets/main.js"></script>'
  expect(await codes({ 'index.html': html }, assets)).toEqual(['missing-sheet'])
})

test("a site without pages is checked by Vite's manifest", async () => {
  const parts = TEXTS.map((_, index) => `app-${index + 1}-0000000a.css`)
  const assets = {
    ...Object.fromEntries(parts.map((name, index) => [name, TEXTS[index]])),
    'app-Bx3kQz_1.css': CSS,
    'app.js': '',
  }
  const check = (names) => {
    const chunk = { file: 'assets/app.js', isEntry: true, css: names.map((name) => `assets/${name}`) }
    return codes({ '.vite/manifest.json': JSON.stringify({ 'app.js': chunk }) }, assets)
  }
  expect(await check(parts)).toEqual([])
  expect(await check(parts.toReversed())).toEqual(['parts-out-of-order'])
})

test('stylesheets may share the files of their first parts, beside one that is loaded whole', async () => {
  const [a, b, c, d] = ['a', 'b', 'c', 'd'].map((name) => rules(3, name).trim())
  const [first, second, third, fourth] = [1, 2, 3, 4].map((number) => `page-0000000${number}.css`)
  const assets = {
    [first]: a,
    [second]: b,
    [third]: `${c}\n`,
    [fourth]: `${d}\n`,
    'page-Bx3kQz_1.css': `${a}${b}${c}\n`,
    'page-Bx3kQz_2.css': `${a}${b}${d}\n`,
    'page-Bx3kQz_3.css': `${d}${a}${b}${rules(3)}`,
  }
  const pages = {
    'index.html': links([first, second, third, first, second, fourth]),
    'other.html': links(['page-Bx3kQz_3.css', first, second, third]),
  }
  expect(await codes(pages, assets)).toEqual([])
})

test('a preload list whose base is unknown is not taken to name missing files', async () => {
  const site = {
    'index.html': '<script src="/build/assets/main.js"></script>',
    'build/assets/main.js': preloads(['a.css']),
    'build/assets/a.css': CSS,
  }
  expect(await codes(site, {})).toEqual([])
})

test('parts that all have a media may stand beside a disabled link to their whole stylesheet', async () => {
  const queries = ['print', '(min-width:600px)']
  const texts = queries.map((query) => `@media ${query}{${rules(2)}}`)
  const parts = ['app-1-0000000a.css', 'app-2-0000000b.css']
  const assets = { [parts[0]]: texts[0], [parts[1]]: texts[1], 'app-Bx3kQz_1.css': texts.join('') }
  const tags = parts.map((name, index) => links([name]).replace('>', ` media="${queries[index]}">`))
  const marker = links(['app-Bx3kQz_1.css']).replace('>', ' disabled>')
  expect(await codes({ 'index.html': tags.join('') + marker }, assets)).toEqual([])
  expect(await codes({ 'index.html': tags[1] + marker }, assets)).toEqual(['unloaded-part'])
})

test('small stylesheets that add up to a larger one of their name are not its parts', async () => {
  const [a, b] = ['a', 'b'].map((name) => rules(3, name))
  const assets = { 'page-0000000a.css': a, 'page-0000000b.css': b, 'page-Bx3kQz_1.css': a + b }
  const pages = Object.keys(assets).map((name, index) => [`${index}.html`, links([name])])
  expect(await codes(Object.fromEntries(pages), assets)).toEqual([])
})

test("a list may have one stylesheet's entry, and another's parts, although they share one", async () => {
  const [shared, ofA, ofB] = ['app-0000000a.css', 'app-0000000b.css', 'app-0000000c.css']
  const assets = {
    [shared]: TEXTS[0],
    [ofA]: TEXTS[1],
    [ofB]: TEXTS[2],
    'a.css': `@import "${shared}";@import "${ofA}";`,
    'b.css': `@import "${shared}";@import "${ofB}";`,
    'main.js': preloads(['a.css', shared, ofB]),
  }
  expect(await codes({ 'index.html': '<script src="/assets/main.js"></script>' }, assets)).toEqual([])
})

test('equal entries may share a tree of imports, under names that are only hashes', async () => {
  const app = {
    'index.html': `<link rel="stylesheet" media="screen" href="/main.css"><script type="module" src="/main.js"></script>`,
    'main.js': "import './main.css'",
    'main.css': CSS.trim(),
  }
  const rollupOptions = { output: { assetFileNames: 'assets/[hash:12][extname]' } }
  const { files } = await buildApp(app, {
    plugins: [cssSplitter({ maxRules: 2, maxImports: 2 })],
    build: { cssMinify: false, assetsInlineLimit: 0, rollupOptions },
  })
  expect(new Set(stylesheetsOf(files['index.html']).map((href) => files[href.slice(1)])).size).toBe(1)
  expect(await codes(files, {})).toEqual([])
})

test('stylesheets that add up to one that has its own parts are not its parts too', async () => {
  const { parts } = split(CSS, { maxRules: 3, outputPartNamePattern: '{hash}.css' })
  const assets = {
    ...Object.fromEntries(parts.map(({ fileName, code }) => [fileName, code])),
    'g0fuzvpm.css': CSS,
    'dp17fygg.css': TEXTS[0].trim(),
    'vsi7wif7.css': TEXTS[1] + TEXTS[2],
  }
  const pages = {
    'index.html': links(parts.map(({ fileName }) => fileName)),
    'both.html': links(['dp17fygg.css', 'vsi7wif7.css']),
    'one.html': links(['vsi7wif7.css']),
  }
  expect(await codes(pages, assets)).toEqual([])
})

test("a backend's one stylesheet is found in Vite's manifest", async () => {
  const root = makeFolder({ 'main.js': "import './main.css'", 'main.css': CSS })
  const build = { cssCodeSplit: false, manifest: true, rollupOptions: { input: join(root, 'main.js') } }
  const { files } = await buildApp(root, { plugins: [cssSplitter({ maxRules: 3 })], build })
  expect(await codes(files, {})).toEqual([])
  delete files[only(files, /style-2-/)]
  expect(await codes(files, {})).toEqual(['missing-sheet'])
})

test("an empty stylesheet is not taken for the entry of another's unused file", async () => {
  const assets = { 'page-2d9f4450.css': '', 'main0-0c531f51.css': CSS }
  expect(await codes({ 'index.html': links(['page-2d9f4450.css']) }, assets)).toEqual([])
})
