// Styles 2,000 elements with Tailwind 2, against `parse` of that sheet. Run `npm run build` first.
import { readFileSync } from 'node:fs'
import { assignStyles } from 'css-splitter/cascade'
import { parse } from 'css-splitter/stylesheet'
import { seededRandom } from './churn.js'

const ELEMENTS = 2000
const ROUNDS = 11
const css = readFileSync(new URL('../node_modules/tailwindcss/dist/tailwind.css', import.meta.url), 'utf8')

// Each element takes four classes at random from 400 that are spread over the sheet, so that hardly two are alike.
const random = seededRandom(4095)
const pick = (list) => list[Math.floor(random() * list.length)]
const names = [...css.matchAll(/^\s*\.((?:[\w-]|\\[:./])+)/gm)].map(([, name]) => name.replaceAll('\\', ''))
const [variants, plain] = [true, false].map((isVariant) =>
  names.filter((name) => name.includes(':') === isVariant),
)
const classes = Array.from({ length: 400 }, (_, index) => pick(index % 4 === 0 ? variants : plain))
const tag = (name, inside) =>
  `<${name} class="${[0, 1, 2, 3].map(() => pick(classes)).join(' ')}">${inside}</${name}>`
const item = () => tag('li', tag('a', tag('span', 'Text')))
const section = () => tag('section', tag('h2', 'Title') + tag('p', 'Text') + tag('ul', item() + item()))
const html = `<!doctype html><link rel="stylesheet" href="tailwind.css">${Array.from({ length: ELEMENTS / 10 }, section).join('\n')}`

/** From the two texts to the value of each property that each element declares or inherits. */
async function styleAll() {
  const page = await assignStyles(html, { load: () => css })
  let values = 0
  for (const element of page.elements) {
    const style = page.styleOf(element)
    for (const property of style.properties) if (style.getValue(property) !== undefined) values++
  }
  return `${page.elements.length} elements, ${values} values`
}

const TASKS = {
  'parse(css)': () => parse(css),
  // `parse` only finds boundaries, and leaves the visitor until its warnings or selectors are asked for.
  'parse(css).warnings': () => parse(css).warnings,
  cascade: styleAll,
}

// The rounds share the verdicts on values that were checked before, so the first run is printed too.
const times = Object.fromEntries(Object.keys(TASKS).map((name) => [name, []]))
for (let round = 0; round < ROUNDS; round++) {
  for (const [name, task] of Object.entries(TASKS)) {
    const start = performance.now()
    await task()
    times[name].push(performance.now() - start)
  }
}

const median = (list) => list.toSorted((a, b) => a - b)[list.length >> 1]
const { cascade, ...peers } = times
console.log(
  `cascade (${await styleAll()}): ${median(cascade).toFixed(0)} ms, the median of ${ROUNDS}; first run ${cascade[0].toFixed(0)} ms`,
)
for (const [name, peer] of Object.entries(peers)) {
  const ratio = (median(cascade) / median(peer)).toFixed(1)
  console.log(
    `  ${ratio} times ${name} (${median(peer).toFixed(0)} ms); first run ${(cascade[0] / peer[0]).toFixed(1)} times`,
  )
}
