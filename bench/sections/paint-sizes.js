import { split } from 'css-splitter'
import { launchChromium } from '../chromium.js'
import { BEST_BROTLI, BROTLI, GZIP } from '../compression.js'
import { readMinifiedSheet, SHEETS } from '../inputs.js'
import { PHONE_WIDTH, viewportOf } from '../paint/first-paint.js'
import { kilobytes, printTable } from '../table.js'

const METHOD = `\`split(css, { preset: 'paint' })\` cuts each minified stylesheet, also with smaller values of \`media\` than the preset's
20 kB. Each part is compressed alone. A cell reads: what blocks the first paint on a screen ${PHONE_WIDTH} px wide, of the total,
in so many parts. A part blocks if it has no \`media\`, or if Chromium matches it.`

const COLUMNS = {
  "`preset: 'paint'`": {},
  "`media: '5 kB'`": { media: '5 kB' },
  '`media: 500`': { media: 500 },
}

async function cut(phone, css, options) {
  const { parts } = split(css, { preset: 'paint', ...options })
  const queries = parts.map(({ media = 'all' }) => media)
  const matches = await phone.evaluate((all) => all.map((query) => matchMedia(query).matches), queries)
  const all = parts.map(({ code }) => code)
  return { all, blocking: all.filter((_, index) => matches[index]) }
}

export default async function paintSizes() {
  const browser = await launchChromium()
  const phone = await browser.newPage({ viewport: viewportOf(PHONE_WIDTH) })
  const sheets = []
  for (const name of Object.keys(SHEETS)) {
    const css = readMinifiedSheet(name)
    const cuts = await Promise.all(Object.values(COLUMNS).map((options) => cut(phone, css, options)))
    sheets.push({ name, css, cuts })
  }
  await browser.close()

  for (const [index, codec] of [GZIP, BROTLI, BEST_BROTLI].entries()) {
    const size = (texts) => kilobytes(codec.size(texts))
    printTable(
      `What blocks a phone, in ${codec.name}`,
      ['Stylesheet', 'Unsplit', ...Object.keys(COLUMNS)],
      sheets.map(({ name, css, cuts }) => [
        name,
        size([css]),
        ...cuts.map(({ all, blocking }) => `${size(blocking)} of ${size(all)}, in ${all.length}`),
      ]),
      index === 0 ? METHOD : undefined,
    )
  }
}
