// Random apps, each built with and without the plugin, before and after a random edit. Chromium enforces the digests
// and the CSP that other plugins add.
// CSS_SPLITTER_SEED is the first seed, and CSS_SPLITTER_RUNS their number.

import { rmSync } from 'node:fs'
import { basename } from 'node:path'
import type { Page } from '@playwright/test'
import cssSplitter from 'css-splitter/vite'
import type { Rolldown } from 'vite'
import { cli } from '../packages/cli/test/support.ts'
import { falseCopiesIn } from '../test/support/derived.ts'
import { makeFolder, writeFiles } from '../test/support/folders.ts'
import { randomApp, type RandomApp } from '../test/support/random-app.ts'
import { backendPage, buildRandomApp } from '../test/support/random-build.ts'
import { staleNames } from '../test/support/vite-app.ts'
import { walkThrough } from './support/applied-css.ts'
import { expect, type Serve, test } from './support/server.ts'

const FIRST_SEED = Number(process.env.CSS_SPLITTER_SEED ?? 0)
const RUNS = Number(process.env.CSS_SPLITTER_RUNS ?? 48)
const SEEDS_IN_A_TEST = 8

async function build(app: RandomApp, root: string, options?: object) {
  /** Each script's name, by the modules in it. */
  const scripts = new Map<string, string>()
  /** The files whose own address a script imports. */
  const addressed = new Set<string>()
  const noteScripts = {
    name: 'note-scripts',
    writeBundle(_, bundle) {
      for (const chunk of Object.values<Rolldown.OutputChunk>(bundle).filter(
        ({ type }) => type === 'chunk',
      )) {
        scripts.set([chunk.facadeModuleId, ...chunk.moduleIds].join(), chunk.fileName)
        for (const name of chunk.viteMetadata!.importedAssets) addressed.add(name)
      }
    },
  }
  const built = await buildRandomApp(app, root, options && cssSplitter(options), noteScripts)
  const { outDir, warnings, infos } = built
  expect(falseCopiesIn(outDir)).toEqual([])
  // None of the other plugins changes a script.
  expect(warnings.filter((warning) => warning.includes('keepScriptNames'))).toEqual([])
  if (!app.plugins.includes('addsRule')) expect(infos.join()).not.toContain('after scripts were hashed')
  const files = Object.fromEntries(Object.entries(built.files).filter(([name]) => !name.endsWith('.gz')))
  if (app.backend) files['backend.html'] = backendPage(app, files)
  const checked = options && (await cli(outDir, 'check .'))
  rmSync(outDir, { recursive: true })
  return { files, scripts, addressed, checked }
}

type Built = Awaited<ReturnType<typeof build>>

/** Gives a function that publishes an app's files, and walks through its pages. */
async function startVisitor(page: Page, serve: Serve) {
  const published: Built['files'] = { 'blank.html': '<body>' }
  const site = await serve(published, { headers: () => ({ 'cache-control': 'no-store' }) })
  await page.goto(`${site.url}/blank.html`)
  return async ({ config: { base }, pages, backend }: RandomApp, files: Built['files']) => {
    const folder = base === '/' ? '' : 'base/'
    for (const name of Object.keys(published)) delete published[name]
    for (const [name, text] of Object.entries(files)) published[folder + name] = text
    const seen = await walkThrough(
      page,
      [...pages, ...(backend ? ['backend.html'] : [])].map((name) => `/${folder}${name}`),
    )
    expect(site.missing.splice(0)).toEqual([])
    return seen
  }
}

type Visit = Awaited<ReturnType<typeof startVisitor>>

function renamedScripts(before: Built, after: Built) {
  return [...after.scripts]
    .filter(([id, name]) => (before.scripts.get(id) ?? name) !== name)
    .map(([id]) => id)
}

function hasSameText(id: string, ...builds: Built[]) {
  const [before, after] = builds.map(({ files, scripts }) => files[scripts.get(id)!])
  return before === after
}

/** Whether a script starts or stops importing the address of a stylesheet that is otherwise as it was. */
function changesAddressNeed(before: Built, after: Built) {
  const isKept = (name: string) => name in before.files && name in after.files
  const hasChanged = (name: string) => before.addressed.has(name) !== after.addressed.has(name)
  return [...before.addressed, ...after.addressed].filter(isKept).some(hasChanged)
}

/** Of two equal stylesheets, Vite 7 names the one file after whichever is minified first, which differs between builds. */
function swapsEqualSheets({ vite }: RandomApp, before: Built, after: Built) {
  const hashOf = (name: string) => name.slice(-'12345678.css'.length)
  const gone = Object.keys(before.files).filter((name) => name.endsWith('.css') && !(name in after.files))
  return vite === 'vite7' && gone.some((name) => Object.keys(after.files).map(hashOf).includes(hashOf(name)))
}

