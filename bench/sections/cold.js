import { TOOLS } from '../inputs.js'
import { ms, printTable, times } from '../table.js'
import { median, node } from '../timing.js'

export default function cold() {
  const rows = [
    ['Bootstrap 3', 1],
    ['Semantic UI', 1],
    ['Tailwind 2', 1],
    ['Tailwind 2', 10],
  ].map(([name, copies]) => {
    // css-split takes minutes on the largest input.
    const tools = Object.keys(TOOLS).slice(0, copies > 1 ? 2 : 3)
    const rounds = [1, 2, 3].map(() =>
      tools.map((tool) => JSON.parse(node([], 'child.js', 'once', tool, name, copies))),
    )
    const of = (field) => tools.map((_, index) => median(rounds.map((round) => round[index][field])))
    const [[time, ...peerTimes], [peak, ...peerPeaks]] = [of('ms'), of('peak')]
    const cells = peerTimes.map(
      (each, index) => `${times(each / time)} time, ${times(peerPeaks[index] / peak)} memory`,
    )
    return [
      copies > 1 ? `${name} × ${copies}` : name,
      `${ms(time)}, ${peak.toFixed(0)} MB`,
      cells[0],
      cells[1] ?? 'not run',
    ]
  })
  printTable(
    'The first call in a new process, and its peak memory',
    ['Stylesheet', ...Object.keys(TOOLS)],
    rows,
  )
}
