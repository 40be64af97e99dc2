import { existsSync } from 'node:fs'
import { join } from 'node:path'
import cssSplitter from 'css-splitter/vite'
import { compression } from 'vite-plugin-compression2'
import { sri } from 'vite-plugin-sri3'
import { makeFolder, writeFiles } from '../test/support/folders.ts'
import { frameworkCss } from '../test/support/frameworks.ts'
import { tagsFor, TEMPLATES } from '../test/support/templates.ts'
import { buildApp, page as pageWith } from '../test/support/vite-app.ts'
import { walkThrough } from './support/applied-css.ts'
import { expect, test } from './support/server.ts'

const APP = {
  'index.html': pageWith('<p class="main route"></p><script type="module" src="/main.js"></script>'),
  'main.js': "import './main.css'\nwindow.routes = Promise.all([import('./route.js'), import('./small.js')])",
  'main.css': `${frameworkCss('Bootstrap 5')}\n.main{order:1}`,
  'route.js': "import './route.css'\nexport default () => import('./small.js')",
  'route.css': `${frameworkCss('Bulma')}\n.route{z-index:1}`,
  'small.js': "import './small.css'\nexport default 1",
  'small.css': '.route{flex-grow:1}',
}

const headers = (path: string) => ({
  'cache-control': path.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-cache',
})

test('with a warm HTTP cache, a one-rule edit fetches the page and the changed part alone', async ({
  page,
  serve,
}) => {
  const root = makeFolder(APP)
  const published = {}
  const site = await serve(published, { headers })

  async function deployAndVisit() {
    const config = { plugins: [cssSplitter({ preset: 'cache' })], build: { chunkImportMap: true } }
    for (const name of Object.keys(published)) delete published[name]
    Object.assign(published, (await buildApp(root, config)).files)
    await page.goto('about:blank')
    await page.goto(`${site.url}/`)
    await page.evaluate('routes')
    return site.answered.splice(0)
  }

  expect((await deployAndVisit()).filter((path) => path.endsWith('.css')).length).toBeGreaterThan(10)
  for (const [name, property] of [
    ['main.css', 'order'],
    ['route.css', 'z-index'],
    ['small.css', 'flex-grow'],
  ]) {
    writeFiles(root, { [name]: APP[name].replace(/1\}$/, '7}') })
    const fetched = await deployAndVisit()
    expect(fetched).toEqual(['/index.html', expect.stringMatching(/\.css$/)])
    expect(published[fetched[1].slice(1)].length).toBeLessThan(APP[name].length / 4 + 20)
    await expect(page.locator('p')).toHaveCSS(property, '7')
  }
  expect(site.missing).toEqual([])
})

test('that holds with integrity, precompressed files, and a script that sets the same style inline', async ({
  page,
  serve,
}) => {
  const inline = "document.body.style.cssText = 'order:1;z-index:1;'"
  const app = {
    ...APP,
    'main.js': `${APP['main.js']}\n${inline}`,
    'route.js': `${APP['route.js']}\n${inline}`,
  }
  const [root, outDir] = [makeFolder(app), makeFolder()]
  const site = await serve(outDir, { headers, isPrecompressed: true })

  async function deployAndVisit() {
    const plugins = [
      cssSplitter({ preset: 'cache' }),
      sri(),
      compression({ algorithms: ['brotliCompress'], logLevel: 'silent' }),
    ]
    await buildApp(root, { plugins, build: { outDir, chunkImportMap: true, sourcemap: true } })
    await page.goto('about:blank')
    const response = await page.goto(`${site.url}/`)
    expect(response!.headers()['content-encoding']).toBe('br')
    await expect(page.locator('script[type=module][integrity]')).toHaveCount(1)
    await page.evaluate('routes')
    return site.answered.splice(0)
  }

  await deployAndVisit()
  for (const [name, property] of [
    ['main.css', 'order'],
    ['route.css', 'z-index'],
  ]) {
    writeFiles(root, { [name]: app[name].replace(/1\}$/, '7}') })
    const fetched = await deployAndVisit()
    expect(fetched).toEqual(['/index.html', expect.stringMatching(/\.css$/)])
    expect(existsSync(join(outDir, `${fetched[1]}.br`))).toBe(true)
    await expect(page.locator('p')).toHaveCSS(property, '7')
  }
  expect(site.missing).toEqual([])
})

for (const template of Object.keys(TEMPLATES) as (keyof typeof TEMPLATES)[]) {
  test(`with linkInputs and the template ${template}, a page has the same rules, and an edit fetches one part`, async ({
    page,
    serve,
  }) => {
    // One script and the lazy route both import the input too.
    const root = makeFolder({
      'app.css': APP['main.css'],
      'app.js': "window.steps = [() => import('./route.js')]",
      'other.js': "import './app.css'\nwindow.steps = [() => import('./route.js')]",
      'route.js': "import './app.css'\nimport './small.css'\nexport default 1",
      'small.css': APP['small.css'],
    })
    const published = {}
    const site = await serve(published, { headers })
    const pages = {
      'input.html': ['app.css', 'app.js'],
      'both.html': ['app.css', 'other.js'],
      'lazy.html': ['app.js'],
    }

    async function deploy(plugins) {
      const input = ['app.css', 'app.js', 'other.js'].map((name) => join(root, name))
      const { files } = await buildApp(root, { plugins, build: { manifest: true, rollupOptions: { input } } })
      const manifest = JSON.parse(files['.vite/manifest.json'])
      for (const name of Object.keys(published)) delete published[name]
      for (const [name, inputs] of Object.entries(pages))
        files[name] = pageWith('<p class="main"></p>', tagsFor(template, manifest, inputs))
      Object.assign(published, files)
      await page.goto('about:blank')
      await page.goto(`${site.url}/input.html`)
      return site.answered.splice(0)
    }
    const withPlugin = () => deploy([cssSplitter({ preset: 'cache', linkInputs: true })])
    const rulesOfPages = () =>
      walkThrough(
        page,
        Object.keys(pages).map((name) => `/${name}`),
      )

    await deploy([])
    const expected = await rulesOfPages()
    expect((await withPlugin()).filter((path) => path.endsWith('.css')).length).toBeGreaterThan(5)
    expect(await rulesOfPages()).toEqual(expected)

    site.answered.splice(0)
    writeFiles(root, { 'app.css': APP['main.css'].replace(/1\}$/, '7}') })
    const fetched = await withPlugin()
    expect(fetched.filter((path) => path.endsWith('.css'))).toHaveLength(1)
    await expect(page.locator('p')).toHaveCSS('order', '7')
    expect(site.missing).toEqual([])
  })
}
