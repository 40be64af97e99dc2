import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import legacy from '@vitejs/plugin-legacy'
import { parse } from 'acorn'
import cssSplitter from 'css-splitter/vite'
import { makeFolder, ROOT } from '../test/support/folders.ts'
import { examplesOf } from '../test/support/repository.ts'
import { APP, asIe9Sees, buildApp, LIMIT, only, page as html, sheet } from '../test/support/vite-app.ts'
import { expect, test } from './support/server.ts'
import { asIe9Reads } from './support/styles.ts'

for (const base of ['/', './']) {
  test(`a legacy bundle adds ordered style elements, with base ${base}`, async ({ page, serve }) => {
    const last = '.m0{height:9px;background:url(./dot.svg)}.m0:after{content:"</script>\\"\u2028${x}`"}'
    const app = {
      ...APP,
      'main.css': APP['main.css'] + last,
      'dot.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
    }
    const plugins = [
      legacy({ targets: ['ie 11'], renderModernChunks: false }),
      cssSplitter({ ...LIMIT, legacy: true }),
    ]
    const site = await serve((await buildApp(app, { base, plugins, build: { assetsInlineLimit: 0 } })).files)
    await page.goto(site.url)
    await page.waitForFunction('window.openView')
    expect(await page.evaluate('openView()')).toBe('15')
    const firstRules = await page.$$eval('style', (all) =>
      all.map(({ sheet }) => sheet.cssRules[0].selectorText),
    )
    expect(firstRules).toEqual(['.m0', '.m10', '.m20', '.v0', '.v10'])
    expect(await page.$eval('.m0', (element) => getComputedStyle(element, ':after').content)).toBe(
      '"</script>\\"\u2028${x}`"',
    )
    await expect.poll(() => site.answered).toContainEqual(expect.stringMatching(/dot-.*\.svg$/))
  })
}

test("the docs' recipe gives an ES5 script and CSS that survives IE 9's modelled limit", async ({
  page,
  serve,
}) => {
  const recipe = examplesOf('docs/old-browsers.md', 'js').find((code) =>
    code.startsWith('// vite.config.js'),
  )!
  const root = makeFolder({
    'vite.config.mjs': recipe,
    'index.html': html('<p class="m8999"></p><script type="module" src="/main.js"></script>'),
    'main.css': `.hack{*zoom:1}\n${sheet('m', 9000)}`,
    'main.js': `import './main.css'
      class Greeter { name = 'IE'; greet = (...words) => \`\${words.join(' ')} \${this?.name}\` }
      const { greet } = new Greeter()
      document.querySelector('p').textContent = greet('Hello', 'old')`,
  })
  symlinkSync(join(ROOT, 'node_modules'), join(root, 'node_modules'), 'junction')
  const { files, warnings } = await buildApp(root, {
    configFile: join(root, 'vite.config.mjs'),
    configLoader: 'native',
  })
  expect(warnings).toEqual([])
  expect(parse(files[only(files, /\.js$/)], { ecmaVersion: 5 }).sourceType).toBe('script')
  expect(() => parse('() => 1', { ecmaVersion: 5 })).toThrow()
  expect(files['index.html']).not.toContain('module')
  expect(files[only(files, /-1-.*css$/)]).toContain('*zoom:1')

  await page.goto(
    (await serve({ ...files, 'index.html': asIe9Sees(files['index.html']) }, { rewriteCss: asIe9Reads })).url,
  )
  await expect(page.locator('p')).toHaveText('Hello old IE')
  await expect(page.locator('p')).toHaveCSS('z-index', '9000')
})
