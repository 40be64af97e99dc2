import { install } from '../../scripts/run.js'
import { agreeOn, deployEach } from '../cache/deploys.js'
import { FRAMEWORKS } from '../cache/frameworks.js'
import { launchChromium } from '../chromium.js'
import { BROTLI } from '../compression.js'
import { kilobytes, percentAdded, printTable } from '../table.js'

const METHOD = `A prerendered page with Bootstrap is deployed four times in each framework, with one more change each time: a value in
its own CSS, a word of its text, and a patch release of Bootstrap. There is no import map. Chromium opens the page after
each deploy, and keeps its HTTP cache. The figures are the bytes that the server sent, the page included. The last column
compares the page's rules and every element's computed style with those of the build without the plugin.`

export default async function cacheFrameworks() {
  install('e2e/hosts', { runScripts: true })
  const browser = await launchChromium()
  const rows = []
  for (const [name, site] of Object.entries(FRAMEWORKS)) {
    const plain = await deployEach(browser, site, () => ({}))
    const split = await deployEach(browser, site, () => ({ options: { preset: 'cache' } }))
    const cellsOf = ({ visits, first, meanUpdate }) => [
      first.names.length,
      ...visits.map(({ total }) => kilobytes(total)),
      kilobytes(meanUpdate),
    ]
    const look = ['rules', 'styles'].every((what) => agreeOn(what, split, plain)) ? 'Same' : '**Differs**'
    rows.push(
      [name, ...cellsOf(plain), '', '', ''],
      [
        "with `'cache'`",
        ...cellsOf(split),
        percentAdded(split.first.total, plain.first.total),
        percentAdded(split.meanUpdate, plain.meanUpdate),
        look,
      ],
    )
  }
  await browser.close()
  const deploys = Object.keys(FRAMEWORKS.Astro.deploys)
  printTable(
    `What a framework's page fetches, in ${BROTLI.name}`,
    ['Build', 'First requests', ...deploys, 'Mean update', 'Change in first visit', 'In mean update', 'Look'],
    rows,
    METHOD,
  )
}
