import cssSplitter from 'css-splitter/vite'
import { sri } from 'vite-plugin-sri3'
import { followImports } from '../test/support/judge.ts'
import { APP, buildApp, entryOf, LIMIT, only, page as html, sheet } from '../test/support/vite-app.ts'
import { testInBothBrowsers } from './support/browsers.ts'
import { expect } from './support/server.ts'

const zIndex = (page, selector) => page.$eval(selector, (element) => getComputedStyle(element).zIndex)
const cssOf = ({ answered }) => answered.filter((path) => path.endsWith('.css'))

/** Element n is set by rules n and n + 1, so any two neighbours out of order show. */
const LADDER = {
  'index.html': html(
    Array.from({ length: 11 }, (_, n) => `<p class="r${n} r${n + 1}"></p>`).join(''),
    '<link rel="stylesheet" href="/main.css">',
  ),
  'main.css': sheet('r', 12),
}
const IN_ORDER = Array.from({ length: 11 }, (_, n) => String(n + 2))
const ladder = (page) => page.$$eval('p', (all) => all.map((element) => getComputedStyle(element).zIndex))

for (const [name, options] of Object.entries({
  imports: {},
  'a tree three levels deep': { maxImports: 3 },
  links: { load: 'link' },
})) {
  testInBothBrowsers(`order holds through ${name} when early parts arrive last`, async ({ page, serve }) => {
    const { files } = await buildApp(LADDER, { plugins: [cssSplitter({ maxSelectors: 1, ...options })] })
    const parts = followImports(files, entryOf(files, 'index')).map((part) => `/${part}`)
    // Each of the first three parts waits for all that follow it.
    const early = parts.slice(0, 3)
    const site = await serve(files, {
      hold: (path, { whenAnswered }) =>
        early.includes(path) ? whenAnswered(parts.slice(parts.indexOf(path) + 1)) : undefined,
    })
    await page.goto(site.url)
    expect(parts).toHaveLength(12)
    expect(cssOf(site).slice(-3)).toEqual(early.toReversed())
    expect(await ladder(page)).toEqual(IN_ORDER)
    if (!options.maxImports) return
    const depth = await page.evaluate(() => {
      const depthOf = (sheet) =>
        Math.max(
          0,
          ...[...sheet.cssRules].map((rule) => (rule.styleSheet ? 1 + depthOf(rule.styleSheet) : 0)),
        )
      return depthOf(document.styleSheets[0])
    })
    expect(depth).toBe(3)
  })
}

testInBothBrowsers('the check on order fails when two imports are swapped', async ({ page, serve }) => {
  const { files } = await buildApp(LADDER, { plugins: [cssSplitter({ maxSelectors: 1 })] })
  const entry = entryOf(files, 'index')
  await page.goto((await serve({ ...files, [entry]: files[entry].replace(/(.*\n)(.*\n)/, '$2$1') })).url)
  expect(await ladder(page)).not.toEqual(IN_ORDER)
})

for (const load of ['import', 'link'] as const) {
  testInBothBrowsers(
    `load: ${load}: a lazy view runs only after all its parts apply, and nothing loads twice`,
    async ({ page, serve }) => {
      const view = `import './view.css'\nconst seen = ['.v0', '.v14'].map((name) => getComputedStyle(document.querySelector(name)).zIndex)\nexport const read = () => seen`
      const app = {
        ...APP,
        'view.js': view,
        'index.html': APP['index.html'].replace('v0 v14', 'v0"></p><p class="v14'),
      }
      const { files } = await buildApp(app, { base: './', plugins: [cssSplitter({ ...LIMIT, load })] })
      const parts = followImports(files, entryOf(files, 'view')).map((part) => `/${part}`)
      const script = `/${only(files, /view-.*\.js$/)}`
      for (const [held, other] of [parts, parts.toReversed()]) {
        let release
        const released = new Promise((resolve) => (release = resolve))
        const site = await serve(files, { hold: (path) => (path === held ? released : undefined) })
        await page.goto(site.url)
        await page.evaluate('void (window.opened = openView())')
        await site.whenAnswered([other, script])
        // A view that did not wait has all that it needs now, and gets ten frames in which to run.
        await page.evaluate(async () => {
          for (let frame = 0; frame < 10; frame++) await new Promise(requestAnimationFrame)
        })
        release()
        expect(await page.evaluate('opened')).toEqual(['1', '15'])
        await page.evaluate('openView()')
        expect(new Set(cssOf(site)).size).toBe(cssOf(site).length)
        expect(cssOf(site)).toHaveLength(load === 'link' ? 5 : 7)
      }
    },
  )

  testInBothBrowsers(
    `load: ${load}: a page works from a CDN, with an image in its last part`,
    async ({ page, serve }) => {
      const assets = {}
      const cdn = await serve(assets)
      const app = {
        ...APP,
        'main.css': `${APP['main.css']}.m0{height:9px;background:url(./dot.svg)}`,
        'dot.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
      }
      const config = {
        base: `${cdn.url}/`,
        build: { assetsInlineLimit: 0 },
        plugins: [cssSplitter({ ...LIMIT, load })],
      }
      Object.assign(assets, (await buildApp(app, config)).files)
      await page.goto((await serve({ 'index.html': assets['index.html'] })).url)
      expect([await zIndex(page, '.m0'), await page.evaluate('openView()')]).toEqual(['25', '15'])
      expect(cdn.answered).toContainEqual(expect.stringMatching(/dot-.*\.svg$/))
    },
  )

  for (const cssCodeSplit of [true, false]) {
    testInBothBrowsers(
      `load: ${load}, cssCodeSplit: ${cssCodeSplit}: an SRI plugin's hashes hold, in either order`,
      async ({ page, serve }) => {
        for (const order of ['toReversed', 'slice']) {
          const plugins = [sri(), cssSplitter({ ...LIMIT, load })][order]()
          const { files } = await buildApp(APP, { plugins, build: { cssCodeSplit } })
          await page.goto((await serve(files)).url)
          const signed = await page.$$eval('link[rel=stylesheet][integrity]', (links) => links.length)
          expect(signed).toBe(load === 'import' ? 1 : cssCodeSplit ? 3 : 4)
          expect(await zIndex(page, '.m0')).toBe('25')
        }
      },
    )
  }
}

testInBothBrowsers(
  'a sheet that is asked for by ?url, in the page or a worker, applies whole',
  async ({ page, serve }) => {
    const app = {
      ...APP,
      'main.js': `import url from './main.css?url'
      const add = (href) => document.head.append(Object.assign(document.createElement('link'), { rel: 'stylesheet', href }))
      add(url)
      new Worker(new URL('./work.js', import.meta.url)).onmessage = ({ data }) => add(data)`,
      'work.js': "import url from './view.css?url'\npostMessage(url)",
    }
    await page.goto((await serve((await buildApp(app, { plugins: [cssSplitter(LIMIT)] })).files)).url)
    await expect
      .poll(() => Promise.all(['.m0', '.v0'].map((name) => zIndex(page, name))))
      .toEqual(['25', '15'])
  },
)
