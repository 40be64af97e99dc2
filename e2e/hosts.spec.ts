// Real builds of frameworks and other plugins, each compared with its build without the plugin.
// They are installed apart from the root: run `npm ci` in e2e/hosts.

import { join } from 'node:path'
import type { Browser } from '@playwright/test'
import { readFolder } from '../test/support/folders.ts'
import { build, type Built, startServer } from './hosts/build.ts'
import * as fixtures from './hosts/fixtures.ts'
import { MAX_SELECTORS } from './hosts/sheets.ts'
import { type Seen, visit, type Visit } from './hosts/visit.ts'
import { expect, type Serve, test } from './support/server.ts'

const MODES = {
  default: {},
  link: { load: 'link' },
}

/** How the nested route gets its sheets. `both`: as links, but some through an entry. */
type Delivery = 'imports' | 'links' | 'both' | 'unsplit'

interface Row {
  title: string
  fixture: fixtures.Fixture
  settings?: object
  /** The modes to build, each with its delivery and, if there is one, its warning. */
  modes: Partial<Record<keyof typeof MODES, [Delivery, RegExp?]>>
  /** Visits beyond `VISITS`. */
  visits?: Visit[]
  /** Its styles come with its scripts. */
  needsScripts?: boolean
  /** A folder of the build in which no sheet may be left. */
  serverFolder?: string
}

const NESTED = '/base/docs/nested/'
const VISITS: Visit[] = [
  { path: NESTED, scripts: true },
  { path: NESTED, scripts: false },
  { path: '/base/', scripts: true, navigates: true },
]
const ON_DEMAND: Visit[] = [{ path: '/base/docs/live/', scripts: false }]

const SPLITS: Row['modes'] = { default: ['imports'], link: ['links'] }
const MOSTLY_LINKS: Row['modes'] = { default: ['imports'], link: ['both'] }
const leftWhole = (warning: RegExp): Row['modes'] => ({
  default: ['unsplit', warning],
  link: ['unsplit', warning],
})
const STEPS_ASIDE = leftWhole(/leaves no CSS files/)

const { astro5, astro7, svelteKit2, svelteKit3, singlePage, withAstroServer } = fixtures

const ROWS: Row[] = [
  { title: 'Nuxt 4.4', fixture: fixtures.nuxt44, modes: SPLITS },
  { title: 'Nuxt 4.7', fixture: fixtures.nuxt47, modes: SPLITS },
  { title: 'Astro 5', fixture: astro5, modes: MOSTLY_LINKS },
  { title: 'Astro 7', fixture: astro7, modes: MOSTLY_LINKS },
  ...[astro5, astro7].map((fixture) => ({
    title: `${fixture.version} with a server, never inlining`,
    fixture: withAstroServer(fixture),
    settings: { server: true, inlineStylesheets: 'never' },
    modes: MOSTLY_LINKS,
    visits: ON_DEMAND,
  })),
  {
    title: 'Astro 7, always inlining',
    fixture: astro7,
    settings: { inlineStylesheets: 'always' },
    modes: leftWhole(/Astro inlines/),
  },
  {
    title: 'Astro 7 with one sheet',
    fixture: astro7,
    settings: { cssCodeSplit: false },
    modes: { link: ['imports'] },
  },
  { title: 'SvelteKit 3', fixture: svelteKit3, modes: SPLITS, visits: ON_DEMAND },
  ...[svelteKit2, svelteKit3].map((fixture) => ({
    title: `${fixture.version}, inlining small sheets`,
    fixture,
    settings: { inlineStyleThreshold: 4096 },
    modes: SPLITS,
    visits: ON_DEMAND,
  })),
  {
    title: 'SvelteKit 3, inlining large sheets',
    fixture: svelteKit3,
    settings: { inlineStyleThreshold: 100_000 },
    modes: leftWhole(/SvelteKit inlines/),
  },
  {
    title: 'SvelteKit 3 as one file',
    fixture: svelteKit3,
    settings: { bundleStrategy: 'inline' },
    modes: STEPS_ASIDE,
  },
  {
    title: 'React Router 7',
    fixture: fixtures.reactRouter,
    modes: MOSTLY_LINKS,
    serverFolder: 'build/server',
  },
  { title: 'VitePress 1', fixture: fixtures.vitePress, modes: SPLITS },
  { title: 'Laravel', fixture: fixtures.laravel, settings: { config: 'laravel' }, modes: MOSTLY_LINKS },
  {
    title: 'vite-plugin-singlefile',
    fixture: singlePage,
    settings: { config: 'singlefile' },
    modes: STEPS_ASIDE,
  },
  ...[false, true].map((relativeCSSInjection) => ({
    title: `vite-plugin-css-injected-by-js, relativeCSSInjection ${relativeCSSInjection}`,
    fixture: singlePage,
    settings: { config: 'injected', options: { relativeCSSInjection } },
    modes: STEPS_ASIDE,
    needsScripts: true,
  })),
  {
    title: 'vite-plugin-lib-inject-css',
    fixture: fixtures.library,
    settings: { config: 'library' },
    modes: SPLITS,
    needsScripts: true,
  },
]

async function visitAll(browser: Browser, serve: Serve, row: Row, built: Built) {
  const { fixture, visits = [], needsScripts } = row
  expect(built.hasFailed, built.log).toBe(false)
  const site = fixture.server
    ? await startServer(fixture, join(built.folder, fixture.server))
    : { ...(await serve(fixtures.siteOf(fixture, built.folder))), stop() {} }
  try {
    const wanted = [...VISITS, ...visits].filter(({ scripts }) => scripts || !needsScripts)
    return await Promise.all(wanted.map((each) => visit(browser, site.url, each)))
  } finally {
    site.stop()
  }
}

function expectSamePage(seen: Seen, baseline: Seen) {
  expect(seen.failures).toEqual([])
  const differing = seen.computed.filter((line, index) => line !== baseline.computed[index])
  expect(differing.slice(0, 5)).toEqual([])
  // No rule is lost, moved or applied twice.
  expect(seen.selectors.length).toBe(baseline.selectors.length)
  expect(seen.selectors).toEqual(baseline.selectors)
}

function deliveryOf({ largestSheet, imports, linkedParts }: Seen): Delivery {
  if (largestSheet > MAX_SELECTORS) return 'unsplit'
  if (imports === 0) return 'links'
  return linkedParts > 0 ? 'both' : 'imports'
}

const sheetsIn = (folder: string) =>
  Object.entries(readFolder(folder)).filter(([name]) => name.endsWith('.css'))

/** How many times a build publishes the first rule of the sheet that every page has. */
function copiesOfGlobalSheet({ fixture }: Row, { folder }: Built) {
  return sheetsIn(join(folder, fixture.published)).filter(([, css]) => css.includes('.global0)')).length
}

test.describe.configure({ mode: 'parallel', timeout: 600_000 })

for (const row of ROWS) {
  test.describe(row.title, () => {
    // One worker runs a row's tests, so that they share a baseline.
    test.describe.configure({ mode: 'default' })
    const { title, fixture, settings } = row
    let baseline: { built: Built; pages: Seen[] }

    async function baselineOf(browser: Browser, serve: Serve) {
      if (baseline) return baseline
      const built = await build(fixture, `${title} without`, { settings })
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
        const built = await build(fixture, `${title} ${mode}`, { settings, options })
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
