// `diff` against Chromium: each release of a random app is built with and without the plugin, and visited with a warm
// cache. CSS_SPLITTER_SEED is the first seed, and CSS_SPLITTER_RUNS their number.

import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import cssSplitter from 'css-splitter/vite'
import { cli } from '../packages/cli/test/support.ts'
import { makeFolder, ROOT, writeFiles } from '../test/support/folders.ts'
import { buildApp } from '../test/support/vite-app.ts'
import { type Built, fetchedFrom } from './diff/fetched.ts'
import { type App, randomApp } from './diff/releases.ts'
import { expect, test } from './support/server.ts'

const FIRST_SEED = Number(process.env.CSS_SPLITTER_SEED ?? 0)
const RUNS = Number(process.env.CSS_SPLITTER_RUNS ?? 3)
const SCOPES = ['atOnce', 'all'] as const

/** The margin that docs/cli.md states for an estimate: this many bytes, and this share of the larger bill. */
const MARGIN = { bytes: 300, share: 0.02 }

async function buildAll(
  { inputs, releases, kind }: App,
  options: object | undefined,
  chunkImportMap: boolean,
) {
  const root = makeFolder()
  const builds: Built[] = []
  for (const { files, base } of releases) {
    writeFiles(root, files)
    const rollupOptions = { input: inputs.map((name) => join(root, name)) }
    const build = { chunkImportMap, manifest: kind === 'backend', rollupOptions }
    builds.push({
      ...(await buildApp(root, { base, build, plugins: [options && cssSplitter(options)] })),
      base,
    })
  }
  return builds
}

async function diff(builds: Built[], flags = ['--json']) {
  const { code, stdout, stderr } = await cli(ROOT, ['diff', ...builds.map(({ outDir }) => outDir), ...flags])
  expect(code, stderr).toBe(0)
  return flags.length > 0 ? JSON.parse(stdout) : stdout
}

function expectNear(what: string, estimate: number, truth: number, bill: number) {
  expect
    .soft(Math.abs(estimate - truth), `${what}: ${estimate} for ${truth}`)
    .toBeLessThanOrEqual(MARGIN.bytes + MARGIN.share * bill)
}

for (let seed = FIRST_SEED; seed < FIRST_SEED + RUNS; seed++) {
  const app = randomApp(seed)
  const edits = app.releases.slice(1).map(({ edit }) => edit)

  test(`diff agrees with Chromium on app ${seed}, ${app.kind}: ${edits.join(', ')}`, async ({
    browser,
    serve,
  }) => {
    const isBackend = app.kind === 'backend'
    const options = { preset: 'cache', ...(isBackend && { load: 'link', linkInputs: true }) }
    const measure = async (pluginOptions: object | undefined, hasMap: boolean) => {
      const builds = await buildAll(app, pluginOptions, hasMap)
      const [atOnce, all] = await Promise.all(
        SCOPES.map((scope) => fetchedFrom(browser, serve, builds, scope)),
      )
      // Backwards, the newest build is the one that Chromium saw with an empty cache.
      return { atOnce, all, said: await diff(builds), first: (await diff([builds[1], builds[0]])).firstVisit }
    }
    const setups = []
    for (const hasMap of isBackend ? [false] : [false, true])
      setups.push({ plain: await measure(undefined, hasMap), split: await measure(options, hasMap) })

    for (const scope of SCOPES) {
      for (const [hasMap, { plain, split }] of setups.entries()) {
        const where = `${scope}, ${hasMap ? 'with' : 'without'} the map`
        for (const side of [plain, split]) {
          const [{ requests, ...first }, ...later] = side[scope]
          expect([side.first.measured[scope], side.first.requests[scope]], where).toEqual([first, requests])
          expect(later, where).toMatchObject(side.said.updates.map(({ measured }) => measured[scope]))
          const cost = split[scope][0].total - plain[scope][0].total
          expectNear(`cost of a first visit, ${where}`, side.first.addedByParts.bytes[scope], cost, 0)
        }
        for (const [index, edit] of edits.entries()) {
          const [without, withPlugin] = [plain, split].map((side) => side[scope][index + 1].total)
          const bill = Math.max(without, withPlugin)
          const [ofPlain, ofSplit] = [plain, split].map(({ said }) => said.updates[index])
          expectNear(
            `without the plugin, ${edit}, ${where}`,
            ofSplit.withoutPlugin[scope].total,
            without,
            bill,
          )
          expect(ofPlain.withoutPlugin).toEqual(ofPlain.measured)
          const { parts, keepableNames } = ofPlain.savings
          const gain = parts[scope] + (hasMap ? keepableNames[scope] : 0)

          expectNear(`adding the plugin, ${edit}, ${where}`, gain, without - withPlugin, bill)
          if (hasMap || isBackend) continue
          for (const [side, update] of [
            ['plain', ofPlain],
            ['split', ofSplit],
          ]) {
            const [before, after] = setups.map((setup) => setup[side][scope][index + 1].total)
            expectNear(
              `adding the map, ${side}, ${edit}, ${where}`,
              update.savings.importMap[scope],
              before - after,
              before,
            )
          }
        }
      }
    }
  })
}

test('the judge notices a file that diff misses', async ({ browser, serve }) => {
  const app = randomApp(0)
  const [{ files, ...first }] = app.releases
  // `diff` searches scripts and does not run them, so it cannot know a computed address.
  const computed =
    "document.body.append(Object.assign(document.createElement('link'), { rel: 'stylesheet', href: atob('bGF0ZS5jc3M=') }))"
  const hidden = { ...files, 'main.js': `${files['main.js']};${computed}`, 'public/late.css': 'a{top:0}' }
  const [build] = await buildAll({ ...app, releases: [{ ...first, files: hidden }] }, undefined, false)
  const [fetched] = await fetchedFrom(browser, serve, [build], 'all')
  expect((await diff([build, build])).firstVisit.measured.all.css).toBeLessThan(fetched.css)
})

test("how-to.md's recipe keeps script names without parts, and diff sees it", async ({ browser, serve }) => {
  const recipe = /^## Keep script names without parts[^]*?cssSplitter\((\{.*\})\)/m.exec(
    readFileSync(join(ROOT, 'docs/how-to.md'), 'utf8'),
  )![1]
  const app = randomApp(0)
  const [first] = app.releases
  const second = { ...first, files: { ...first.files, 'main.css': `${first.files['main.css']}.new{top:0}` } }
  const twice = { ...app, releases: [first, second] }
  const plain = await buildAll(twice, undefined, true)
  const kept = await buildAll(twice, new Function(`return ${recipe}`)(), true)
  const [[plainFirst, plainNext], [keptFirst, keptNext]] = await Promise.all(
    [plain, kept].map((builds) => fetchedFrom(browser, serve, builds, 'all')),
  )

  expect(keptFirst).toMatchObject({ requests: plainFirst.requests, css: plainFirst.css })
  expect(keptNext).toMatchObject({ js: 0, css: plainNext.css, requests: 2 })
  expect(plainNext.js).toBeGreaterThan(1000)
  const { updates, advice } = await diff(kept)
  expectNear('without the plugin', updates[0].withoutPlugin.all.total, plainNext.total, 0)
  expect(advice.map(({ step }) => step)).not.toContain('keep-names')
})
