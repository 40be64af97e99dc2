import cssSplitter from 'css-splitter/vite'
import { APP } from '../cache/app.js'
import { agreeOn, deployEach, DIFF_HEADER, firstStepBy, judgeDiff, verdictBy } from '../cache/deploys.js'
import { launchChromium } from '../chromium.js'
import { BROTLI } from '../compression.js'
import { kilobytes, percentAdded, printTable } from '../table.js'

const METHOD = `An admin app of Vue, Element Plus, Tailwind 4 and three lazy routes is deployed five times, with one more change each
time: a value in its global CSS, a new class in another route, a line of the first route's script, and a patch release
of Element Plus. Chromium opens the first page after each deploy, and keeps its HTTP cache. The figures are the bytes
that the server sent, the page included. The vendor chunk holds all of node_modules, or only its scripts. "Names only"
is the preset with \`exclude: '**'\`. The last column compares the order of the page's rules with Vite's own. The app
imports Tailwind, then the library's CSS, then its own.`

const DIFF_METHOD = `\`css-splitter diff\` reads the same five builds. "By the table" applies its documented rules to Chromium's figures above.`

const CHUNKS = { '': undefined, 'vendor chunk': /node_modules/, 'vendor scripts': /node_modules.*\.[cm]?js$/ }
const PLUGINS = {
  '': undefined,
  'names only': { preset: 'cache', exclude: '**' },
  "`'cache'`": { preset: 'cache' },
}
const [, NAMES_ONLY, CACHE] = Object.keys(PLUGINS)

const SETUPS = Object.keys(CHUNKS).flatMap((chunk) =>
  ['', 'import map'].flatMap((map) =>
    Object.keys(PLUGINS).flatMap((plugin) => (plugin === NAMES_ONLY && !map ? [] : { chunk, map, plugin })),
  ),
)

const nameOf = ({ chunk, map, plugin }) => ['Vite', chunk, map, plugin].filter(Boolean).join(', ')

function configOf({ chunk, map, plugin }) {
  const output = chunk ? { codeSplitting: { groups: [{ name: 'vendor', test: CHUNKS[chunk] }] } } : {}
  return {
    plugins: plugin ? [cssSplitter(PLUGINS[plugin])] : [],
    build: { chunkImportMap: Boolean(map), rolldownOptions: { output } },
  }
}

const cssAndScripts = ({ sent }) => `${kilobytes(sent['.css'])} + ${kilobytes(sent['.js'])}`

export default async function cacheApp() {
  const browser = await launchChromium()
  const results = new Map()
  for (const setup of SETUPS)
    results.set(nameOf(setup), await deployEach(browser, APP, () => configOf(setup)))
  await browser.close()

  const resultOf = (setup, change) => results.get(nameOf({ ...setup, ...change }))
  const rows = (cellsOf, setups = SETUPS) =>
    setups.map((setup) => [nameOf(setup), ...cellsOf(resultOf(setup), setup)])
  const header = ['Build', ...Object.keys(APP.deploys)]
  printTable(
    `What an app's first page fetches, in ${BROTLI.name}`,
    [...header, 'Mean update', 'Order of rules'],
    rows((result) => [
      ...[...result.visits.map(({ total }) => total), result.meanUpdate].map(kilobytes),
      agreeOn('rules', result, results.get('Vite')) ? 'Same' : '**Differs**',
    ]),
    METHOD,
  )
  printTable(
    'The same, as CSS + JavaScript',
    header,
    rows(({ visits }) => visits.map(cssAndScripts)),
  )
  printTable(
    'The plugin against the same build without it',
    ['Build', 'Mean update', 'A style', 'First visit', 'Requests on a first visit'],
    rows(
      ({ meanUpdate, first, visits }, setup) => {
        const plain = resultOf(setup, { plugin: '' })
        return [
          percentAdded(meanUpdate, plain.meanUpdate),
          percentAdded(visits[1].total, plain.visits[1].total),
          percentAdded(first.total, plain.first.total),
          `${first.names.length} for ${plain.first.names.length}`,
        ]
      },
      SETUPS.filter(({ plugin }) => plugin),
    ),
  )
  printTable(
    'What `diff` concludes',
    DIFF_HEADER,
    rows((result, setup) => {
      const split = resultOf(setup, { plugin: CACHE })
      const verdict = verdictBy(resultOf(setup, { plugin: setup.map && NAMES_ONLY }), split)
      const step = firstStepBy(result, {
        'import-map': resultOf(setup, { map: 'import map' }),
        'vendor-chunk': !setup.chunk && resultOf(setup, { chunk: 'vendor scripts' }),
        split,
        'keep-names': resultOf(setup, { plugin: NAMES_ONLY }),
      })
      return judgeDiff(result, verdict, step)
    }),
    DIFF_METHOD,
  )
}
