// `css-splitter diff` at ten times the pages, and at ten times the releases.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { split } from 'css-splitter'
import { readMinifiedSheet, repeat } from '../inputs.js'
import { ms, printTable, times } from '../table.js'
import { interleave, node } from '../timing.js'

const ROOT = fileURLToPath(new URL('../.tmp/diff', import.meta.url))

const METHOD = `The median time of the whole command over three rounds, less that of a site of one page and two releases. Each page
links Bootstrap's parts and has a script and a stylesheet of its own. Each release edits Bootstrap and every script.`

/** Gives the folders. */
function writeSite(pages, releases) {
  return Array.from({ length: releases }, (_, release) => {
    const folder = join(ROOT, `${pages}-${releases}`, `${release}`)
    const write = (name, text) => writeFileSync(join(folder, name), text)
    mkdirSync(folder, { recursive: true })
    const css = `${readMinifiedSheet('Bootstrap 5')}\n.release{order:${release}}`
    const { files, parts } = split(css, { preset: 'cache', fileName: 'app.css' })
    for (const { fileName, code } of files) write(fileName, code)
    const links = parts.map(({ fileName }) => `<link rel="stylesheet" href="/${fileName}">`).join('')
    write(
      'shared.js',
      repeat(500, (n) => `export const value${n} = ${n};`),
    )
    for (let page = 0; page < pages; page++) {
      const script = `page${page}-${release}.js`
      write(script, `import "./shared.js";${repeat(50, (n) => `use(${page},${release},${n});`)}`)
      write(
        `page${page}.css`,
        repeat(20, (n) => `.page${page}-${n}{top:${n}px}`),
      )
      write(
        `page${page}.html`,
        `${links}<link rel="stylesheet" href="/page${page}.css"><script type="module" src="/${script}"></script>`,
      )
    }
    return folder
  })
}

export default async function diff() {
  rmSync(ROOT, { recursive: true, force: true })
  const sites = [
    writeSite(1, 2),
    writeSite(300, 2),
    writeSite(3000, 2),
    writeSite(100, 4),
    writeSite(100, 40),
  ]
  const tasks = sites.map((folders) => () => node([], '../dist/bin.js', 'diff', ...folders))
  const [fixed, ...medians] = await interleave(tasks, 3)
  const [pages, morePages, releases, moreReleases] = medians.map((time) => time - fixed)
  printTable(
    '`diff` at ten times the size',
    ['Site', 'Time', 'At ten times', 'Ratio'],
    [
      ['300 pages, in two releases', ms(pages), ms(morePages), times(morePages / pages)],
      ['4 releases, of 100 pages', ms(releases), ms(moreReleases), times(moreReleases / releases)],
    ],
    METHOD,
  )
}
