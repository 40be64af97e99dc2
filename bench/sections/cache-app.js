import { isDeepStrictEqual } from 'node:util'
import cssSplitter from 'css-splitter/vite'
import { buildApp, DEPLOYS } from '../cache/deploys.js'
import { newVisitor } from '../cache/visitor.js'
import { launchChromium } from '../chromium.js'
import { BROTLI } from '../compression.js'
import { kilobytes, printTable } from '../table.js'

const METHOD = `An admin app of Vue, Element Plus, Tailwind 4 and three lazy routes is deployed five times, with one more change each
time: a value in its global CSS, a new class in another route, a line of the first route's script, and a patch release
of Element Plus. Chromium opens the first page after each deploy, and keeps its HTTP cache. The figures are the bytes
that the server sent, the page included. The vendor chunk holds all of node_modules. The last column compares the
order of the page's rules with Vite's own. The app imports Tailwind, then the library's CSS, then its own.`

const vendorChunk = { codeSplitting: { groups: [{ name: 'vendor', test: /node_modules/ }] } }

const BUILD_OPTIONS = {
  Vite: {},
  'Vendor chunk': { rolldownOptions: { output: vendorChunk } },
  'Import map': { chunkImportMap: true },
}

const SETUPS = Object.entries(BUILD_OPTIONS).flatMap(([name, build]) => [
  { name, config: () => ({ build }) },
  { name: `${name} and \`'cache'\``, config: () => ({ build, plugins: [cssSplitter({ preset: 'cache' })] }) },
])

async function visitEachDeploy(browser, config) {
  const visitor = await newVisitor(browser)
  const visits = []
  for (const change of Object.values(DEPLOYS)) {
    change()
    visits.push(await visitor.visit(await buildApp(config())))
  }
  await visitor.close()
  return visits
}

const total = ({ sent }) => kilobytes(Object.values(sent).reduce((sum, bytes) => sum + bytes))

const cssAndScripts = ({ sent }) => `${kilobytes(sent['.css'])} + ${kilobytes(sent['.js'])}`

export default async function cacheApp() {
  const browser = await launchChromium()
  const results = []
  for (const { name, config } of SETUPS) results.push([name, await visitEachDeploy(browser, config)])
  await browser.close()

  const [[, ofVite]] = results
  const order = (visits) =>
    visits.every(({ rules }, index) => isDeepStrictEqual(rules, ofVite[index].rules)) ? 'Same' : '**Differs**'
  const header = ['Build', ...Object.keys(DEPLOYS)]
  printTable(
    `What an app's first page fetches, in ${BROTLI.name}`,
    [...header, 'Order of rules'],
    results.map(([name, visits]) => [name, ...visits.map(total), order(visits)]),
    METHOD,
  )
  printTable(
    'The same, as CSS + JavaScript',
    header,
    results.map(([name, visits]) => [name, ...visits.map(cssAndScripts)]),
  )
}
