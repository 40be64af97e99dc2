// `check` must fail just those pages whose scripts Chromium cannot load, in real builds with Vite's import map.

import { join } from 'node:path'
import type { Page } from '@playwright/test'
import cssSplitter from 'css-splitter/vite'
import { cli } from '../packages/cli/test/support.ts'
import { makeFolder } from '../test/support/folders.ts'
import { buildApp, only, page as pageOf, sheet } from '../test/support/vite-app.ts'
import { expect, type Serve, test } from './support/server.ts'

type Site = Record<string, string>

const HTML = pageOf('<script type="module" src="/main.js"></script>')
const APP = {
  'index.html': HTML,
  'docs/deep.html': HTML,
  'main.js': "import './main.css'\nwindow.openView = () => import('./view.js')",
  'main.css': sheet('m', 25),
  'view.js': "import './view.css'\nwindow.isOpen = true",
  'view.css': sheet('v', 25),
}
const PAGES = ['docs/deep.html', 'index.html']
const MAP = /<script type="importmap">.*?<\/script>/
const mapTag = (map: object) => `<script type="importmap">${JSON.stringify(map)}</script>`

async function build(base: string, options?: object) {
  const root = makeFolder(APP)
  const rollupOptions = { input: PAGES.map((name) => join(root, name)) }
  const plugins = [options && cssSplitter(options)]
  const { files, warnings } = await buildApp(root, {
    base,
    plugins,
    build: { chunkImportMap: true, rollupOptions },
  })
  // Parts this small get a warning of their cost.
  return { files, warnings: warnings.filter((line) => !line.includes('maxBytes')) }
}

const withHomeMap = (site: Site, tag: string) => ({
  ...site,
  'index.html': site['index.html'].replace(MAP, tag),
})
const without = (site: Site, file: string) =>
  Object.fromEntries(Object.entries(site).filter(([name]) => name !== file))

async function findingsIn(site: Site) {
  const { stdout, code } = await cli(makeFolder(site), 'check . --no-ie --json')
  const { findings, warnings } = JSON.parse(stdout)
  expect([code, warnings]).toEqual([findings.length > 0 ? 1 : 0, []])
  return findings
}

/** The message of `check` for each page that it fails, once Chromium has agreed on which they are. */
async function judge(page: Page, serve: Serve, site: Site) {
  const { url } = await serve(site)
  const broken: string[] = []
  for (const name of PAGES) {
    await page.goto(`${url}/${name}`)
    if (!(await page.evaluate('window.openView?.().then(() => true, () => false)'))) broken.push(name)
  }
  const findings = (await findingsIn(site)).filter(({ code }) => code === 'import-map-broken')
  expect(findings.flatMap(({ pages }) => pages)).toEqual(broken)
  return Object.fromEntries(findings.map(({ fileName, message }) => [fileName, message]))
}

const PLUGINS = { 'without the plugin': undefined, 'with parts': { preset: 'cache', maxBytes: 150 } }

for (const [title, options] of Object.entries(PLUGINS)) {
  test.describe(title, () => {
    test('a right site passes, with its pages or without', async ({ page, serve }) => {
      const { files, warnings } = await build('/', options)
      expect(warnings).toEqual([])
      expect(await judge(page, serve, files)).toEqual({})
      expect(await findingsIn(files)).toEqual([])
      expect(await findingsIn(PAGES.reduce(without, files))).toEqual([])
    })

    test('a page with no map fails, whether or not importmap.json is there', async ({ page, serve }) => {
      const site = withHomeMap((await build('/', options)).files, '')
      const expected = { 'index.html': expect.stringMatching(/has no import map.*chunkImportMap off/) }
      expect(await judge(page, serve, site)).toEqual(expected)
      expect(await findingsIn(site)).toHaveLength(1)
      expect(await judge(page, serve, without(site, 'importmap.json'))).toEqual(expected)
      expect(await findingsIn(without(site, 'importmap.json'))).toHaveLength(1)
    })

    test('a map that lacks a key, or leads to no file, fails', async ({ page, serve }) => {
      const { files } = await build('/', options)
      const lacks = { 'index.html': expect.stringContaining('import map of index.html lacks a key') }
      const ownMap = withHomeMap(files, mapTag({ imports: { vue: '/vue.js' } }))
      expect(await judge(page, serve, ownMap)).toEqual(lacks)
      expect(await findingsIn(ownMap)).toHaveLength(1)

      const { imports } = JSON.parse(files['importmap.json'])
      const onlyScripts = Object.entries(imports).filter(([key]) => key.endsWith('.js'))
      const lacksSheets = withHomeMap(files, mapTag({ imports: Object.fromEntries(onlyScripts) }))
      expect(await judge(page, serve, lacksSheets)).toEqual(lacks)

      const messages = await judge(page, serve, without(files, only(files, /view-.*\.js$/)))
      expect(messages['index.html']).toMatch(/import map of index.html leads to assets\/view-/)
    })

    test('under a relative base, a page in a subfolder fails', async ({ page, serve }) => {
      const { files, warnings } = await build('./', options)
      const message = expect.stringMatching(/import map of docs\/deep.html .* folder.*absolute path/)
      expect(await judge(page, serve, files)).toEqual({ 'docs/deep.html': message })
      expect(await findingsIn(files)).toHaveLength(1)
      // The split is not the cause, so the build passes.
      expect(warnings).toEqual(options ? [message] : [])
    })
  })
}

test('a page may have its keys in a scope, in a second map or from a script', async ({ page, serve }) => {
  const { files } = await build('/')
  const map = JSON.parse(files['importmap.json'])
  const written = `Object.assign(document.createElement('script'), { type: 'importmap', text: '${files['importmap.json']}' })`
  const scoped = withHomeMap(files, mapTag({ scopes: { '/assets/': map.imports } }))
  const second = withHomeMap(files, mapTag({ imports: { vue: 'https://cdn.example/vue.js' } }) + mapTag(map))
  const scripted = withHomeMap(files, `<script>document.head.append(${written})</script>`)
  for (const site of [scoped, second, scripted]) {
    expect(await judge(page, serve, site)).toEqual({})
    expect(await findingsIn(site)).toEqual([])
  }
})

test("a user's own map passes, and so does a page that only names the scripts", async ({ page, serve }) => {
  const { files } = await build('/')
  const imports = {
    vue: 'https://cdn.example/vue.js',
    'lib/': '/vendor/',
    tool: '/vendor/tool-Bx3kQz_1.js',
    '/old/': '/vendor/',
    '/own/chart-Cx3kQz_2.js': 'https://cdn.example/chart.js',
  }
  const html = `${mapTag({ imports })}<script type="module" src="/own/main.js"></script>`
  const site = {
    ...files,
    'index.html': html,
    'own/main.js': `import 'tool'; import 'lib/tool-Bx3kQz_1.js'; import '../old/tool-Bx3kQz_1.js'
      window.openView = async () => "import './sample.js'"
      window.unused = () => [import('vue'), import('./chart-Cx3kQz_2.js')]`,
    'old/tool-Ax3kQz_0.js': '',
    'vendor/tool-Bx3kQz_1.js': '',
    'stats.html': `<script>const sizes = ${JSON.stringify(Object.keys(files))}</script>`,
  }
  expect(await judge(page, serve, site)).toEqual({})
  expect(await findingsIn(site)).toEqual([])
})
