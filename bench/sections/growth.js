// Work that is easily quadratic, at one size and at ten times that.
import { assignStyles } from 'css-splitter/cascade'
import { parse } from 'css-splitter/stylesheet'
import { repeat } from '../inputs.js'
import { ms, printTable, times } from '../table.js'
import { cpuTime, interleave } from '../timing.js'

const rules = (count) => repeat(count, (n) => `.p${n}{top:0}`)
const declarations = (count) => `a{${repeat(count, (n) => `p${n}:0;`)}}`
const selectors = (count) => `${repeat(count, (n) => `.p${n},`)}a{top:0}`
const values = (count) => `a{x:${'1px '.repeat(count)}}`

const edit = (makeCss, change) => (count) => {
  const css = makeCss(count)
  return () => {
    const sheet = parse(css)
    change(sheet, count)
    return String(sheet)
  }
}

const removeHalf = (makeCss, remove) =>
  edit(makeCss, (sheet, count) => {
    for (let n = 0; n < count; n += 2) remove(sheet, `p${n}`)
  })

const style = (makeHtml, property) => (count) => {
  const html = `<!doctype html>${makeHtml(count)}`
  return async () => {
    const page = await assignStyles(html)
    for (const element of page.elements) page.styleOf(element).getValue(property)
  }
}

// The one element of class `a` comes last, so a search of the earlier siblings never ends early.
const siblings = (selector) =>
  style((count) => `<style>${selector}{color:red}</style>${'<p></p>'.repeat(count)}<p class="a">`, 'color')

const variables = (valueOf) =>
  style((count) => {
    const levels = repeat(count, (n) => `--v${n + 1}:${valueOf(`var(--v${n})`)};`)
    return `<style>p{--v0:a;${levels}font-family:var(--v${count})}</style><p>`
  }, 'font-family')

/** Each is a name, the smaller size, and a function from a size to the task. */
const CASES = [
  [
    'Remove half of the rules by selector',
    10_000,
    removeHalf(rules, (sheet, name) => sheet.removeDeclarationBlockBySelector(`.${name}`)),
  ],
  [
    'Remove half of the rules by `splice`',
    10_000,
    edit(rules, (sheet, count) => {
      for (let index = 0; index < count / 2; index++) sheet.splice(index, 1)
    }),
  ],
  [
    'Insert a rule before each rule',
    10_000,
    edit(rules, (sheet) => {
      for (const rule of sheet.contents) sheet.insertBefore('b{}', rule)
    }),
  ],
  [
    "Remove half of a block's declarations",
    10_000,
    removeHalf(declarations, (sheet, name) => sheet.contents[0].removeDeclaration(name)),
  ],
  [
    "Remove half of a list's selectors",
    10_000,
    removeHalf(selectors, (sheet, name) => sheet.contents[0].removeSelector(`.${name}`)),
  ],
  [
    "Replace each of a declaration's values",
    10_000,
    edit(values, (sheet) => {
      for (const value of sheet.getAllValues()) value.replaceWith('2px')
    }),
  ],
  ['`.a ~ p` over siblings', 4000, siblings('.a ~ p')],
  ['`p:has(~ .a)` over siblings', 4000, siblings('p:has(~ .a)')],
  ['`p:nth-child(2n of :not(.a))` over siblings', 4000, siblings('p:nth-child(2n of :not(.a))')],
  ['`p:nth-last-of-type(2n)` over siblings', 4000, siblings('p:nth-last-of-type(2n)')],
  [
    '`:checked` over one group of radio buttons',
    4000,
    style(
      (count) => `<style>:checked{color:red}</style>${'<input type=radio name=r checked>'.repeat(count)}`,
      'color',
    ),
  ],
  ['Levels of `var()` that each double the value', 20, variables((previous) => `${previous} ${previous}`)],
]

const METHOD = `The median CPU time of three rounds, on generated input. An edit goes from text to text. A selector or a \`var()\` goes
through the cascade, with one value read from each element. Linear work has a ratio near 10, or less where a fixed cost
counts, and quadratic work one near 100. The last row stops at the cascade's limit on the length of a value.`

export default async function growth() {
  const rows = []
  for (const [name, size, makeTask] of CASES) {
    const [small, large] = await interleave([makeTask(size), makeTask(10 * size)], 3, cpuTime)
    rows.push([name, size.toLocaleString('en-US'), ms(small), ms(large), times(large / small)])
  }
  printTable(
    'Edits and selectors at ten times the size',
    ['Work', 'Size', 'CPU time', 'At ten times', 'Ratio'],
    rows,
    METHOD,
  )
}
