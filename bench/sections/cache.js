import { readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { split } from 'css-splitter'
import { churn } from '../churn.js'
import { readSheet } from '../inputs.js'
import { kilobytes, printTable } from '../table.js'

function randomEdits() {
  const rows = [
    ['Semantic UI', '50 kB'],
    ['Tailwind 2', '100 kB'],
  ].map(([name, maxBytes]) => {
    const css = readSheet(name)
    const [fill, stable] = ['fill', 'stable'].map((boundaries) =>
      churn(split, css, { preset: 'cache', maxBytes, boundaries }, 200),
    )
    const renamed = [fill, stable].map((result) => result.renamed.toFixed(2))
    return [
      `${name} at ${maxBytes}`,
      fill.parts,
      `${stable.parts} (${(stable.parts / fill.parts).toFixed(2)}×)`,
      ...renamed,
    ]
  })
  printTable(
    'Parts renamed by an edit',
    ['Stylesheet', 'Parts: fill', 'Parts: stable', 'Renamed: fill', 'Renamed: stable'],
    rows,
  )
}

const readHere = (path) => readFileSync(new URL(`../${path}`, import.meta.url), 'utf8')
const sum = (values) => values.reduce((total, value) => total + value, 0)
const gzipBytes = (files) => sum(files.map(({ code }) => gzipSync(code).length))

/** The minified sheet of each release that package.json lists as `uikit-<version>`, oldest first. */
function uikitReleases() {
  return Object.keys(JSON.parse(readHere('package.json')).devDependencies)
    .filter((name) => name.startsWith('uikit-'))
    .sort(new Intl.Collator('en', { numeric: true }).compare)
    .map((name) => ({ name, css: readHere(`node_modules/${name}/dist/css/uikit.min.css`) }))
}

/** For each upgrade, the gzip bytes of the files that a visitor does not have from the release before. */
function fetchedAgain(builds) {
  return builds.slice(1).map((files, index) => {
    const cached = new Map(builds[index].map(({ fileName, code }) => [fileName, code]))
    return gzipBytes(files.filter(({ fileName, code }) => cached.get(fileName) !== code))
  })
}

function realReleases() {
  const releases = uikitReleases()
  const ways = {
    Unsplit: (css) => [{ fileName: 'style.css', code: css }],
    // Both as links, with the plugin's default names.
    "`maxBytes: '50 kB'`": (css) =>
      split(css, { maxBytes: '50 kB', outputPartNamePattern: '{fileName}-{index}-{hash}.css' }).parts,
    "`preset: 'cache'`": (css) => split(css, { preset: 'cache' }).parts,
  }
  const unsplitBytes = gzipBytes(releases.slice(1).map(({ css }) => ({ code: css })))
  const rows = Object.entries(ways).map(([way, build]) => {
    const builds = releases.map(({ css }) => build(css))
    const upgrades = fetchedAgain(builds)
    return [
      way,
      builds.at(-1).length,
      kilobytes(gzipBytes(builds.at(-1))),
      kilobytes(sum(upgrades) / upgrades.length),
      `**${Math.round((100 * sum(upgrades)) / unsplitBytes)}%**`,
      `${kilobytes(Math.min(...upgrades))} to ${kilobytes(Math.max(...upgrades))}`,
    ]
  })
  printTable(
    `Gzip bytes fetched again over ${releases.length - 1} upgrades, ${releases[0].name} to ${releases.at(-1).name}, at 50 kB`,
    ['Build', 'Files', 'First visit', 'Mean upgrade', 'Of the unsplit stylesheet', 'Least to most'],
    rows,
  )
}

export default function cache() {
  realReleases()
  randomEdits()
}
