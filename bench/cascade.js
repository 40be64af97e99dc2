// Styles 2,000 elements with Tailwind 2, against `parse` of that sheet. Run `npm run build` first.
import { assignStyles } from 'css-splitter/cascade'
import { parse } from 'css-splitter/stylesheet'
import { seededRandom } from './churn.js'
import { median, node, printTable, readSheet } from './tools.js'

const ELEMENTS = 2000
const ROUNDS = 9
// After a single call, its garbage is often collected on the next task's time.
const CALLS_IN_A_ROW = 10
const FIRST_CALLS = 5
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

const MAIN = ['color', 'display', 'position', 'font-weight']

/** From the two texts to each element's style, with its rules matched and ranked, and some values read from it. */
async function styleAll(propertiesOf) {
  const page = await assignStyles(html, { load: () => css })
  let values = 0
  for (const element of page.elements) {
    const style = page.styleOf(element)
    for (const property of propertiesOf(style)) if (style.getValue(property) !== undefined) values++
  }
  return `${page.elements.length} elements, ${values} values`
}

// Both functions put work off until it is asked for, so each is timed bare and with more of it asked for.
const TASKS = {
  parse: () => parse(css),
  warnings: () => parse(css).warnings,
  assign: () => assignStyles(html, { load: () => css }),
  styles: () => styleAll(() => MAIN),
  values: () => styleAll((style) => style.properties),
}

async function timeOf(task, calls = CALLS_IN_A_ROW) {
  const start = performance.now()
  for (let call = 0; call < calls; call++) await TASKS[task]()
  return (performance.now() - start) / calls
}

/** The median time of each task, with the tasks taking turns. */
async function mediansOf(tasks, rounds, time) {
  const times = tasks.map(() => [])
  for (let round = 0; round < rounds; round++)
    for (const [index, task] of tasks.entries()) times[index].push(await time(task))
  return Object.fromEntries(tasks.map((task, index) => [task, median(times[index])]))
}

function row(label, times, task) {
  const against = (peer) => `${(times[task] / times[peer]).toFixed(1)}× (${times[peer].toFixed(0)} ms)`
  return [label, `${times[task].toFixed(0)} ms`, against('parse'), against('warnings')]
}

const [firstCall] = process.argv.slice(2)
if (firstCall) console.log(await timeOf(firstCall, 1))
else {
  const warm = await mediansOf(Object.keys(TASKS), ROUNDS, timeOf)
  const first = await mediansOf(['parse', 'warnings', 'styles'], FIRST_CALLS, (task) =>
    Number(node([], 'cascade.js', task)),
  )
  printTable(
    'Cascade',
    ['Work', 'Time', 'Against `parse(css)`', 'Against `parse(css).warnings`'],
    [
      row('`assignStyles` alone', warm, 'assign'),
      row(`Every element styled (${await TASKS.styles()})`, warm, 'styles'),
      row(`Every value read (${await TASKS.values()})`, warm, 'values'),
      row('Every element styled, as a first call', first, 'styles'),
    ],
  )
}
