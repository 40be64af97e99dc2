import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { sheetPath } from '../inputs.js'
import { ms, printTable, times } from '../table.js'
import { interleave, node } from '../timing.js'

export default async function cli() {
  const scratch = mkdtempSync(join(tmpdir(), 'css-splitter-bench-'))
  const newFolder = () => mkdtempSync(join(scratch, 'out-'))
  const rows = []
  for (const name of ['Tailwind 2', 'Semantic UI', 'Bootstrap 3']) {
    const sheet = sheetPath(name)
    const ours = (...flags) => node([], '../dist/bin.js', 'split', sheet, '--out-dir', newFolder(), ...flags)
    const blessc = () => node([], 'node_modules/bless/bin/blessc', 'chunk', sheet, '--out-dir', newFolder())
    const [theirs, ...medians] = await interleave([blessc, ours, () => ours('--max-rules', 'none')], 15)
    rows.push([name, ms(theirs), ...medians.map((time) => `${ms(time)}, **${times(theirs / time)}**`)])
  }
  rmSync(scratch, { recursive: true })
  printTable(
    'A whole process',
    ['Stylesheet', '`blessc chunk`', '`css-splitter split`', 'With `--max-rules none`'],
    rows,
  )
}
