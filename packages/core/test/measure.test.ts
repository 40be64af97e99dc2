import { describe, expect, test } from 'vitest'
import { frameworkCss } from '../../../test/support/frameworks.ts'
import { measure } from '../src/index.ts'
import { firstSelectorPast } from '../src/entries/limits.ts'
import { scan } from '../src/entries/syntax.ts'
import { A, B } from './support.ts'

test.each([
  ['', 0, 0],
  ['/* a{b:c} */', 0, 0],
  ['.a{}', 1, 1],
  ['.a,.b{top:0;left:0;;}', 2, 2],
  ['.a{top:0;.b,.c{top:0;left:0}}', 3, 3],
  ['.a{@media print{top:0;left:0}}', 2, 1],
  [':is(.a,.b),[x=","],.c\\,d/*,*/{top:0}', 1, 3],
  ['.a{--x:{a:b;c:d};--y:a;b:url(;)}', 3, 1],
  ['@media print{}', 1, 0],
  ['@page{margin:0;size:a4;@top-left{content:""}}', 3, 1],
  ['@page{}', 1, 1],
  ['@font-face{font-family:a;src:url(a)}', 2, 0],
  ['@keyframes k{0%,50%{top:0;left:0}to{top:1px}}', 3, 0],
  ['@-webkit-KEYFRAMES k{}', 1, 0],
  ['@property --a{syntax:"*";inherits:false}', 2, 0],
  ['@future x{.a{top:0;left:0}}', 2, 0],
  [`@layer{${A}${B}}`, 2, 2],
  ['@charset "UTF-8";@import "a";@namespace url(x);@layer a,b;', 4, 0],
  [`@media \\0screen{${A}}..invalid,.b{top:0}`, 2, 3],
  [`@\\6d edia print{${A}}`, 1, 1],
])('%s has %i rules and %i selectors', (css, rules, selectors) => {
  expect(measure(css)).toEqual({ rules, selectors, bytes: css.length })
})

test('bytes are those of UTF-8', () => {
  expect(measure('.é{content:"😀"}').bytes).toBe(19)
})

test('with compress, the size is that of what would be written', () => {
  expect(measure('.a { top: 0 }', { compress: true }).bytes).toBe(A.length)
})

describe('reference values', () => {
  test.each([
    ['Bootstrap 3', { rules: 2748, selectors: 2489 }],
    ['Semantic UI', { selectors: 8766 }],
    ['Tailwind 2', { selectors: 39206 }],
  ] as const)('%s', (name, size) => {
    expect(measure(frameworkCss(name))).toMatchObject(size)
  })
})

test('the first selector past a limit is found inside lists and groups', () => {
  const css = `${A}@media print{.x, :is(.y,.z), .w{top:0}}`
  const rest = (limit) => css.slice(firstSelectorPast(scan(css), limit) ?? css.length)
  expect([1, 2, 3, 4].map((limit) => rest(limit).slice(0, 3))).toEqual(['.x,', ':is', '.w{', ''])
})
