// Real builds of frameworks and other plugins, each compared with its build without the plugin.
// They are installed apart from the root: run `npm ci` in e2e/hosts.

import { join } from 'node:path'
import type { Browser } from '@playwright/test'
import { readFolder } from '../test/support/folders.ts'
import { build, type Built, startServer } from './hosts/build.ts'
import * as fixtures from './hosts/fixtures.ts'
import { type Delivery, MODES, type Row, ROWS, VISITS } from './hosts/rows.ts'
import { MAX_SELECTORS } from './hosts/sheets.ts'
import { closePages, type Seen, visit } from './hosts/visit.ts'
import { expect, type Serve, test } from './support/server.ts'

async function visitAll(browser: Browser, serve: Serve, row: Row, built: Built) {
  const { fixture, visits = VISITS } = row
  expect(built.hasFailed, built.log).toBe(false)
  const site = fixture.server
    ? await startServer(fixture, join(built.folder, fixture.server))
    : { ...(await serve(fixtures.siteOf(fixture, built.folder))), stop() {} }
  try {
    const pages: Seen[] = []
    for (const each of visits) pages.push(await visit(browser, site.url, each))
    return pages
  } finally {
    site.stop()
  }
}

function expectSamePage(seen: Seen, baseline: Seen) {
  expect(seen.failures).toEqual([])
  const differing = seen.computed.filter((line, index) => line !== baseline.computed[index])
  expect(differing.slice(0, 5)).toEqual([])
  expect(seen.computed.length).toBe(baseline.computed.length)
  // No rule is lost, moved or applied twice.
  expect(seen.selectors.length).toBe(baseline.selectors.length)
  expect(seen.selectors).toEqual(baseline.selectors)
}

function deliveryOf({ largestSheet, imports, linkedParts, mediaLinks }: Seen): Delivery {
  if (largestSheet > MAX_SELECTORS) return 'unsplit'
  if (imports === 0) return mediaLinks > 0 ? 'links with media' : 'links'
  return linkedParts > 0 ? 'both' : 'imports'
}

const sheetsIn = (folder: string) =>
  Object.entries(readFolder(folder)).filter(([name]) => name.endsWith('.css'))

/** How many times a build publishes the first rule of the sheet that every page has. */
function copiesOfGlobalSheet({ fixture }: Row, { folder }: Built) {
  return sheetsIn(join(folder, fixture.published)).filter(([, css]) => css.includes('.global0)')).length
}

test.describe.configure({ mode: 'parallel', timeout: 600_000 })
test.afterAll(closePages)

for (const row of ROWS) {
  test.describe(row.title, () => {
    // One worker runs a row's tests, so that they share a baseline.
    test.describe.configure({ mode: 'default' })
    const { title, fixture, settings, files } = row
    let baseline: { built: Built; pages: Seen[] }

    async function baselineOf(browser: Browser, serve: Serve) {
      if (baseline) return baseline
      const built = await build(fixture, `${title} without`, { settings, files })
      const pages = await visitAll(browser, serve, row, built)
      for (const page of pages) {
        expect(page.failures).toEqual([])
        expect(page.computed).toContain('--global0: own')
        expect(page.largestSheet).toBeGreaterThan(MAX_SELECTORS)
      }
      return (baseline = { built, pages })
    }

    for (const [mode, [delivery, warning]] of Object.entries(row.modes)) {
      test(`${mode}: the same page, ${delivery}`, async ({ browser, serve }) => {
        const without = await baselineOf(browser, serve)
        const options = { maxSelectors: MAX_SELECTORS, ...MODES[mode] }
        const built = await build(fixture, `${title} ${mode}`, { settings, files, options })
        const pages = await visitAll(browser, serve, row, built)

        pages.forEach((page, index) => expectSamePage(page, without.pages[index]))
        expect(deliveryOf(pages[0])).toBe(delivery)
        if (delivery !== 'unsplit') expect(pages.map(deliveryOf)).not.toContain('unsplit')

        const warnings = built.log.split('\n').filter((line) => /\[(plugin.)?css-splitter/.test(line))
        expect(warnings).toEqual(warning ? [expect.stringMatching(warning)] : [])
        if (delivery !== 'unsplit')
          expect(copiesOfGlobalSheet(row, built)).toBe(copiesOfGlobalSheet(row, without.built))
        if (row.serverFolder)
          expect(sheetsIn(join(built.folder, row.serverFolder)).map(([name]) => name)).toEqual([])
      })
    }
  })
}

const DELETES_A_PART = `{
  name: 'deletes-a-part',
  generateBundle: {
    order: 'post',
    handler(_, bundle) {
      for (const name of Object.keys(bundle)) if (/-2-\\w+\\.css$/.test(name)) delete bundle[name]
    },
  },
}`

const { astro7, svelteKit3, nuxt47, reactRouter, vitePress } = fixtures

for (const fixture of [astro7, svelteKit3, nuxt47, reactRouter, vitePress]) {
  test(`a failed delivery check fails the command of ${fixture.version}`, async () => {
    const options = { maxSelectors: MAX_SELECTORS }
    const { hasFailed, log } = await build(fixture, 'broken', { options, otherPlugin: DELETES_A_PART })
    expect(log).toContain('The sheet was split, but is not delivered.')
    expect(hasFailed).toBe(true)
  })
}

test('the comparison notices a part that is missing, moved or applied twice', async ({ browser, serve }) => {
  const { singlePage } = fixtures
  const options = { maxSelectors: MAX_SELECTORS, load: 'link' }
  const { folder } = await build(singlePage, 'tampered', { settings: { config: 'plain' }, options })
  const site = fixtures.siteOf(singlePage, folder)
  const html = String(site['base/index.html'])
  const [first, second] = html.match(/<link rel="stylesheet"[^>]*>/g)!
  const see = async (page: string) => {
    const { url } = await serve({ ...site, 'base/index.html': page })
    return visit(browser, url, { path: '/base/', scripts: false })
  }

  const right = await see(html)
  expectSamePage(await see(html), right)
  const missing = html.replace(second, second.replace('.css', '-gone.css'))
  const moved = html.replace(second, '').replace(first, second + first)
  const twice = html.replace(first, first + first)
  for (const page of [missing, moved, twice]) {
    const seen = await see(page)
    expect(() => expectSamePage(seen, right)).toThrow()
  }
})
