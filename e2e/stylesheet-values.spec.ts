import { expect, type Page, test } from '@playwright/test'
import { assignStyles } from 'css-splitter/cascade'
import { parse } from 'css-splitter/stylesheet'
import fc from 'fast-check'

const words = (text: string) => text.split(/\s*\|\s*/)
const one = (text: string) => fc.constantFrom(...words(text))

/** Whether Chromium keeps each declaration. */
function supported(page: Page, declarations: string[][]) {
  return page.evaluate((all) => all.map(([name, value]) => CSS.supports(name, value)), declarations)
}

const OPERAND = one(
  '1px | 2em | 3CQW | 4px | 10% | 2 | 3 | -1 | 45deg | 1s | 1fr | 1y | pi | -Infinity | auto',
)
const OPERATOR = fc.constantFrom(
  ' + ',
  ' - ',
  ' + ',
  ' - ',
  '*',
  ' * ',
  '/',
  ' / ',
  '+ ',
  ' +',
  ' -',
  '- ',
  ' ',
)
// Chromium takes units in sqrt() and exp(), against the specification, so those two are not generated.
const NAME =
  one(`calc | calc | CALC | -webkit-calc | min | max | clamp | round | mod | rem | abs | sign | hypot | sin | acos |
  atan2 | pow | log | nope`)

const { call: CALCULATION } = fc.letrec((tie) => ({
  operand: fc.oneof(
    { maxDepth: 2 },
    { arbitrary: OPERAND, weight: 5 },
    tie('call'),
    tie('sum').map((sum) => `(${sum})`),
  ),
  sum: fc.oneof(
    tie('operand'),
    fc.tuple(tie('operand'), OPERATOR, tie('operand')).map((parts) => parts.join('')),
  ),
  argument: fc.oneof({ arbitrary: tie('sum'), weight: 9 }, one('none | up | ')),
  call: fc
    .tuple(
      NAME,
      fc.oneof(
        ...[1, 1, 2, 3].map((length) => fc.array(tie('argument'), { minLength: length, maxLength: length })),
      ),
    )
    .map(([name, all]) => `${name}(${all.join(', ')})`),
}))

const CHOSEN =
  words(`calc(100px -(2px)) | calc(100px +(2px)) | calc((100px)- 2px) | calc((1px)+(2px)) | calc(1px - -2px) |
  calc(1px + 2%) | calc(1px, 2px) | calc() | clamp(none, 1px, 2px) | clamp(1px, none, 2px) | round(up, 1px, 2px) | round(1px) |
  calc(2px * 2px / 1px) | calc(1px * sin(1deg)) | calc(1px * nope(1)) | calc(1\\70 x) | calc(1px /**/+/**/ 2px) |
  calc(1px/**/+/**/2px) | sqrt(4) | calc(1x) | calc(10% / 1px) | exp(1, 2) | sin(10%) | sign(1px / 1s)`)

test('a calculation is valid for the cascade just where it is for Chromium, and only then expanded', async ({
  page,
}) => {
  const calls = [
    ...new Set([
      ...CHOSEN,
      ...fc.sample(CALCULATION, { numRuns: Number(process.env.RUNS ?? 1000), seed: 6 }),
    ]),
  ]
  const names = words('height | border-top-width | order | opacity | transition-delay | rotate')
  const declarations = calls.flatMap((call) => names.map((name) => [name, call]))
  const expected = await supported(page, declarations)
  expect(expected.filter(Boolean).length).toBeGreaterThan(100)

  const styled = await assignStyles(
    calls
      .map((call, index) => `<p id=p${index} style="${names.map((name) => `${name}:${call}`).join(';')}">`)
      .join('')
      .replace(/^/, '<!doctype html>'),
  )
  const kept = calls.flatMap((_, index) => {
    const style = styled.styleOf(`#p${index}`)
    return names.map((name) => Boolean(style.getCascade(name).winner))
  })
  const wrong = declarations.flatMap(([name, call], index) =>
    kept[index] === expected[index] ? [] : `${name}: ${call} is ${expected[index]}`,
  )
  expect(wrong).toEqual([])

  const shorthands = calls.flatMap((call) => ['margin', 'border-width'].map((name) => [name, `0 ${call}`]))
  const expanded = shorthands.filter(([name, value]) => parse(`a{${name}:${value}}`).expandShorthands())
  expect(expanded.length).toBeGreaterThan(30)
  const isValid = await supported(page, expanded)
  expect(expanded.filter((_, index) => !isValid[index])).toEqual([])
})

test('var() does not give a sign the white space that makes it an operator', async ({ page }) => {
  const calls = ['calc(1px +var(--n))', 'calc(var(--n)+ 1px)', 'calc(1px + var(--n))', 'calc(var(--n)*2)']
  const html = `<!doctype html>${calls.map((call, index) => `<p id=p${index} style="--n:2px;top:${call}">`).join('')}`
  await page.setContent(html)
  const expected = await page.$$eval('p', (all) => all.map((p) => getComputedStyle(p).top === 'auto'))
  const styled = await assignStyles(html)
  expect(expected).toEqual([true, true, false, false])
  expect(calls.map((_, index) => styled.styleOf(`#p${index}`).getValue('top') === 'auto')).toEqual(expected)
})

test('a function of plain channels is a colour just where it is for Chromium', async ({ page }) => {
  const channel = one('10 | 10 | 20% | 20% | none | NONE | 30deg | 1px')
  const texts = fc.sample(
    fc
      .tuple(
        one('rgb | RGBA | r\\67 b | hsl | hsla | hwb | lab | lch | oklab | oklch | laba'),
        fc.array(channel, { minLength: 3, maxLength: 3 }),
        fc.constantFrom(' ', ', '),
        fc.option(fc.tuple(one(', | /'), channel), { freq: 2 }),
      )
      .map(
        ([name, channels, separator, alpha]) =>
          `${name}(${channels.join(separator)}${alpha?.join(' ') ?? ''})`,
      ),
    { numRuns: 3000, seed: 6 },
  )
  const expected = await supported(
    page,
    texts.map((text) => ['color', text]),
  )
  const values = parse(texts.map((text) => `a{color:${text}}`).join('')).getAllValues()
  expect(expected.filter(Boolean).length).toBeGreaterThan(300)
  expect(texts.filter((_, index) => (values[index].type === 'color') !== expected[index])).toEqual([])
})

test('a number reaches Chromium as that number', async ({ page }) => {
  const sheet = parse('a{z-index:0;order:0}')
  const [zIndex, order] = sheet.contents[0].contents
  zIndex.value = 1e21
  order.value.replaceWith(-1e21)
  await page.setContent(`<style>${sheet}</style><a></a>`)
  const read = await page.$eval('a', (a) =>
    [getComputedStyle(a).zIndex, getComputedStyle(a).order].map(Number),
  )
  expect(read.map((number) => Math.round(number / 2 ** 31))).toEqual([1, -1])
})
