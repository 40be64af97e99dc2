import { split } from 'css-splitter'
import { readLibraries } from '../cache/releases.js'
import { seededRandom } from '../churn.js'
import { BEST_BROTLI, BROTLI, GZIP } from '../compression.js'
import { readMinifiedSheet } from '../inputs.js'
import { kilobytes, percent, printTable } from '../table.js'

const EDITS = 30
const DECLARATION_BLOCK = /\{[\w-]+:[^{}]*\}/g
const METHOD = `\`split(css, { preset: 'cache' })\` cuts each library's minified releases, less those that change no rule. Each part is
compressed alone, and a visitor fetches the parts whose text is new. Shares are of the unsplit stylesheet, compressed.
An upgrade is the mean over the steps from one release to the next, and the worst is the dearest of those steps. The
other columns are for the last release, where an edit is the mean of ${EDITS} that each add a declaration to a random rule.
The least and the most include Tailwind 2, and the mean does not.`

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length

const cut = (css) => ({ css, parts: split(css, { preset: 'cache' }).parts.map(({ code }) => code) })

function oneRuleEdits(css) {
  const random = seededRandom(4095)
  const starts = [...css.matchAll(DECLARATION_BLOCK)].map(({ index }) => index + 1)
  return Array.from({ length: EDITS }, () => {
    const at = starts[Math.floor(random() * starts.length)]
    return `${css.slice(0, at)}outline-offset:3px;${css.slice(at)}`
  })
}

/** The share of `next` that a visitor fetches who has the parts in `cached`. */
const fetched = (codec, cached, next) =>
  codec.size(next.parts.filter((part) => !cached.includes(part))) / codec.size([next.css])

/** A library's figures under each codec. */
function measureLibrary({ name, releases }, codecs) {
  const builds = releases.map(cut)
  const last = builds.at(-1)
  const edited = oneRuleEdits(last.css).map(cut)
  const addedAtBest = fetched(BEST_BROTLI, [], last) - 1
  return codecs.map((codec) => {
    const upgrades = builds.slice(1).map((next, index) => fetched(codec, builds[index].parts, next))
    return {
      name,
      unsplit: codec.size([last.css]),
      parts: last.parts.length,
      added: fetched(codec, [], last) - 1,
      addedAtBest,
      upgrade: mean(upgrades),
      worstUpgrade: upgrades.length > 0 ? Math.max(...upgrades) : NaN,
      edit: mean(edited.map((next) => fetched(codec, last.parts, next))),
    }
  })
}

const SHARES = {
  added: 'Added to a first visit',
  addedAtBest: `The same in ${BEST_BROTLI.name}`,
  upgrade: 'Fetched after an upgrade',
  worstUpgrade: 'After the worst upgrade',
  edit: 'After an edit',
}

const cells = (figures) => [
  Math.round(figures.parts),
  ...Object.keys(SHARES).map((share) => (Number.isNaN(figures[share]) ? '–' : percent(figures[share]))),
]

const row = (figures) => [figures.name, kilobytes(figures.unsplit), ...cells(figures)]

function summaryRow(label, libraries, combine) {
  const columns = ['parts', ...Object.keys(SHARES)]
  const figures = columns.map((column) => [
    column,
    combine(libraries.map((library) => library[column]).filter(Number.isFinite)),
  ])
  return [`**${label}**`, '', ...cells(Object.fromEntries(figures))]
}

export default function cacheLibraries() {
  const codecs = [BROTLI, GZIP]
  const measured = readLibraries().map((library) => measureLibrary(library, codecs))
  const tailwind = measureLibrary({ name: 'Tailwind 2', releases: [readMinifiedSheet('Tailwind 2')] }, codecs)
  for (const [index, codec] of codecs.entries()) {
    const libraries = measured.map((figures) => figures[index])
    printTable(
      `Libraries under \`preset: 'cache'\`, in ${codec.name}`,
      ['Library', 'Unsplit', 'Parts', ...Object.values(SHARES)],
      [
        ...libraries.map(row),
        summaryRow('Mean', libraries, mean),
        row(tailwind[index]),
        summaryRow('Least', [...libraries, tailwind[index]], (values) => Math.min(...values)),
        summaryRow('Most', [...libraries, tailwind[index]], (values) => Math.max(...values)),
      ],
      index === 0 ? METHOD : undefined,
    )
  }
}
