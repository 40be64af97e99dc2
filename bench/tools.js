import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'

const require = createRequire(import.meta.url)

export const SHEETS = {
  'Tailwind 2': 'tailwindcss/dist/tailwind.css',
  'Semantic UI': 'semantic-ui-css/semantic.css',
  Bulma: 'bulma/css/bulma.css',
  'Bootstrap 5': 'bootstrap/dist/css/bootstrap.css',
  'Bootstrap 3': 'bootstrap3/dist/css/bootstrap.css',
}

export const readSheet = (name) =>
  readFileSync(new URL(`../node_modules/${SHEETS[name]}`, import.meta.url), 'utf8')

/** Each loads a splitter, and gives a function from CSS to the text of its parts, at a limit of 4,095. */
export const TOOLS = {
  async 'css-splitter'() {
    const { split } = await import('css-splitter')
    return (css) => split(css).parts.map(({ code }) => code)
  },
  async bless() {
    const { chunk } = require('bless')
    return (css) => chunk(css).data
  },
  async 'css-split'() {
    const plugin = createRequire(require.resolve('css-split-webpack-plugin'))
    const processor = plugin('postcss')([plugin('./chunk').default({ size: 4095 })])
    return (css) =>
      processor
        .process(css, { from: undefined })
        .sync()
        .chunks.map((chunk) => chunk.css)
  },
}

/** Runs a script of this folder in a new process, and gives what it prints. */
export const node = (flags, script, ...args) =>
  execFileSync(process.execPath, [...flags, fileURLToPath(new URL(script, import.meta.url)), ...args], {
    encoding: 'utf8',
    stdio: 'pipe',
  })

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]

/** Times each task in turn, round after round, and gives the medians in ms. The first round only warms up. */
export function interleave(tasks, rounds) {
  const times = tasks.map(() => [])
  for (let round = 0; round <= rounds; round++) {
    tasks.forEach((task, index) => {
      const start = performance.now()
      task()
      if (round > 0) times[index].push(performance.now() - start)
    })
  }
  return times.map(median)
}

export function printTable(title, header, rows) {
  const lines = [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`)
  console.log(`\n## ${title}\n\n${lines.join('\n')}`)
}
