import { brotliCompressSync, constants, gzipSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { makeFolder } from '../../../test/support/folders.ts'
import { frameworkCss } from '../../../test/support/frameworks.ts'
import { APP, buildApp } from '../../../test/support/vite-app.ts'
import cssSplitter from '../../plugin/src/vite.ts'
import { cli, rules } from './support.ts'

const under = (folder, files) => Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text])
const diff = (old, next, flags = '') =>
  cli(makeFolder(Object.fromEntries([...under('old', old), ...under('new', next)])), `diff old new ${flags}`)
const json = async (old, next) => JSON.parse((await diff(old, next, '--json')).stdout)
const bytes = (files, ...names) => names.reduce((sum, name) => sum + files[name].length, 0)

const SITE = {
  'index.html': `<script type="importmap">{"imports":{"lib":"/shop/lib.js","/shop/view-KEY.js":"/shop/view-Bx3kQz91.js","/shop/other.js":"/shop/unused.js"}}</script>
    <link rel="stylesheet" href="/shop/a.css?v=1"><link rel="stylesheet" href="https://cdn.example/font.css">
    <!--[if lte IE 9]><link rel="stylesheet" href="/shop/unused.css"><![endif]-->
    <script type="module" src="/shop/main.js"></script><script nomodule src="/shop/unused.js"></script>`,
  'a.css': '@import "b.css";',
  'b.css': rules(50),
  'lazy.css': rules(70),
  'unused.css': rules(90),
  'main.js': 'import{a}from"lib";a(()=>import("./view-KEY.js"),["lazy.css"]);register("/shop/sw.js")',
  'lib.js': 'export const a = 1',
  'view-Bx3kQz91.js': 'console.log("view")',
  'sw.js': 'cache(["unused.css"])',
  'unused.js': 'console.log("unused")',
}

test('counts what a current browser loads, through the import map and under the inferred base', async () => {
  const { atOnce, all, changed, unread, bases } = await json(SITE, { ...SITE, 'lazy.css': rules(71) })
  expect(atOnce.new).toMatchObject({
    css: { bytes: bytes(SITE, 'a.css', 'b.css') },
    js: { bytes: bytes(SITE, 'main.js', 'lib.js') },
  })
  expect(all.old).toMatchObject({
    css: { bytes: bytes(SITE, 'a.css', 'b.css', 'lazy.css') },
    js: { bytes: bytes(SITE, 'main.js', 'lib.js', 'view-Bx3kQz91.js') },
  })
  const weight = {
    bytes: rules(71).length,
    gzip: gzipSync(rules(71)).length,
    brotli: brotliCompressSync(rules(71), { params: { [constants.BROTLI_PARAM_QUALITY]: 5 } }).length,
  }
  expect([atOnce.returning.total.bytes, all.returning.total]).toEqual([0, weight])
  expect(changed).toEqual([{ fileName: 'lazy.css', change: 'edited', ...weight }])
  expect([unread, bases]).toEqual([['https://cdn.example/font.css'], ['/shop/', '/shop/']])
})

test('points out the same bytes under a new address, and other bytes under a hashed name', async () => {
  const next = {
    ...SITE,
    'index.html': SITE['index.html'].replace('v=1', 'v=2'),
    'view-Bx3kQz91.js': 'edited()',
  }
  const { code, stdout } = await diff(SITE, next)
  expect(code).toBe(0)
  expect(stdout).toMatch(/^The new build's pages load no split stylesheet/)
  expect(stdout).toContain('A cache may keep the old view-Bx3kQz91.js')
  expect(stdout).toMatch(/a\.css .* renamed, same bytes/)
})

describe('the first line', async () => {
  const css = frameworkCss('Bootstrap 3')
  const build = async (text, plugins = [cssSplitter({ preset: 'cache', maxBytes: '30 kB' })]) =>
    (await buildApp({ ...APP, 'main.css': text }, { plugins })).files
  const [plain, before] = [await build(css, []), await build(css)]

  test('says to keep a split that pays, and measures it against the unsplit stylesheet', async () => {
    const after = await build(`${css}.added{top:0}`)
    expect((await diff(before, after)).stdout).toMatch(
      /^Keep the split, if visitors return: .* on this update/,
    )
    const { split, atOnce } = await json(before, after)
    const unsplit = (await json(plain, await build(`${css}.added{top:0}`, []))).atOnce.returning.css
    expect(split).toMatchObject({ isEstimate: false, update: { split: atOnce.returning.css, unsplit } })
  })

  test('says so when an update changes every part', async () => {
    const after = await build(css.replaceAll('px', 'pt'))
    expect((await diff(before, after)).stdout).toMatch(/^The split does not pay on this update/)
  })

  test('gives an estimate when only the new build is split', async () => {
    const { stdout } = await diff(plain, before)
    expect(stdout).toMatch(/^Keep the split.* about .* on a one-rule edit[^]*That is an estimate/)
  })
})

test.each([
  ['site', 'Name two built folders'],
  ['site nowhere', 'nowhere: error: There is no such folder'],
  ['site/index.html site', 'There is no such folder'],
  ['site empty', 'empty: error: No HTML page was found'],
  ['site site --base /other/', 'give its address to --base'],
  ['site site --base http://[', '--base must be'],
])('"diff %s" is wrong usage', async (args, message) => {
  const folder = makeFolder({ ...Object.fromEntries(under('site', SITE)), 'empty/a.css': '' })
  const { code, stderr } = await cli(folder, `diff ${args}`)
  expect([code, stderr]).toEqual([2, expect.stringContaining(message)])
})

test('a disabled link keeps a lazy stylesheet from being fetched, on that page alone', async () => {
  const marked = {
    ...SITE,
    'index.html': `${SITE['index.html']}<link rel="stylesheet" disabled href="/shop/lazy.css">`,
  }
  const { all } = await json(marked, { ...marked, 'other.html': SITE['index.html'] })
  expect([all.old.css.bytes, all.returning.css.bytes]).toEqual([
    bytes(SITE, 'a.css', 'b.css'),
    bytes(SITE, 'lazy.css'),
  ])
})
