import { describe, expect, test } from 'vitest'
import { split } from '../src/index.ts'
import { A, B, errorOf, expectParts } from './support.ts'

const one = { maxSelectors: 1 }
const places = (css, options = {}) =>
  split(css, options).warnings.map(({ code, line, column }) => `${code} ${line}:${column}`)

describe('what the end of the file leaves open is closed as browsers close it', () => {
  test.each([
    [`@media print{${B}`, '}'],
    ['.b{top:0', '}'],
    ['.b{top:0/* x', '*/}'],
    ['.b{content:"x', '"}'],
    ['.b{content:"x\\', '\n"}'],
    ['.b{top:calc((1px', '))}'],
    ['.b{background:url(x', ')}'],
    ['.b{font-family:x\\', 'fffd }'],
  ])('%j', (open, closers) => {
    expectParts(`${A} ${open}`, one, [A, open + closers], ['unclosed'])
  })
})

test('a stray brace or semicolon stays with the rule that it spoils', () => {
  expectParts(`${A}}${B}`, one, [A, `}${B}`], ['invalid-selector'])
  expectParts(`${A};${B}`, one, [A, `;${B}`], ['invalid-selector'])
  expectParts(
    `@media print{${A}top:0;${B}}`,
    one,
    [`@media print{${A}}`, `@media print{top:0;${B}}`],
    ['invalid-selector'],
  )
})

test.each([
  ['.a{\n  color red;\n}', 'unparsed 2:3'],
  ['.a{color:red\n top:0}', 'invalid-declaration 2:5'],
  ['.a{color:;}', 'invalid-declaration 1:9'],
  ['.a{// note\ntop:0}', 'invalid-declaration 1:4'],
  ['.a{top:0)}', 'invalid-declaration 1:9'],
  ['.a{content:"x\n;}', 'bad-string 1:12'],
  ['.a{background:url(a b)}', 'bad-url 1:18'],
  [`${A}\r\n.b,\r..c{top:0}`, 'invalid-selector 3:2'],
  [`.😀{top:0}\f.😀 ..c{top:0}`, 'invalid-selector 2:6'],
  [`${A} .b`, 'unparsed 1:11'],
  ['@import x;', 'invalid-at-rule 1:8'],
])('%j gets a positioned warning', (css, place) => {
  expect(places(css)).toEqual([place])
})

test.each([
  [`${A}\n// note\n${B}`, '2:1', 'starts a comment in Sass'],
  ['.a{top:0; // note\nleft:0}', '1:11', 'starts a comment in Sass'],
  [`${A}// the end`, '1:10', 'starts a comment in Sass'],
  [`$c: red;\n${A}`, '1:1', 'Sass variable'],
  ['@media (min-width: $wide){a{top:0}}', '1:20', 'Sass variable'],
  ['.a{color: $c}', '1:11', 'Sass variable'],
  [`@use "sass:math";${A}`, '1:1', 'rule of Sass'],
  [`@c: red;${A}`, '1:1', 'Less variable'],
  ['.a-#{x}{top:0}', '1:4', 'Sass interpolation'],
  ['.a-@{x}{top:0}', '1:4', 'Less interpolation'],
  [`<style>${A}`, '1:1', 'HTML tag'],
  [`<<<<<<< HEAD\n${A}`, '1:1', 'merge conflict'],
])('%j is told its real cause', (css, place, cause) => {
  const [{ line, column, message }] = split(css).warnings
  expect(`${line}:${column}`).toBe(place)
  expect(message).toContain(cause)
})

test('past 100,000 problems, one warning stands for the rest', () => {
  const { warnings } = split(`a{${'x;'.repeat(100_005)}}`, { maxRules: Infinity })
  expect(warnings).toHaveLength(100_001)
  expect(warnings.at(-1)).toMatchObject({ code: 'too-many-problems', column: 200_003 })
})

test('unknown at-rules and pseudo-classes get no warning', () => {
  expect(places('@tailwind base;@future x{1 2 3}.a:unheard-of{@apply x;}<!-- .b{top:0} -->', one)).toEqual([])
})

test('tabSize, startLine and startColumn shift positions', () => {
  const options = { tabSize: 4, startLine: 10, startColumn: 3 }
  expect(places('\t.a{x}\n \t.a{\ty}', options)).toEqual(['unparsed 10:8', 'unparsed 11:9'])
  expect(errorOf(() => split(`\n\t@layer{${A}${B}}`, { ...options, ...one }))).toMatchObject({
    line: 11,
    column: 5,
  })
})

test('an error has its file, position and a frame that is cropped on minified input', () => {
  const error = errorOf(() =>
    split(`${A.repeat(99)}@layer{${A}${B}}${A.repeat(99)}`, { ...one, fileName: 'a.css' }),
  )
  expect(error).toBeInstanceOf(Error)
  expect(error.message).toMatch(/^a\.css:1:892: /)
  const [line, caret] = error.frame.split('\n')
  expect(line.length).toBeLessThan(100)
  expect(line.slice(caret.indexOf('^'))).toMatch(/^@layer/)
})

test("a frame carries none of the source's control characters", () => {
  const [{ frame, message }] = split('.a{\u001b[31m]}').warnings
  expect(frame + message).not.toContain('\u001b')
})
