import cssSplitter from 'css-splitter/vite'
import { BACKEND } from '../cache/backend.js'
import { agreeOn, deployEach, DIFF_HEADER, firstStepBy, judgeDiff, verdictBy } from '../cache/deploys.js'
import { launchChromium } from '../chromium.js'
import { BROTLI } from '../compression.js'
import { kilobytes, percent, printTable } from '../table.js'

const METHOD = `An app with the layout of Laravel's starter, Tailwind 4 and daisyUI is deployed four times, with one more change each
time: a value in its CSS, a new class in another view, and a patch release of daisyUI. The stylesheet is an input of its
own, and there is no import map. A model of \`@vite\` writes the page. Chromium opens it after each deploy, and keeps its
HTTP cache. The figures are the bytes that the server sent, the page included. The last column compares the page's rules
and every element's computed style with Vite's own.`

const OPTIONS = { preset: 'cache', linkInputs: true }

/** A template that forgets the first links, to show that the comparison of looks can fail. */
const WITHOUT_A_PART = {
  ...BACKEND,
  async publish(...given) {
    const files = await BACKEND.publish(...given)
    return files.set('index.html', files.get('index.html').replace(/(<link rel="stylesheet"[^>]*>){2}/, ''))
  },
}

function filesFetched({ names }) {
  const count = (ending) => names.filter((name) => name.endsWith(ending)).length
  return `${count('.html')} + ${count('.css')} + ${count('.js')}`
}

export default async function cacheBackend() {
  const browser = await launchChromium()
  const withPlugin = () => ({ plugins: [cssSplitter(OPTIONS)] })
  const plain = await deployEach(browser, BACKEND, () => ({ plugins: [] }))
  const split = await deployEach(browser, BACKEND, withPlugin)
  const broken = await deployEach(browser, WITHOUT_A_PART, withPlugin)
  await browser.close()
  if (['rules', 'styles'].some((what) => agreeOn(what, broken, plain)))
    throw new Error('A page that lacks a part was taken to look the same.')

  const builds = [
    ['Vite', plain],
    ["`'cache'` and `linkInputs`", split],
  ]
  const header = ['Build', ...Object.keys(BACKEND.deploys)]
  const sizesOf = ({ visits, meanUpdate }) => [...visits.map(({ total }) => total), meanUpdate]
  const lookOf = (result) =>
    ['rules', 'styles'].every((what) => agreeOn(what, result, plain)) ? 'Same' : '**Differs**'
  printTable(
    `What a backend's page fetches, in ${BROTLI.name}`,
    [...header, 'Mean update', 'Look'],
    [
      ...builds.map(([name, result]) => [name, ...sizesOf(result).map(kilobytes), lookOf(result)]),
      ["Share of Vite's", ...sizesOf(split).map((size, index) => percent(size / sizesOf(plain)[index])), ''],
    ],
    METHOD,
  )
  printTable(
    'The same, as requests for the page + CSS + JavaScript',
    header,
    builds.map(([name, { visits }]) => [name, ...visits.map(filesFetched)]),
  )
  printTable(
    'What `diff` concludes',
    DIFF_HEADER,
    builds.map(([name, result]) => [
      name,
      ...judgeDiff(result, verdictBy(plain, split), firstStepBy(result, { split })),
    ]),
  )
}