/** Vite 8.0 to 8.2 sometimes delete a chunk that had only CSS, and keep an import of it. */
function isBrokenByVite({ vite }: RandomApp, { files }: Built) {
  if (!/^vite8\d$/.test(vite)) return false
  const { imports = {} } = JSON.parse(files['importmap.json'] ?? '{}')
  const mapped = new Map(Object.entries<string>(imports).map(([key, url]) => [basename(key), basename(url)]))
  const scripts = Object.keys(files).filter((name) => name.endsWith('.js'))
  const named = scripts.flatMap((name) => files[name].match(/(?<=["`]\.\/)[\w-]+\.js(?=["`])/g) ?? [])
  return named.some((name) => !(`assets/${mapped.get(name) ?? name}` in files))
}

/** `files` are what a visitor gets of the build with the plugin. */
async function expectSamePages(
  visit: Visit,
  app: RandomApp,
  plain: Built,
  { checked }: Built,
  files: Built['files'],
) {
  if (isBrokenByVite(app, plain)) return
  expect(checked.code, checked.stdout + checked.stderr).toBe(0)
  expect(await visit(app, files)).toEqual(await visit(app, plain.files))
}

async function checkApp(visit: Visit, app: RandomApp) {
  const root = makeFolder(app.files)
  const [plain, split] = [await build(app, root), await build(app, root, app.options)]
  await expectSamePages(visit, app, plain, split, split.files)
  // A visitor may have the files of a release from before the plugin.
  // A stylesheet that another plugin takes past a limit was named before that, by the bundler.
  const mayGrow = (name: string) => app.plugins.includes('addsRule') && name.endsWith('.css')
  expect(staleNames([plain.files, split.files]).filter((name) => !mayGrow(name))).toEqual([])

  writeFiles(root, app.edit.changed)
  const [nextPlain, next] = [await build(app, root), await build(app, root, app.options)]
  rmSync(root, { recursive: true })
  const staleInVite = staleNames([plain.files, nextPlain.files])
  // Vite names a script's map after the script, whatever the map holds.
  const isOurs = (name: string) => !staleInVite.includes(name) && !name.endsWith('.js.map')
  expect(staleNames([split.files, next.files]).filter(isOurs)).toEqual([])

  const { preset } = app.options as { preset?: string }
  const renamed = renamedScripts(split, next)
  const renamedByVite = renamedScripts(plain, nextPlain)
  const needless = renamed.filter((id) => hasSameText(id, split, next))
  if (app.hasMap && preset === 'cache' && app.edit.isOfCss) {
    expect(needless).toEqual([])
  } else if (
    !app.hasMap &&
    (preset === 'cache' || preset === 'paint') &&
    !swapsEqualSheets(app, split, next)
  ) {
    // A stylesheet that is needed by its address goes whole in every list, so those lists really change.
    const suspects = changesAddressNeed(plain, nextPlain) ? needless : renamed
    expect(suspects.filter((id) => !renamedByVite.includes(id))).toEqual([])
  }

  // A returning visitor has each hashed file of the first release in the cache.
  const cached = Object.entries(split.files).filter(([name]) => name.startsWith('assets/'))
  const withCache = { ...next.files, ...Object.fromEntries(cached) }
  await expectSamePages(visit, app, nextPlain, next, withCache)
}

test.describe.configure({ mode: 'parallel' })

for (let first = FIRST_SEED; first < FIRST_SEED + RUNS; first += SEEDS_IN_A_TEST) {
  const seeds = Array.from(
    { length: Math.min(SEEDS_IN_A_TEST, FIRST_SEED + RUNS - first) },
    (_, at) => first + at,
  )
  test(`the apps of seeds ${first} to ${seeds.at(-1)} keep their styles, and honest names`, async ({
    page,
    serve,
  }) => {
    const visit = await startVisitor(page, serve)
    for (const seed of seeds) {
      await checkApp(visit, randomApp(seed)).catch((error) =>
        expect.soft(error.message, `seed ${seed}`).toBe(''),
      )
    }
  })
}

test('names stay as they are when equal parts and files come and go', async ({ page, serve }) => {
  const visit = await startVisitor(page, serve)
  // A page's stylesheet shares a part with a lazy one; a `new URL()` adds a file that equals a chunk's CSS.
  // In the last, that file has no name to tell it from the chunk's.
  for (const seed of [2352, 2447, 1126]) await checkApp(visit, randomApp(seed))
})

test('the comparison notices a stylesheet that is applied twice', async ({ page, serve }) => {
  const [app, visit] = [randomApp(0), await startVisitor(page, serve)]
  const { files } = await build(app, makeFolder(app.files))
  const sheet = Object.keys(files).find((name) => name.endsWith('.css'))
  const link = `<link rel="stylesheet" href="${app.config.base}${sheet}">`
  const once = { ...files, 'index.html': files['index.html'] + link }
  const twice = { ...files, 'index.html': files['index.html'] + link + link }
  expect(await visit(app, twice)).not.toEqual(await visit(app, once))
})
