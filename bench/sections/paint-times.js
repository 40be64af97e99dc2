import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import cssSplitter from 'css-splitter/vite'
import { build } from 'vite'
import { launchChromium } from '../chromium.js'
import { BEST_BROTLI, GZIP } from '../compression.js'
import { readMinifiedSheet, SHEETS } from '../inputs.js'
import { firstPaint, PHONE_WIDTH } from '../paint/first-paint.js'
import { serveSlowly } from '../paint/slow-server.js'
import { ms, percentAdded, printTable } from '../table.js'
import { median } from '../timing.js'

const ROUNDS = 5
const DESKTOP_WIDTH = 1920
const PAGE = `<!doctype html>
<html lang="en">
  <head>
    <meta name="viewport" content="width=device-width" />
    <link rel="icon" href="data:," />
    <link rel="stylesheet" href="./style.css" />
  </head>
  <body><h1>First paint</h1></body>
</html>`

/** The plugin's options for each column. */
const BUILDS = {
  Unsplit: { skip: true },
  Imports: { load: 'import' },
  Links: { load: 'link' },
  "`preset: 'paint'`": { preset: 'paint' },
  Conditional: { load: 'conditional' },
}

const ROWS = [
  ...Object.keys(SHEETS).map((framework) => ({ label: framework, framework })),
  { label: `Tailwind 2, ${DESKTOP_WIDTH} px`, framework: 'Tailwind 2', width: DESKTOP_WIDTH },
  { label: 'Tailwind 2, `priority` ignored', framework: 'Tailwind 2', honoursPriority: false },
]

/** The files of a Vite build of the page, as a Map. */
async function buildSite(css, options) {
  const root = mkdtempSync(join(realpathSync(tmpdir()), 'css-splitter-bench-'))
  writeFileSync(join(root, 'index.html'), PAGE)
  writeFileSync(join(root, 'style.css'), css)
  const { output } = await build({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins: [cssSplitter(options)],
    build: { write: false, cssMinify: false },
  })
  rmSync(root, { recursive: true })
  return new Map(output.map((file) => [file.fileName, file.source ?? file.code]))
}

/** The median first paint of each site, with the sites taking turns. */
async function measureSites(browser, sites, { codec, width = PHONE_WIDTH, honoursPriority }) {
  const servers = await Promise.all(sites.map((files) => serveSlowly(files, { codec, honoursPriority })))
  const times = servers.map(() => [])
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, { url }] of servers.entries()) times[index].push(await firstPaint(browser, url, width))
  }
  for (const server of servers) server.close()
  return times.map(median)
}

function describe(time, unsplit) {
  const speedUp = unsplit / time
  return `${ms(time)}, ${speedUp > 1.5 ? `**${speedUp.toFixed(1)}× sooner**` : percentAdded(time, unsplit)}`
}

export default async function paintTimes() {
  const browser = await launchChromium()
  for (const codec of [GZIP, BEST_BROTLI]) {
    const rows = []
    for (const row of ROWS) {
      const css = readMinifiedSheet(row.framework)
      const sites = []
      for (const options of Object.values(BUILDS)) sites.push(await buildSite(css, options))
      const [unsplit, ...others] = await measureSites(browser, sites, { ...row, codec })
      rows.push([row.label, ms(unsplit), ...others.map((time) => describe(time, unsplit))])
    }
    const title = `First paint in Chromium ${browser.version()}, in ${codec.name}`
    printTable(title, ['Stylesheet', ...Object.keys(BUILDS)], rows)
  }
  await browser.close()
}
