import { split } from 'css-splitter'
import { readSheet, repeat } from '../inputs.js'
import { ms, printTable, times } from '../table.js'
import { interleave } from '../timing.js'

const METHOD = `The median time of \`split\` over seven rounds, on each shape of input and on ten times as much. Work that grows in step
with its input has a ratio near 10, and quadratic work one near 100.`

export default async function scaling() {
  const tailwind = readSheet('Tailwind 2')
  const line = split(tailwind, {
    compress: true,
    maxRules: Infinity,
    maxSelectors: Infinity,
  }).files[0].code.replace(/\n/g, ' ')
  const shapes = [
    ['Tailwind 2 (3.6 → 36 MB)', (scale) => tailwind.repeat(scale)],
    ['One line (2.9 → 29 MB)', (scale) => line.repeat(scale)],
    [
      'One rule (100,000 → 1,000,000 declarations)',
      (scale) => `.a{${repeat(1e5 * scale, (n) => `--p${n}:0;`)}}`,
    ],
    ['One list (20,000 → 200,000 selectors)', (scale) => `${repeat(2e4 * scale, (n) => `.c${n},`)}a{top:0}`],
    [
      'Warnings on one line (5,000 → 50,000)',
      (scale) => repeat(5e3 * scale, (n) => `..c${n}{top:0}\t`),
      { tabSize: 4 },
    ],
    ['Parts (5,000 → 50,000)', (scale) => repeat(5e3 * scale, (n) => `.c${n}{top:0}`), { maxSelectors: 1 }],
  ]
  const rows = []
  for (const [name, make, options] of shapes) {
    // Through a buffer, as from a file, so that the text is one flat string.
    const inputs = [1, 10].map((scale) => Buffer.from(make(scale)).toString())
    const [small, large] = await interleave(
      inputs.map((css) => () => split(css, options)),
      7,
    )
    rows.push([name, ms(small), ms(large), times(large / small)])
  }
  printTable('Ten times the input', ['Shape', 'Small', 'Large', 'Ratio'], rows, METHOD)
}
