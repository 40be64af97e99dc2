import cssSplitter from 'css-splitter/vite'
import { makeFolder, writeFiles } from '../test/support/folders.ts'
import { frameworkCss } from '../test/support/frameworks.ts'
import { buildApp, page as pageWith } from '../test/support/vite-app.ts'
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
