import { gzipSync } from 'node:zlib'
import cssSplitter from 'css-splitter/vite'
import { frameworkCss } from '../test/support/frameworks.ts'
import { followImports } from '../test/support/judge.ts'
import { APP, buildApp, entryOf, LIMIT, sheet } from '../test/support/vite-app.ts'
import { expect, test } from './support/server.ts'

const MARKUP = '<img src=x onerror=alert(1)>'

async function openReport(page, serve) {
  const app = {
    ...APP,
    'main.css': `@media print{\n${sheet('m', 10)}\n[a="${MARKUP}"]{top:0}\n${sheet('n', 12)}}\n..x[a="</pre>${MARKUP}"]{top:0}`,
  }
  const options = {
    ...LIMIT,
    maxImports: 2,
    report: true,
    outputPartNamePattern: `{fileName}-{index}${MARKUP}.css`,
  }
  const { files } = await buildApp(app, { plugins: [cssSplitter(options)], build: { cssMinify: false } })
  const site = await serve(files)
  await page.goto(`${site.url}/css-splitter-report.html`)
  return { files, site, section: page.locator('section', { hasText: entryOf(files, 'index') }) }
}

test('the report shows the tree, the bars, the cuts and the warnings, with all input as text', async ({
  page,
  serve,
}) => {
  const { files, site, section } = await openReport(page, serve)
  const parts = followImports(files, entryOf(files, 'index'))
  await expect(section.locator('.part .name')).toHaveText(parts.map((name) => name.slice(7)))
  await expect(section.locator('ol ol ol .part')).toHaveCount(2)

  const first = section.locator('.part').first()
  await expect(first.locator('.facts')).toHaveText(`gzip ${gzipSync(files[parts[0]]).length} B`)
  await expect(section.locator('.contents')).toHaveText([
    '.m0 to .m9 · source lines 1–11',
    `[a="${MARKUP}"] to .n8 · source lines 12–21`,
    `.n9 to ..x[a="</pre>${MARKUP}"] · source lines 22–25`,
  ])
  await expect(first.locator('.cut')).toHaveText('Ends inside @media print.')
  await expect(page.locator('.reason')).toHaveText(
    '3 cuts were made at the last safe place within maxSelectors.',
  )
  const filled = await section
    .locator('[data-unit=selectors] .track')
    .evaluateAll((tracks) =>
      tracks.map((track) => (track.firstChild.offsetWidth / track.offsetWidth).toFixed(1)),
    )
  expect(filled).toEqual(['1.0', '1.0', '0.4'])

  await expect(section.locator('.warnings pre')).toContainText(`</pre>${MARKUP}`)
  await expect(page.locator('img, script')).toHaveCount(0)
  expect([site.answered, site.missing]).toEqual([['/css-splitter-report.html'], []])
})

test('the report of a minified app names selectors, gives a reason once and folds small stylesheets', async ({
  page,
  serve,
}) => {
  const views = ['a', 'b', 'c']
  const app = {
    'index.html': APP['index.html'],
    'main.js': `import './main.css'\nwindow.views = [${views.map((name) => `() => import('./${name}.js')`)}]`,
    'main.css': `.first{top:0}${frameworkCss('Bulma').replace(/@charset.*/, '')}.last{top:0}@keyframes z{to{top:0}}`,
  }
  for (const name of views)
    Object.assign(app, {
      [`${name}.js`]: `import './${name}.css'\nexport default 1`,
      [`${name}.css`]: sheet(name, 3),
    })
  const { files } = await buildApp(app, { plugins: [cssSplitter({ preset: 'cache', report: true })] })
  await page.goto(`${(await serve(files)).url}/css-splitter-report.html`)

  const contents = await page.locator('.contents').allTextContents()
  expect([contents[0], contents.at(-1)]).toEqual([
    expect.stringMatching(/^\.first to /),
    expect.stringMatching(/ to \.last$/),
  ])
  await expect(page.getByText('saves more on updates')).toHaveText([
    new RegExp(`^${contents.length - 1} cuts were made`),
  ])
  await expect(page.locator('h2')).toHaveCount(1)
  await page.getByText('3 small stylesheets, not split').click()
  await expect(page.locator('details .name')).toHaveText(views.map((name) => entryOf(files, name)))
})

test('the report gives each query, and the bytes that block a phone and a desktop', async ({
  page,
  serve,
}) => {
  const queries = ['(width < 600px)', '(min-width: 1000px)', 'print']
  const runs = queries.map((query, index) => `@media ${query}{${sheet(`q${index}-`, 4 + 2 * index)}}`)
  const app = { ...APP, 'main.css': `.base{top:0}${runs.join('')}` }
  const plugins = [cssSplitter({ media: 50, report: true })]
  const { files } = await buildApp(app, { plugins, build: { cssMinify: false } })
  await page.goto(`${(await serve(files)).url}/css-splitter-report.html`)

  await expect(page.locator('.media')).toHaveText(queries.map((query) => `media="${query}"`))
  const [base, narrow, wide] = followImports(files, entryOf(files, 'index')).map((name) => files[name].length)
  await expect(page.locator('[data-device=phone] b')).toHaveText(`${base + narrow} B`)
  await expect(page.locator('[data-device=desktop] b')).toHaveText(`${base + wide} B`)
})

/** https://www.w3.org/TR/WCAG22/#dfn-relative-luminance */
function luminance(colour: string) {
  const channels = colour.match(/\d+/g)!.map((value) => +value / 255)
  const [red, green, blue] = channels.map((value) =>
    value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4,
  )
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue
}

for (const colorScheme of ['light', 'dark'] as const) {
  test(`the report is readable in ${colorScheme}, on a phone too`, async ({ page, serve }) => {
    await page.emulateMedia({ colorScheme })
    await page.setViewportSize({ width: 375, height: 700 })
    const { section } = await openReport(page, serve)
    const card = luminance(await section.evaluate((element) => getComputedStyle(element).backgroundColor))
    const inks = await section
      .locator('*')
      .evaluateAll((all) => all.map((element) => getComputedStyle(element).color))
    expect(card > 0.5).toBe(colorScheme === 'light')
    for (const ink of [...new Set(inks)].map(luminance)) {
      expect((Math.max(ink, card) + 0.05) / (Math.min(ink, card) + 0.05)).toBeGreaterThan(4.5)
    }
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375)
  })
}
