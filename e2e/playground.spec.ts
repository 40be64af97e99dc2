import { makeFolder, readFolder } from '../test/support/folders.ts'
import { followImports } from '../test/support/judge.ts'
import { buildPlayground } from '../test/support/playground.ts'
import { stylesheetsOf } from '../test/support/vite-app.ts'
import { expect, test } from './support/server.ts'
import { asIe9Reads, computedStyles, differences } from './support/styles.ts'

const [split, unsplit] = [makeFolder(), makeFolder()]

test.beforeAll(async () => {
  await buildPlayground({ split: true, outDir: split })
  await buildPlayground({ split: false, outDir: unsplit })
})

// The unsplit build asks Google for a font.
test.beforeEach(({ page }) => page.route(/^https:/, (route) => route.abort()))

async function stylesOf(page, { url }) {
  await page.goto(url)
  await page.evaluate(() => document.querySelector('#open-view').click())
  await page.waitForSelector('.palette')
  // The list of sheets is the one thing that is meant to differ.
  await page.evaluate(() => {
    for (const cell of document.querySelectorAll('#sheets, .value')) cell.replaceChildren()
    document.body.getBoundingClientRect()
    return document.fonts.ready
  })
  return computedStyles(page)
}

test('computed styles equal those of the unsplit build', async ({ page, serve }) => {
  const expected = await stylesOf(page, await serve(unsplit))
  expect(expected.length).toBeGreaterThan(200)
  expect(differences(expected, await stylesOf(page, await serve(split)))).toEqual([])
})

test("under IE 9's modelled limit the unsplit page loses styles, and the split one does not", async ({
  page,
  serve,
}) => {
  const expected = await stylesOf(page, await serve(unsplit))
  const lost = async (site) =>
    differences(expected, await stylesOf(page, await serve(site, { rewriteCss: asIe9Reads })))
  expect(await lost(unsplit)).toContainEqual(expect.stringMatching(/^div\.card lost box-shadow/))
  expect(await lost(split)).toEqual([])
})

test('the page lists the sheets that were loaded, in order, with their sizes', async ({ page, serve }) => {
  const files = readFolder(split)
  const entry = stylesheetsOf(files['index.html'])[0].slice(2)
  const lazy = Object.keys(files).find((name) => /palette-.*css$/.test(name))
  const row = (name) => [name.slice(7), `${(Buffer.byteLength(files[name]) / 1000).toFixed(1)} kB`]
  const rows = () =>
    page.$$eval('#sheets tr', (rows) =>
      rows.map((row) => [...row.cells].slice(0, 2).map((cell) => cell.textContent)),
    )
  const loaded = [entry, ...followImports(files, entry)]
  await page.goto((await serve(split)).url)
  expect(loaded).toHaveLength(4)
  await expect.poll(rows).toEqual(loaded.map(row))
  await page.click('#open-view')
  await expect.poll(rows).toEqual([...loaded, lazy].map(row))
})

test('fonts and images load, and nothing is asked of another host', async ({ page, serve }) => {
  const site = await serve(split)
  const foreign: string[] = []
  page.on('request', (request) => void (request.url().startsWith(site.url) || foreign.push(request.url())))
  await page.goto(site.url)
  const fonts = () =>
    page.evaluate(() =>
      [...document.fonts].filter((font) => font.status === 'loaded').map((font) => font.family),
    )
  await expect.poll(fonts).toContain('Icons')
  await expect.poll(() => site.answered).toContainEqual(expect.stringMatching(/flags-.*\.png$/))
  expect([site.missing, foreign]).toEqual([[], []])
})
