// What a visitor fetches from a site whose service worker precaches the whole build.

import type { Browser } from '@playwright/test'
import { build, type BuildOptions } from './hosts/build.ts'
import { isPart } from './hosts/delivery.ts'
import * as fixtures from './hosts/fixtures.ts'
import { EVERYDAY_MODES, type Mode, MODES, tagIfSlow } from './hosts/modes.ts'
import { SHEETS } from './hosts/sheets.ts'
import { open } from './hosts/visit.ts'
import { expect, type Serve, test } from './support/server.ts'

interface Precacher extends Pick<BuildOptions, 'settings' | 'files'> {
  title: string
  fixture: fixtures.Fixture
  modes: Mode[]
}

function svelteKitWorker(fixture: fixtures.Fixture, importUrls: string) {
  const worker = `${importUrls}
self.addEventListener('install', (event) => event.waitUntil(caches.open('all').then((cache) => cache.addAll(urls))))`
  return {
    fixture: fixtures.withoutSvelteKitServer(fixture),
    files: {
      'src/routes/+layout.js': "export const trailingSlash = 'always'\nexport const prerender = true",
      'src/service-worker.js': worker,
    },
    modes: ['link', 'cache'] satisfies Mode[],
  }
}

const PWA_STRATEGIES: Precacher[] = ['generateSW', 'injectManifest'].map((strategies) => ({
  title: `vite-plugin-pwa, ${strategies}`,
  fixture: fixtures.pwa,
  settings: { strategies },
  modes: ['link', 'paint', 'cache'],
}))

const PRECACHERS: Precacher[] = [
  {
    title: 'SvelteKit 3',
    ...svelteKitWorker(
      fixtures.svelteKit3,
      "import { immutable } from '$app/manifest'\nconst urls = immutable.map(({ path }) => path)",
    ),
  },
  {
    title: 'SvelteKit 2',
    ...svelteKitWorker(fixtures.svelteKit2, "import { build as urls } from '$service-worker'"),
  },
  ...PWA_STRATEGIES,
]

/** Runs in the page. */
async function precachedPaths() {
  const lists = await Promise.all((await caches.keys()).map(async (name) => (await caches.open(name)).keys()))
  return lists.flat().map(({ url }) => new URL(url).pathname)
}

/** Builds the site, and stays on its nested route until the service worker is installed. */
async function firstVisit(browser: Browser, serve: Serve, precacher: Precacher, mode: Mode) {
  const { title, fixture, settings, files } = precacher
  const built = await build(fixture, `${title} precache ${mode}`, { settings, files, options: MODES[mode] })
  expect(built.hasFailed, built.log).toBe(false)
  const content = fixtures.siteOf(fixture, built.folder)
  const site = await serve(content)
  const page = await browser.newPage()
  try {
    const { linked } = await open(page, site.url, { path: '/base/docs/nested/', scripts: true })
    const isInstalled = () =>
      page.evaluate(async () => Boolean((await navigator.serviceWorker.getRegistration())?.active))
    // A worker whose list names a missing file is never installed.
    await expect.poll(async () => site.missing.length > 0 || isInstalled(), { intervals: [50] }).toBe(true)
    const precached = await page.evaluate(precachedPaths)
    const fetched = [...new Set(site.answered)].filter((path) => path.endsWith('.css'))
    const fetchedWith = (text: string) =>
      fetched.filter((path) => String(content[path.slice(1)]).includes(text))
    return { linked, precached, missing: site.missing, fetchedWith }
  } finally {
    await page.close()
  }
}

test.describe.configure({ mode: 'parallel' })

for (const precacher of PRECACHERS) {
  for (const mode of precacher.modes) {
    const tag = tagIfSlow(precacher.fixture, !EVERYDAY_MODES.includes(mode))
    test(
      `${precacher.title}, ${mode}: the parts are precached, and no rule comes in two files`,
      tag,
      async ({ browser, serve }) => {
        const { linked, precached, missing, fetchedWith } = await firstVisit(browser, serve, precacher, mode)
        expect(missing).toEqual([])
        expect(linked.filter(({ css }) => isPart(css)).length).toBeGreaterThan(2)
        expect(precached).toEqual(expect.arrayContaining(linked.map(({ path }) => path)))
        for (const rule of ['.global0)', '.route0)']) expect(fetchedWith(rule)).toHaveLength(1)
      },
    )
  }
}

for (const precacher of PWA_STRATEGIES) {
  test(
    `${precacher.title}, ie: a modern browser links no part, and all that it needs is precached`,
    tagIfSlow(precacher.fixture),
    async ({ browser, serve }) => {
      const { linked, precached, missing, fetchedWith } = await firstVisit(browser, serve, precacher, 'ie')
      expect(missing).toEqual([])
      expect(linked.filter(({ css }) => isPart(css))).toEqual([])
      expect(linked.filter(({ css }) => css.includes('.global0)'))).toHaveLength(1)
      // The lazy route's stylesheet is an entry, which is no use offline without its parts.
      expect(fetchedWith('.route0)')).toHaveLength(1)
      const needed = [...linked.map(({ path }) => path), ...fetchedWith('.route')]
      expect(precached).toEqual(expect.arrayContaining(needed))
    },
  )
}

test(
  'a whole sheet that is precached beside its parts is noticed',
  tagIfSlow(fixtures.pwa),
  async ({ browser, serve }) => {
    const files = { 'public/whole.css': SHEETS['styles/global.css'] }
    const precacher = { title: 'whole', fixture: fixtures.pwa, files, modes: [] }
    const { fetchedWith } = await firstVisit(browser, serve, precacher, 'link')
    expect(fetchedWith('.global0)')).toHaveLength(2)
  },
)
