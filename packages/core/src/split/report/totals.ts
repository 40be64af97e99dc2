import { formatBytes } from '../../diagnostics/wording.ts'
import type { SheetReport } from './describe.ts'
import { type Html, markup } from './html.ts'
import { type Compression, formatGrowth, type MediaTest, type Price, priceOf } from './price.ts'

const COMPRESSIONS: Compression[] = ['gzip', 'brotli']

/** What the split stylesheets cost and save together. An edit falls in each as often as that is large. */
export function totalsTable(sheets: readonly SheetReport[], matchesMedia: MediaTest): Html | undefined {
  if (sheets.length === 0) return undefined
  const allBytes = sheets.reduce((sum, { sourceSize }) => sum + sourceSize.bytes, 0)
  const prices = COMPRESSIONS.map((compression) =>
    sheets.map(({ delivered }) => priceOf(delivered!, compression, matchesMedia)),
  )
  const row = (label: string, bytesOf: (price: Price) => number, isForOneEdit = false): Html => {
    const shareOf = (index: number): number => (isForOneEdit ? sheets[index]!.sourceSize.bytes / allBytes : 1)
    const cells = prices.map((all) => {
      const total = (valueOf: (price: Price) => number): number =>
        Math.round(all.reduce((sum, price, index) => sum + valueOf(price) * shareOf(index), 0))
      const [unsplit, split] = [total((price) => price.unsplit), total(bytesOf)]
      return markup`<td>${formatBytes(unsplit)}</td><td><b>${formatBytes(split)}</b> ${formatGrowth(unsplit, split)}</td>`
    })
    return markup`<tr><th scope="row">${label}</th>${cells}</tr>`
  }
  const hasMedia = prices[0]!.some(({ blocksPhone }) => blocksPhone !== undefined)
  return markup`
<section class="totals"><table>
<tr><td></td>${COMPRESSIONS.map((name) => markup`<th scope="col">Unsplit, ${name}</th><th scope="col">Parts, ${name}</th>`)}</tr>
${row('First visit', ({ firstVisit }) => firstVisit)}
${sheets.some(({ isForCaching }) => isForCaching) && row('After a typical edit', ({ edit }) => edit, true)}
${hasMedia && row('Blocks a phone', ({ blocksPhone, firstVisit }) => blocksPhone ?? firstVisit)}
</table></section>`
}
