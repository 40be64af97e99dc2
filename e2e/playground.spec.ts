import { basename } from 'node:path'
import { makeFolder, readFolder } from '../test/support/folders.ts'
import { buildPlayground } from '../test/support/playground.ts'
import { only, stylesheetsOf } from '../test/support/vite-app.ts'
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

const tableOf = (page) =>
  page.$$eval('#sheets tr', (rows) =>
    rows.map(({ cells: [sheet, rendering, size] }) => ({
      name: sheet.firstChild.textContent,
      media: sheet.querySelector('.query')?.textContent,
      rendering: rendering.textContent,
      size: size.textContent,
    })),
  )

test('the page lists the sheets that were loaded, in order, with their sizes', async ({ page, serve }) => {
  const files = readFolder(split)
  const linked = stylesheetsOf(files['index.html']).map((href) => href.slice('./'.length))
  const lazy = only(files, /palette-.*css$/)
  const row = (name) => ({
    name: basename(name),
    size: `${(Buffer.byteLength(files[name]) / 1000).toFixed(1)} kB`,
  })
  await page.goto((await serve(split)).url)
  expect(linked.length).toBeGreaterThan(3)
  await expect.poll(() => tableOf(page)).toMatchObject(linked.map(row))
  await page.click('#open-view')
  await expect.poll(() => tableOf(page)).toMatchObject([...linked, lazy].map(row))
})

for (const [width, phoneParts] of [
  [390, 'Blocked'],
  [1280, 'Did not block'],
] as const) {
  test(`at ${width} px, the page marks the sheets that blocked rendering`, async ({ page, serve }) => {
    await page.setViewportSize({ width, height: 800 })
    await page.goto((await serve(split)).url)
    await page.waitForSelector('#sheets tr')
    const rows = await tableOf(page)
    const marksOf = (media) => new Set(rows.filter((row) => row.media === media).map((row) => row.rendering))
    expect(marksOf(undefined)).toEqual(new Set(['Blocked']))
    expect(marksOf('only screen and (max-width: 767px)')).toEqual(new Set([phoneParts]))
  })
}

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
