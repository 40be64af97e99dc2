import { assignStyles } from 'css-splitter/cascade'
import { seededRandom } from '../churn.js'
import { readSheet } from '../inputs.js'
import { ms, printTable } from '../table.js'
import { interleave } from '../timing.js'

const ELEMENTS = 2000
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

/** From the two texts to each element's style, with the chosen values read from it. */
async function styleAll(propertiesOf) {
  const page = await assignStyles(html, { load: () => css })
  for (const element of page.elements) {
    const style = page.styleOf(element)
    for (const property of propertiesOf(style)) style.getValue(property)
  }
}

const TASKS = {
  'Four values of each element': () => styleAll(() => ['color', 'display', 'position', 'font-weight']),
  'Every value of each element': () => styleAll((style) => style.properties),
}

const METHOD = `\`assignStyles\` on elements with four random classes each, from the texts of the page and the stylesheet: the median of
15 rounds in one warm process. A value is worked out only when it is read. The first row reads \`color\`, \`display\`,
\`position\` and \`font-weight\`.`

export default async function cascade() {
  const medians = await interleave(Object.values(TASKS), 15)
  const rows = Object.keys(TASKS).map((name, index) => [name, ms(medians[index])])
  printTable('The cascade of 2,000 elements with Tailwind 2', ['Values read', 'Time'], rows, METHOD)
}
