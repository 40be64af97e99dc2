// What `diff` concludes from real builds. e2e/diff.spec.ts holds its figures against Chromium.

import { createHash } from 'node:crypto'
import { describe, expect, test } from 'vitest'
import { makeFolder, readFolder, ROOT, writeFiles } from '../../../test/support/folders.ts'
import { frameworkCss } from '../../../test/support/frameworks.ts'
import { tagsFor } from '../../../test/support/templates.ts'
import { buildApp, page } from '../../../test/support/vite-app.ts'
import cssSplitter from '../../plugin/src/vite.ts'
import { cli } from './support.ts'

const CSS = frameworkCss('Bootstrap 5')

/** About 40 kB in brotli. An upgrade changes one statement in ten. */
const library = (version: number) =>
  Array.from({ length: 2000 }, (_, index) => {
    const word = createHash('sha1')
      .update(`${index} ${index % 10 === 0 && version}`)
      .digest('base64url')
    return `window.call(()=>{window.use("${word}")});`
  }).join('\n')

const APP = {
  'index.html': page('<script type="module" src="/main.js"></script>'),
  'main.js': "import './main.css'\nimport './library.js'\nwindow.open = () => import('./view.js')",
  'main.css': CSS,
  'library.js': library(1),
  'view.js': 'export default 0',
}

const STYLE = { 'main.css': `${CSS}.added{top:0}` }
const EVERY_RULE = { 'main.css': CSS.replaceAll(';\n}', ';--all:0}') }
const VIEW = { 'view.js': 'export default 1' }
const MAIN = { 'main.js': `${APP['main.js']}\nwindow.added = 1` }
const UPGRADE = { 'library.js': library(2) }

const CACHE = { preset: 'cache' }
const NAMES_ONLY = { preset: 'cache', exclude: '**' }
const MAP = { chunkImportMap: true }
const chunkNamed = (name: string) => ({
  rolldownOptions: { output: { codeSplitting: { groups: [{ name, test: /library/ }] } } },
})

/** The app as it is, and after each edit in turn. */
async function history(options: object | undefined, build: object, ...edits: object[]) {
  const root = makeFolder()
  const folders = []
  for (const edit of [APP, ...edits]) {
    writeFiles(root, edit)
    folders.push((await buildApp(root, { build, plugins: [options && cssSplitter(options)] })).outDir)
  }
  return folders
}

const textOf = async (folders: string[]) => (await cli(ROOT, ['diff', ...folders])).stdout
const jsonOf = async (folders: string[]) =>
  JSON.parse((await cli(ROOT, ['diff', ...folders, '--json'])).stdout)

test.each([
  ['split, with the map', CACHE, MAP, [STYLE], 'split', []],
  ['split, without the map', CACHE, {}, [STYLE, VIEW], 'split', ['import-map', 'vendor-chunk']],
  ['split, with edits to the entry script', CACHE, MAP, [MAIN, STYLE], 'split', ['vendor-chunk']],
  ['split, with a library upgrade', CACHE, MAP, [UPGRADE, STYLE], 'split', []],
  ['split, with a vendor chunk', CACHE, chunkNamed('vendor'), [UPGRADE, STYLE], 'split', []],
  ['split, with a chunk of another name', CACHE, chunkNamed('ui'), [MAIN, STYLE], 'split', []],
  ['split, where every part changes', CACHE, MAP, [EVERY_RULE], 'whole', ['keep-names']],
  ['split, where no CSS changes', CACHE, MAP, [VIEW, { 'view.js': 'export default 2' }], 'whole', []],
  ['names alone, where every part would change', NAMES_ONLY, MAP, [EVERY_RULE], 'whole', []],
  ['names alone, where parts would pay', NAMES_ONLY, MAP, [STYLE], 'split', ['split']],
  ['no plugin, with the map', undefined, MAP, [STYLE], 'split', ['split', 'vendor-chunk']],
  [
    'no plugin, where every part would change',
    undefined,
    MAP,
    [EVERY_RULE],
    'whole',
    ['keep-names', 'vendor-chunk'],
  ],
])('%s', async (_, options, build, edits, verdict, steps) => {
  const said = await jsonOf(await history(options, build, ...edits))
  expect([said.verdict, said.advice.map(({ step }) => step)]).toEqual([verdict, steps])
})

