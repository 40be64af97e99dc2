import { expect, test } from 'vitest'
import { measure, split } from '../src/index.ts'
import { A, B, errorOf } from './support.ts'

test.each([
  ['blocks', 'a{'],
  ['parentheses', '('],
  ['square brackets', '['],
  ['functions', ':is('],
  ['brackets with closers of the wrong kind', '(]}'],
  ['a hash that looks like url(', '#url('],
  ['a dimension that looks like url(', '1url('],
  ['an at-keyword that looks like url(', '@url('],
  ['a longer name that ends in url', '\\ url('],
  ['quoted URLs', 'url("x"'],
  ['brackets after a string that a line end cut', '"\n('],
  ['brackets after a quote inside url()', 'url(a")('],
  ['brackets after a comment mark inside an escaped url()', '\\75 rl(/*)('],
  ['brackets after a comment mark inside url() after <!--', '<!--url(/*)('],
  ['brackets after a string whose escape takes a line end', '"\\a\n/*"('],
])('%s nested 30,000 deep are refused', (_, opener) => {
  const css = `@media ${opener.repeat(30_000)}{}`
  for (const read of [split, measure]) expect(errorOf(() => read(css)).code).toBe('nesting-too-deep')
})

test('nesting that only lightningcss would see, inside a void URL, never reaches it', () => {
  const { warnings } = split(`@supports (a:url(a \\)${'('.repeat(30_000)})){${A}}`)
  expect(warnings.map(({ code }) => code)).toContain('bad-url')
})

test('100 levels are read and cut, and the 101st is the position of the error', () => {
  const nest = (depth) => `${'@media x{'.repeat(depth)}${A}${B}${'}'.repeat(depth)}`
  expect(split(nest(99), { maxSelectors: 1 }).parts).toHaveLength(2)
  expect(errorOf(() => split(nest(100)))).toMatchObject({ code: 'nesting-too-deep', column: 903 })
})

test('brackets that are text do not count', () => {
  const deep = '('.repeat(500)
  expect(measure(`/*${deep}*/.a{content:"${deep}";x:${'\\('.repeat(500)}}`).rules).toBe(2)
})

test('input over 128 MB is refused', () => {
  expect(errorOf(() => split(new Uint8Array(128_000_001))).code).toBe('input-too-large')
  expect(errorOf(() => split('€'.repeat(43_000_000))).code).toBe('input-too-large')
})

test('more nodes than the heap could hold are refused', () => {
  expect(errorOf(() => split('a{}'.repeat(8_000_001))).code).toBe('input-too-large')
})

test.each([
  `(width:${'calc('.repeat(90)}x${')'.repeat(90)})`,
  `(width:${'c\\61lc('.repeat(90)}x${')'.repeat(90)})`,
  `(width:calc(${'1vw + min(1px,1em) + '.repeat(3000)}1px))`,
  `(width:calc(${'1vw + 1em + '.repeat(30_000)}1px))`,
])('a prelude that lightningcss would hang on is still cut: %#', (query) => {
  expect(split(`@media ${query}{${A}${B}}`, { maxSelectors: 1 }).parts).toHaveLength(2)
})

test.each([undefined, null, 1, {}, ['a{}']])('%j is not CSS', (input) => {
  expect(errorOf(() => split(input)).code).toBe('invalid-input')
})

test('huge indentation is not repeated, and other text only up to a bound', () => {
  const { parts } = split(`@media x{${A.repeat(9)}\n${' '.repeat(9000)}}`, { maxSelectors: 1 })
  expect(parts[0].code).toBe(`@media x{${A}}`)
  const long = 'x'.repeat(1_000_000)
  for (const css of [`@media ${long}{${A.repeat(9000)}}`, `${'a,'.repeat(9000)}a{x:${long}}`]) {
    expect(errorOf(() => split(css, { maxSelectors: 1 }))).toMatchObject({
      code: 'output-too-large',
      column: 1,
    })
  }
})

test('a huge UTF-8 file is refused at the same place as its text', () => {
  const css = `${A}\r\n/*${'é😀'.repeat(5_100_000)}*/ é${'('.repeat(101)}é`
  const [fromText, fromBytes] = [css, Buffer.from(css)].map((input) =>
    errorOf(() => split(input, { startLine: 3 })),
  )
  expect(fromBytes).toMatchObject({
    code: 'nesting-too-deep',
    line: 4,
    column: fromText.column,
    frame: fromText.frame,
  })
})
