// Styles 2,000 elements with Tailwind 2, against `parse` of that sheet. Run `npm run build` first.
import { assignStyles } from 'css-splitter/cascade'
import { parse } from 'css-splitter/stylesheet'
import { seededRandom } from './churn.js'
import { median, printTable, readSheet } from './tools.js'

const ELEMENTS = 2000
const ROUNDS = 31
const css = readSheet('Tailwind 2')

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

// Both functions put work off until it is asked for, so each is timed bare and with all of it asked for.
const TASKS = {
  parse: () => parse(css),
  warnings: () => parse(css).warnings,
  assign: () => assignStyles(html, { load: () => css }),
  values: styleAll,
}

const times = Object.fromEntries(Object.keys(TASKS).map((name) => [name, []]))
for (let round = 0; round < ROUNDS; round++) {
  for (const [name, task] of Object.entries(TASKS)) {
    const start = performance.now()
    await task()
    times[name].push(performance.now() - start)
  }
}

const row = (label, task) => {
  const time = median(times[task])
  const against = (peer) =>
    `${(time / median(times[peer])).toFixed(1)}× (${median(times[peer]).toFixed(0)} ms)`
  return [label, `${time.toFixed(0)} ms`, against('parse'), against('warnings')]
}
printTable(
  'Cascade',
  ['Work', 'Time', 'Against `parse(css)`', 'Against `parse(css).warnings`'],
  [row('`assignStyles`', 'assign'), row(`And every value (${await styleAll()})`, 'values')],
)
