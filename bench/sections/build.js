import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { writeLazyViews, writePages } from '../large-sites.js'
import { ms, percentAdded, printTable } from '../table.js'
import { median, node } from '../timing.js'

const ROUNDS = 9
const SITES = {
  '1,000 lazy views': (root) => writeLazyViews(root, 1000),
  '500 pages of 400 elements': (root) => writePages(root, 500),
}
const BUILDS = { Imports: {}, Links: { load: 'link' }, "`preset: 'cache'`": { preset: 'cache' } }

export default function build() {
  const variants = ['', ...Object.values(BUILDS).map((options) => JSON.stringify(options))]
  const rows = Object.entries(SITES).map(([name, write]) => {
    const root = mkdtempSync(join(realpathSync(tmpdir()), 'css-splitter-bench-'))
    write(root)
    const rounds = Array.from({ length: ROUNDS }, () =>
      variants.map((options) => Number(node([], 'site-build.js', root, options))),
    )
    rmSync(root, { recursive: true })
    const [without, ...others] = variants.map((_, index) => median(rounds.map((round) => round[index])))
    return [name, ms(without), ...others.map((time) => percentAdded(time, without))]
  })
  printTable('CPU time of a Vite build', ['Site', 'Without the plugin', ...Object.keys(BUILDS)], rows)
}
