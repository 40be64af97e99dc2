import { split } from 'css-splitter'
import { churn } from '../churn.js'
import { readSheet } from '../inputs.js'
import { printTable } from '../table.js'

const EDITS = 200
const METHOD = `Each of ${EDITS} random edits inserts or deletes one to five rules. The figures are the parts that get a new name on
average, under \`preset: 'cache'\` with a \`maxBytes\` and each value of \`boundaries\`.`

export default function boundaries() {
  const rows = [
    ['Semantic UI', '50 kB'],
    ['Tailwind 2', '100 kB'],
  ].map(([name, maxBytes]) => {
    const css = readSheet(name)
    const [fill, stable] = ['fill', 'stable'].map((kind) =>
      churn(split, css, { preset: 'cache', maxBytes, boundaries: kind }, EDITS),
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
    METHOD,
  )
}
