import { measure, split } from 'css-splitter'
import { readSheet, SHEETS, TOOLS } from '../inputs.js'
import { ms, printTable, times } from '../table.js'
import { interleave } from '../timing.js'

function orFailure(run) {
  try {
    return run()
  } catch {
    return undefined
  }
}

async function compare(ourTool, peer, css) {
  const rounds = Math.max(11, Math.round(3e7 / css.length))
  const [ours, theirs] = await interleave([() => ourTool(css), () => peer(css)], rounds)
  return `**${times(theirs / ours)}** (${ms(ours)} to ${ms(theirs)})`
}

export default async function speed() {
  const tools = await Promise.all(Object.values(TOOLS).map((load) => load()))
  const rows = []
  for (const name of Object.keys(SHEETS)) {
    const css = readSheet(name)
    const largest = tools.map((run) =>
      orFailure(() => Math.max(...run(css).map((part) => measure(part).selectors))),
    )
    const pairs = []
    for (const peer of [1, 2])
      pairs.push(largest[peer] ? await compare(tools[0], tools[peer], css) : 'throws')
    rows.push([name, split(css).parts.length, ...pairs, largest.map((count) => count ?? '–').join(' / ')])
  }
  printTable(
    'Speed',
    ['Stylesheet', 'Our parts', 'Against bless', 'Against css-split', 'Most selectors in a part'],
    rows,
  )
}