test('a backend is not told to turn on the import map', async () => {
  const build = { manifest: true, rolldownOptions: { input: 'main.js' } }
  const { advice } = await jsonOf(await history(CACHE, build, STYLE, VIEW))
  expect(advice.map(({ step }) => step)).toEqual(['vendor-chunk'])
})

describe('a backend with a CSS input', () => {
  const build = { manifest: true, rolldownOptions: { input: ['main.css', 'view.js'] } }

  test('is told of linkInputs', async () => {
    expect(await textOf(await history(undefined, build, STYLE))).toContain(
      "preset: 'cache', linkInputs: true",
    )
  })

  test('has the same bill for its files when a page is saved into one folder alone', async () => {
    const folders = await history({ ...CACHE, linkInputs: true }, build, STYLE)
    const before = await jsonOf(folders)
    const manifest = JSON.parse(readFolder(folders[1])['.vite/manifest.json'])
    writeFiles(folders[1], {
      'page.html': page(tagsFor('laravel', manifest, ['main.css', 'view.js'], '/build/')),
    })
    const after = await jsonOf(folders)
    expect([after.verdict, after.mean.measured.all.css]).toEqual(['split', before.mean.measured.all.css])
  })

  test('has no page in its report, for diff or for check', async () => {
    const folders = await history({ ...CACHE, linkInputs: true, report: 'picture.html' }, build, STYLE)
    expect((await jsonOf(folders)).setup.hasPages).toBe(false)
    const { stdout, stderr } = await cli(folders[1], 'check . --no-ie')
    expect(stdout + stderr).toContain('No page was found')
  })
})

describe('the text', () => {
  test('gives the measured bill and the estimate in a sentence each, and the map with its conditions', async () => {
    const text = await textOf(await history(CACHE, {}, STYLE))
    expect(text).toMatch(
      /^A returning visitor downloads [\d.]+ kB.* of page, scripts and CSS for this update\. By estimate, it would be [\d.]+ kB.* without the plugin\.\nKeep the split/,
    )
    expect(text).toMatch(/1\. Turn on Vite's build.chunkImportMap: by estimate.*\n.*\n.*Vite 8\.2.*CSP/)
  })

  test('says first that an update without CSS saves nothing, and gives no verdict on it', async () => {
    const text = await textOf(await history(CACHE, MAP, VIEW))
    expect(text).toMatch(
      /^This update changes no CSS, so splitting saves nothing\..* \d+ B to \d+ B .*\nNo verdict yet/,
    )
    expect(text).toContain('By estimate, a one-rule edit')
  })

  test('has a line for each update, and leaves the switch to parts out of the mean', async () => {
    const [plain] = await history(undefined, MAP)
    const split = await history(CACHE, MAP, EVERY_RULE, VIEW)
    const text = await textOf([plain, ...split])
    expect(text.match(/ -> /g)).toHaveLength(3)
    expect(text).toMatch(
      /not estimated .* not in the mean\n.*\n.*no CSS changed\nMean .*\nA first visit .* requests/,
    )
    expect(text).toMatch(
      /\nLeave the stylesheets whole[^]*Keep script names without parts[^]*exclude: '\*\*'/,
    )
    expect((await jsonOf([plain, ...split])).mean).toEqual((await jsonOf(split)).mean)
    expect(await textOf([plain, split[0]])).toMatch(/^The old build is not split.*\nNo verdict yet/)
  })
})

test('a script that only the plugin renames is not in the bill without it', async () => {
  const lazy = { 'view.js': "import './view.css'\nexport default 0", 'view.css': frameworkCss('Bootstrap 3') }
  const edits = [lazy, { 'view.css': `${lazy['view.css']}.added{top:0}` }]
  const [plain, split] = [
    await history(undefined, MAP, ...edits),
    await history({ ...CACHE, keepScriptNames: false }, MAP, ...edits),
  ]
  const [truth, said] = [(await jsonOf(plain)).updates[1], (await jsonOf(split)).updates[1]]
  expect([truth.measured.atOnce.js, said.withoutPlugin.atOnce.js]).toEqual([0, 0])
})
