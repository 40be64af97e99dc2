// Real builds of frameworks and other plugins, each compared with its build without the plugin.
// They are installed apart from the root, by `npm test`: two of them, or all with CSS_SPLITTER_SLOW=1.

import { join } from 'node:path'
import type { Browser } from '@playwright/test'
import { build, type Built } from './hosts/build.ts'
import {
  copiesOfGlobalSheet,
  type Delivery,
  deliveryOf,
  isPart,
  publishedSheets,
  sheetsIn,
} from './hosts/delivery.ts'
import * as fixtures from './hosts/fixtures.ts'
import { EVERYDAY_MODES, keepsWhole, type Mode, MODES, tagIfSlow } from './hosts/modes.ts'
import { type Expected, type Row, ROWS } from './hosts/rows.ts'
import { WHOLE_SHEET } from './hosts/sheets.ts'
import { closePages, type Seen, visit } from './hosts/visit.ts'
import { visitAll } from './hosts/visit-all.ts'
import { expect, type Serve, test } from './support/server.ts'

function expectSamePage(seen: Seen, baseline: Seen) {
  expect(seen.failures).toEqual([])
  const differing = seen.computed.filter((line, index) => line !== baseline.computed[index])
  expect(differing.slice(0, 5)).toEqual([])
  expect(seen.computed.length).toBe(baseline.computed.length)
  // No rule is lost, moved or applied twice.
  expect(seen.selectors.length).toBe(baseline.selectors.length)
  expect(seen.selectors).toEqual(baseline.selectors)
}

function expectDelivery(pages: Seen[], mode: Mode, expected: Delivery | Delivery[]) {
  const deliveries = pages.map((page) => deliveryOf(page, mode))
  if (Array.isArray(expected)) return expect(deliveries).toEqual(expected)
  expect(deliveries[0]).toBe(expected)
  if (expected !== 'unsplit') expect(deliveries).not.toContain('unsplit')
}

function expectNoSpareCopies({ fixture }: Row, mode: Mode, built: Built, baseline: Built) {
  const sheets = publishedSheets(fixture, built)
  const copies = copiesOfGlobalSheet(sheets)
  const { length } = copiesOfGlobalSheet(publishedSheets(fixture, baseline))
  if (!keepsWhole(mode)) return expect(copies.length).toBe(length)
  // The sheet's own file may be published beside its parts, but never as an entry.
  expect(copies.filter(isPart).length).toBeLessThanOrEqual(length)
  expect(copies.filter((css) => !isPart(css)).length).toBeLessThanOrEqual(length)
  expect(sheets.filter(([, css]) => css.includes('@import')).map(([name]) => name)).toEqual([])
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
        expect(page.lateSheets).toEqual([])
        expect(page.computed).toContain('--global0: own')
        expect(page.largestSheet).toBeGreaterThanOrEqual(WHOLE_SHEET)
      }
      return (baseline = { built, pages })
    }

    for (const [mode, [delivery, ...messages]] of Object.entries(row.modes) as [Mode, Expected][]) {
      const tag = tagIfSlow(fixture, Boolean(settings ?? files) || !EVERYDAY_MODES.includes(mode))
      const buildWithPlugin = () =>
        build(fixture, `${title} ${mode}`, { settings, files, options: MODES[mode] })

      if (delivery === 'fails') {
        test(`${mode}: the build fails, and says why`, tag, async () => {
          const { hasFailed, log } = await buildWithPlugin()
          for (const message of messages) expect(log).toMatch(message)
          expect(hasFailed).toBe(true)
        })
        continue
      }

      test(`${mode}: the same page, ${[delivery].flat().join(', ')}`, tag, async ({ browser, serve }) => {
        const without = await baselineOf(browser, serve)
        const built = await buildWithPlugin()
        const pages = await visitAll(browser, serve, row, built)

        pages.forEach((page, index) => expectSamePage(page, without.pages[index]))
        expect(pages.flatMap(({ lateSheets }) => lateSheets)).toEqual([])
        expectDelivery(pages, mode, delivery)

        const warnings = built.log
          .split('\n')
          .filter((line) => /\[(plugin.)?css-splitter|css-splitter left/.test(line))
        expect(warnings).toEqual(messages.map((message) => expect.stringMatching(message)))
        if ([delivery].flat().some((each) => each !== 'unsplit'))
          expectNoSpareCopies(row, mode, built, without.built)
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
      for (const name of Object.keys(bundle)) if (/-2[-.]\\w+\\.css$/.test(name)) delete bundle[name]
    },
  },
}`

const { astro7, svelteKit3, nuxt47, reactRouter, vitePress } = fixtures

for (const fixture of [astro7, svelteKit3, nuxt47, reactRouter, vitePress]) {
  test(`a failed delivery check fails the command of ${fixture.version}`, tagIfSlow(fixture), async () => {
    const options = MODES.default
    const { hasFailed, log } = await build(fixture, 'broken', { options, otherPlugin: DELETES_A_PART })
    expect(log).toContain('The stylesheet was split, but is not delivered.')
    expect(hasFailed).toBe(true)
  })
}

test(
  'the comparison notices a part that is missing, moved or applied twice',
  tagIfSlow(fixtures.singlePage),
  async ({ browser, serve }) => {
    const { singlePage } = fixtures
    const options = MODES.link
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
  },
)
