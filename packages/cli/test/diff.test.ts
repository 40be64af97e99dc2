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
const brotli = (text) => brotliCompressSync(text, { params: { [constants.BROTLI_PARAM_QUALITY]: 5 } }).length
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
    brotli: brotli(rules(71)),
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
  expect(stdout).toMatch(/^This update changes no CSS, so splitting saves nothing/)
  expect(stdout).toContain('A cache may keep the old view-Bx3kQz91.js')
  expect(stdout).toMatch(/a\.css .* renamed, same bytes/)
})

test('the JSON fields of two builds set the parts against the unsplit stylesheet, at the same address', async () => {
  const css = frameworkCss('Bootstrap 3')
  const build = async (text, plugins, base = '/') =>
    (await buildApp({ ...APP, 'main.css': text }, { plugins, base })).files
  const plugins = () => [cssSplitter({ preset: 'cache' })]
  const [plain, before] = [await build(css, []), await build(css, plugins())]
  const { split, atOnce } = await json(before, await build(`${css}.added{top:0}`, plugins()))
  const unsplit = (await json(plain, await build(`${css}.added{top:0}`, []))).atOnce.returning.css
  expect(split).toMatchObject({
    isEstimate: false,
    isNew: false,
    update: { split: atOnce.returning.css, unsplit },
  })
  expect((await json(plain, before)).split).toMatchObject({ isEstimate: true, isNew: true })

  const twoSheets = async (text, base) =>
    (
      await buildApp(
        { ...APP, 'main.css': text, 'view.css': css.replaceAll('px', 'pt') },
        { plugins: plugins(), base },
      )
    ).files
  const moved = (await json(await twoSheets(css, '/'), await twoSheets(`${css}.added{top:0}`, '/shop/')))
    .split
  expect([moved.stylesheets, moved.update]).toEqual([2, moved.firstVisit])
})

test('counts the page, and leaves out pages that load nothing', async () => {
  const site = { ...SITE, '404.html': rules(500) }
  const { updates } = await json(site, site)
  const page = brotli(SITE['index.html'])
  expect(updates[0].measured.all).toEqual({ page, js: 0, css: 0, total: page })
})

describe('a backend', () => {
  const manifest = {
    'app.css': { file: 'assets/app.css', isEntry: true },
    'app.js': { file: 'assets/app.js', isEntry: true, imports: ['_lib.js'], dynamicImports: ['view.js'] },
    '_lib.js': { file: 'assets/lib.js', css: ['assets/lib.css'], imports: ['app.js'] },
    'view.js': { file: 'assets/view.js', isDynamicEntry: true },
    'logo.png': { file: 'assets/logo.png', isEntry: true },
  }
  const files = {
    'assets/app.css': rules(50),
    'assets/lib.css': rules(20),
    'assets/app.js': 'import"./lib.js";import("./view.js")',
    'assets/lib.js': 'lib()',
    'assets/view.js': 'view()',
    'assets/logo.png': 'picture',
    'manifest.json': '{"name":"A web app manifest"}',
  }
  const text = JSON.stringify(manifest, null, 2)

  test.each([
    ['.vite/manifest.json', text, {}],
    ['manifest.json', `\uFEFF${text.replaceAll('\n', '\r\n')}`, {}],
    ['my/list.json', text, { 'css-splitter-report.html': '<p>Report' }],
  ])('is read from %s', async (name, content, others) => {
    const build = { ...files, ...others, [name]: content }
    const { atOnce, all, updates } = await json(build, { ...build, 'assets/app.css': rules(51) })
    expect(atOnce.old.total.bytes).toBe(
      bytes(files, 'assets/app.css', 'assets/lib.css', 'assets/app.js', 'assets/lib.js'),
    )
    expect(all.old.total.bytes - atOnce.old.total.bytes).toBe(bytes(files, 'assets/view.js'))
    expect(updates[0].measured.all).toMatchObject({ page: 0, total: brotli(rules(51)) })
  })

  test('gets a range for a lazy file, and never a bare 0 B', async () => {
    const build = { ...files, 'manifest.json': text }
    const { stdout } = await diff(build, { ...build, 'assets/view.js': 'edited()' })
    expect(stdout).toContain(`downloads up to ${brotli('edited()')} B of scripts and CSS`)
    expect(stdout).not.toMatch(/\b0 B/)
  })
})

test.each([
  ['site', 'Name two built folders'],
  ['site nowhere', 'nowhere: error: There is no such folder'],
  ['site/index.html site', 'There is no such folder'],
  ['site empty', 'empty: error: No HTML page was found'],
  ['site broken site', 'broken: error: No HTML page was found, and no Vite manifest'],
  ['site site --base /other/', 'give its URL to --base'],
  ['site site --base http://[', '--base must be'],
])('"diff %s" is wrong usage', async (args, message) => {
  const folder = makeFolder({
    ...Object.fromEntries(under('site', SITE)),
    'empty/a.css': '',
    'broken/manifest.json': '{"a":{"isEntry":tr',
  })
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
