import { ms, percentAdded, printTable } from '../table.js'
import { interleave, node } from '../timing.js'

export default async function build() {
  const variants = ['without', 'defaults', 'configured']
  const [without, ...others] = await interleave(
    variants.map((variant) => () => node([], 'playground-build.js', variant)),
    15,
  )
  printTable(
    'A Vite build of the playground',
    ['Build', 'Time', 'Added'],
    [
      ['Without the plugin', ms(without), ''],
      ['`cssSplitter()`', ms(others[0]), percentAdded(others[0], without)],
      ["The playground's own config", ms(others[1]), percentAdded(others[1], without)],
    ],
  )
}
