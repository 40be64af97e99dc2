import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import cssSplitter from 'css-splitter/vite'
import { sri } from 'vite-plugin-sri3'
import { ROOT } from '../test/support/folders.ts'
import { APP, asIe9Sees, buildApp, LIMIT, page as html, sheet } from '../test/support/vite-app.ts'
import { testInBothBrowsers } from './support/browsers.ts'
import { expect, test } from './support/server.ts'
import { asIe9Reads } from './support/styles.ts'

const zIndexOf = (page, selector) => page.$eval(selector, (element) => getComputedStyle(element).zIndex)
const sheetsIn = (paths) => paths.filter((path) => path.endsWith('.css'))

test('a nonce-only CSP lets the page and a lazy view have their styles', async ({ page, serve }) => {
  const { files } = await buildApp(APP, { plugins: [cssSplitter(LIMIT)], html: { cspNonce: 'abc' } })
  const site = await serve(files, { headers: () => ({ 'content-security-policy': "style-src 'nonce-abc'" }) })
  await page.goto(site.url)
  expect(await zIndexOf(page, '.m24')).toBe('25')
  expect(await page.evaluate('openView()')).toBe('15')
})

test('a page under COEP has its styles from a CDN', async ({ page, serve }) => {
  const headers = { 'cross-origin-embedder-policy': 'require-corp' }
  const onCdn = {}
  const cdn = await serve(onCdn)
  const { files } = await buildApp(APP, {
    plugins: [cssSplitter(LIMIT)],
    base: `${cdn.url}/`,
    preview: { headers },
  })
  Object.assign(onCdn, files)
  await page.goto((await serve(files, { headers: () => headers })).url)
  expect(await zIndexOf(page, '.m24')).toBe('25')
  expect(await page.evaluate('openView()')).toBe('15')
})

test("every part is asked for with renderBuiltUrl's query", async ({ page, serve }) => {
  const experimental = { renderBuiltUrl: (name) => `/${name}?dpl=1&a=b` }
  const { files } = await buildApp(APP, { plugins: [cssSplitter(LIMIT)], experimental })
  const queries = []
  page.on(
    'request',
    (request) => request.url().includes('.css') && queries.push(new URL(request.url()).search),
  )
  await page.goto((await serve(files)).url)
  expect(await zIndexOf(page, '.m24')).toBe('25')
  expect(queries).toEqual(Array(4).fill('?dpl=1&a=b'))
})

test('a script that enables a disabled link gets the whole sheet, and one load event', async ({
  page,
  serve,
}) => {
  const link =
    '<link rel="stylesheet" disabled href="/main.css" onload="window.loads = (window.loads ?? 0) + 1">'
  const app = { 'index.html': html('<p class="m24"></p>', link), 'main.css': APP['main.css'] }
  const { files } = await buildApp(app, { plugins: [cssSplitter({ ...LIMIT, load: 'link' })] })
  await page.goto((await serve(files)).url)
  await page.$eval('link', (element: HTMLLinkElement) => (element.disabled = false))
  await expect(page.locator('p')).toHaveCSS('z-index', '25')
  await expect.poll(() => page.evaluate('window.loads')).toBe(1)
})

test('media parts apply at their widths, in the page and in a lazy view', async ({ page, serve }) => {
  const wide = (prefix) => `.${prefix}0{z-index:77}@media (min-width:700px){${sheet(prefix, 9)}}.after{top:0}`
  const app = { ...APP, 'main.css': wide('m'), 'view.css': wide('v') }
  const { files } = await buildApp(app, { plugins: [cssSplitter({ media: 100 })] })
  await page.setViewportSize({ width: 400, height: 600 })
  await page.goto((await serve(files)).url)
  expect(await page.$$eval('link[media]', (links) => links.length)).toBe(1)
  expect([await zIndexOf(page, '.m0'), await page.evaluate('openView()')]).toEqual(['77', '77'])
  await page.setViewportSize({ width: 900, height: 600 })
  await expect(page.locator('.m0')).toHaveCSS('z-index', '1')
  await expect(page.locator('.v0')).toHaveCSS('z-index', '1')
})

test.describe("load: 'conditional'", () => {
  // The inner view imports the entry script, so Vite lists the page's own sheet among its preloads.
  const app = {
    ...APP,
    'shared.js': "import './main.css'\nexport const shared = Math.random()",
    'main.js':
      "import { shared } from './shared.js'\nconsole.log(shared)\nwindow.openView = () => import('./view.js').then((view) => view.open())",
    'view.js': "import './view.css'\nexport const open = () => import('./inner.js').then(() => true)",
    'inner.js': "import { shared } from './shared.js'\nconsole.log(shared)",
    'view.css': `${APP['view.css']}.m24{z-index:99}`,
  }

  for (const base of ['/', './']) {
    testInBothBrowsers(
      `a modern browser makes one request, and a view keeps its place, with base ${base}`,
      async ({ page, serve }) => {
        const { files } = await buildApp(app, {
          base,
          plugins: [cssSplitter({ ...LIMIT, load: 'conditional' }), sri()],
        })
        expect(files['index.html']).toContain('disabled')
        const site = await serve(files)
        await page.goto(site.url)
        expect(await zIndexOf(page, '.m24')).toBe('25')
        expect(sheetsIn(site.answered)).toEqual([expect.stringContaining('-whole-')])
        await page.evaluate('openView()')
        expect(await zIndexOf(page, '.m24')).toBe('99')
        expect(sheetsIn(site.answered).filter((path) => !path.includes('/view-'))).toHaveLength(1)
        expect(site.missing).toEqual([])
      },
    )
  }

  test('the page as IE 9 reads it has all its styles, and `check` finds nothing', async ({ page, serve }) => {
    const big = {
      ...app,
      'main.css': sheet('m', 9000),
      'index.html': APP['index.html'].replace('m24', 'm8999'),
    }
    const { files, outDir } = await buildApp(big, {
      plugins: [cssSplitter({ load: 'conditional', legacy: true }), sri()],
    })
    // IE knows no integrity.
    const asIe9 = asIe9Sees(files['index.html']).replace(/ integrity="[^"]*"/g, '')
    await page.goto((await serve({ ...files, 'index.html': asIe9 }, { rewriteCss: asIe9Reads })).url)
    expect(await zIndexOf(page, '.m8999')).toBe('9000')

    const printed = execFileSync(process.execPath, [join(ROOT, 'dist/bin.js'), 'check', outDir, '--json'], {
      encoding: 'utf8',
    })
    expect(JSON.parse(printed).findings).toEqual([])
  })
})
