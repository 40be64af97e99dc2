// `check` on sites with an import map, or with parts that are named by a bundler's pattern.

import { createHash } from 'node:crypto'
import { split } from '@css-splitter/core'
import { describe, expect, test } from 'vitest'
import { makeFolder } from '../../../test/support/folders.ts'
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

const HASHES = {
  base64url: (text) => createHash('sha256').update(text).digest('base64url'),
  hex: (text) => createHash('sha256').update(text).digest('hex'),
  base36: (text) => BigInt(`0x${HASHES.hex(text)}`).toString(36),
}

describe.each(
  ['[name].[16].v2.css', '[8].css', '[8]-[name].css', '[name]-[8].css'].flatMap((pattern) =>
    Object.keys(HASHES).flatMap((characters) =>
      ['entry', 'whole'].map((fallback) => [pattern, characters, fallback]),
    ),
  ),
)('parts named %s in %s, beside their %s', (pattern, characters, fallback) => {
  test.each([true, false])('are recognised (with an index: %s)', async (hasIndex) => {
    const nameOf = (name, text) =>
      pattern
        .replace(/\[(\d+)\]/, (_, length) => HASHES[characters](text).slice(0, +length))
        .replace('[name]', name)
    const parts = TEXTS.map((text, index) => nameOf(hasIndex ? `app-${index + 1}` : 'app', text))
    const [own, small] = [nameOf('app', CSS), nameOf('app', 'small')]
    const assets = {
      ...Object.fromEntries(parts.map((name, index) => [name, TEXTS[index]])),
      [own]: fallback === 'whole' ? CSS : parts.map((name) => `@import "${name}";\n`).join(''),
      [small]: `${TEXTS[0]}\n`,
    }
    const withLinks = (names) => codes({ 'index.html': links(names), 'small.html': links([small]) }, assets)
    expect(await withLinks(parts)).toEqual([])
    expect(await withLinks(parts.toReversed())).toEqual(['parts-out-of-order'])
    expect(await withLinks(parts.toSpliced(1, 1))).toEqual(['unloaded-part'])
    expect(await withLinks([...parts, own])).toEqual(['part-loaded-twice'])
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

  test('a part that is missing or misplaced is found', async () => {
    expect(await check(parts.toReversed())).toEqual(['parts-out-of-order'])
    expect(await check(parts, { [parts[1]]: null })).toContain('missing-sheet')
    expect(await check(parts.slice(0, 2))).toContain('missing-sheet')
    expect(await check(parts, { 'route-real.js': preloads(keys.slice(1)) })).toEqual(['unloaded-part'])
  })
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
