// Unused whole stylesheets stay off vite-plugin-pwa's list, and stay on disk under their names.
// The packages here are models. e2e/hosts-precache.spec.ts builds with the real ones.

import { createRequire } from 'node:module'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { makeFolder, readFolder } from '../../../test/support/folders.ts'
import { APP, buildApp, LIMIT } from '../../../test/support/vite-app.ts'
import cssSplitter from '../src/vite.ts'
import { cssNames } from './other-plugins.ts'

const WHOLE = { ...LIMIT, fallback: 'whole' }
const SEARCH = 'node_modules/workbox-build/build/lib/get-file-details.js'

const PACKAGES = {
  'node_modules/vite-plugin-pwa/index.js': '',
  [SEARCH]: `exports.getFileDetails = ({ globDirectory }) => ({
    globbedFileDetails: require('node:fs').readdirSync(globDirectory, { recursive: true }).map((file) => ({ file })),
  })`,
}

const isPart = (name) => /-\d+-\w+\.css$/.test(name)

/** Notes what Workbox lists, and what another plugin would find on disk at that moment. */
function pwa(root, outDir) {
  const searches = []
  async function generateSW() {
    await new Promise(setImmediate)
    const found = createRequire(import.meta.url)(join(root, SEARCH)).getFileDetails({ globDirectory: outDir })
    const listed = found.globbedFileDetails
      .map(({ file }) => file)
      .filter((file) => file.endsWith('.css'))
      .sort()
    searches.push({ listed, onDisk: cssNames(readFolder(outDir)).sort() })
  }
  const api = { generateSW }
  const plugins = [
    { name: 'vite-plugin-pwa', api },
    { name: 'vite-plugin-pwa:build', closeBundle: generateSW },
  ]
  return { plugins, api, searches }
}

function project() {
  const [root, outDir] = [makeFolder({ ...APP, ...PACKAGES }), makeFolder()]
  const build = (...plugins) => buildApp(root, { plugins, build: { outDir } })
  return { root, outDir, build }
}

test("only the parts are listed, in the plugin's hook and through its API, while every file keeps its name", async () => {
  const { root, outDir, build } = project()
  const { plugins, api, searches } = pwa(root, outDir)
  const { warnings } = await build(plugins, cssSplitter(WHOLE))
  await api.generateSW()
  const onDisk = cssNames(readFolder(outDir)).sort()
  const listed = onDisk.filter(isPart)
  expect([onDisk.length, listed.length]).toEqual([7, 5])
  expect(searches).toEqual([
    { listed, onDisk },
    { listed, onDisk },
  ])
  expect(warnings).toEqual([])
})

test.each([
  ['without css-splitter', []],
  ['that splits nothing', cssSplitter({ ...WHOLE, maxSelectors: 100 })],
])('a later build %s has its whole stylesheets listed', async (_, splitter) => {
  const { root, outDir, build } = project()
  const [first, second] = [pwa(root, outDir), pwa(root, outDir)]
  await build(first.plugins, cssSplitter(WHOLE))
  await build(second.plugins, splitter)
  const whole = first.searches[0].onDisk.filter((name) => !isPart(name))
  expect(second.searches).toEqual([{ listed: whole, onDisk: whole }])
})

test('a second build with the same vite-plugin-pwa leaves out no file of the first', async () => {
  const { root, outDir, build } = project()
  const { plugins, searches } = pwa(root, outDir)
  await build(plugins, cssSplitter(WHOLE))
  await buildApp(root, { plugins: [plugins, cssSplitter(WHOLE)] })
  expect(searches[1].listed).toEqual(searches[1].onDisk)
})

test.each([
  ['is missing', {}],
  ['has another form', { ...PACKAGES, [SEARCH]: '' }],
])('a Workbox that %s gets a warning with the remedy, and the build passes', async (_, packages) => {
  const plugins = [
    { name: 'vite-plugin-pwa', api: { generateSW() {} } },
    { name: 'vite-plugin-pwa:build', closeBundle() {} },
  ]
  const build = (options) => buildApp({ ...APP, ...packages }, { plugins: [plugins, cssSplitter(options)] })
  expect((await build(WHOLE)).warnings).toEqual([expect.stringContaining("set fallback: 'entry'")])
  expect((await build({ ...LIMIT, load: 'link', fallback: 'entry' })).warnings).toEqual([])
})
