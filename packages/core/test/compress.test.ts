import { expect, test } from 'vitest'
import { split } from '../src/index.ts'
import { A, B, C, expectParts } from './support.ts'

const compressed = (css, options = {}) => split(css, { compress: true, ...options }).files[0].code

test.each([
  [
    '/* x */ .a , .b > .c  .d {\n  color : red ; top: 0 !important ;\n}\n',
    '.a,.b>.c .d{color:red;top:0!important;}',
  ],
  ['/*! keep */ .a { /*! too */ top: 0 /* no */ }', '/*! keep */.a{/*! too */top:0}'],
  ['.a :hover , :is( a , b ) [ x = "y  z" i ] { top: 0 }', '.a :hover,:is(a,b) [ x = "y  z" i ]{top:0}'],
  ['.a { top: calc( 1px  +  ( 2px - 1px ) * 2 ) }', '.a{top:calc(1px + (2px - 1px) * 2)}'],
  ['.a { margin: 0/* x */0 ; font: 1px / 2 a , b }', '.a{margin:0/**/0;font:1px / 2 a,b}'],
  ['.a { color: #FFFFFF; top: 0.50px; top: 0px } .e { }', '.a{color:#FFFFFF;top:0.50px;top:0px}.e{}'],
  [
    '@media screen  and (min-width : 1px) , print { .a { top: 0 } }',
    `@media screen and (min-width : 1px) , print{${A}}`,
  ],
  ['@container style(--x:a  b) { }', '@container style(--x:a  b) {}'],
  ['@property --x { initial-value: a , b }', '@property --x {initial-value:a , b}'],
  ['@supports not  (top: 0) { }', '@supports not (top: 0){}'],
  ['@charset "UTF-8";\n@import  url( a.css )  print ;', '@charset "UTF-8";@import url( a.css ) print;'],
  [
    '.a { --x:  a  /* b */  c ; --y: ; top: var( --x , 1px ) }',
    '.a{--x:a  /* b */  c;--y: ;top:var( --x , 1px )}',
  ],
  ['.a { *zoom: 1; _top: 0; color: red\\9; top: 0 \\0/ }', '.a{*zoom:1;_top:0;color:red\\9;top:0 \\0/}'],
  ['.\\31  a, .\\31/* x */ b { top: 0 }', '.\\31  a,.\\31/* x */ b{top:0}'],
  ['a:first-letter , a:first-line { top: 0 }', 'a:first-letter ,a:first-line {top:0}'],
  ['html >/**/ body { color /*\\**/: red\\9 }', 'html>/**/ body{color /*\\**/:red\\9 }'],
  ['/* \\*/ .a { top: 0 } /* end */ /* no */', `/* \\*/${A}/* end */`],
  ['.a { top: expression( a  /* b */ // c\n ) }', '.a{top:expression( a  /* b */ // c\n )}'],
  ['.a { filter: progid:X.Y(a=1,  b=2) }', '.a{filter:progid:X.Y(a=1,  b=2)}'],
  ['.a { content: "x\n ; top: 0 }', '.a{content: "x\n ;top:0}'],
  [' @charset "koi8-r"; .a { top: 0 }', `\n@charset "koi8-r";${A}`],
])('%j', (css, expected) => {
  expect(compressed(css)).toBe(expected)
})

test('compressLineBreak breaks after the first rule to pass the column', () => {
  const css = `${A} ${B} @media print { ${C} }`
  expect(compressed(css, { compressLineBreak: 0 })).toBe(`${A}\n${B}\n@media print{${C}\n}\n`)
  expect(compressed(css, { compressLineBreak: 9 })).toBe(`${A}${B}\n@media print{${C}\n}`)
  expect(split(css, { compressLineBreak: 0 }).files[0].code).toBe(css)
})

test('limits apply to what is written', () => {
  const css = `.a { top: 0 }\n\n.b { top: 0 }\n\n.c { top: 0 }\n`
  expectParts(css, { compress: true, maxBytes: 27 }, [A + B + C])
  expectParts(css, { compress: true, maxBytes: 26 }, [A + B, C])
})

test('positions are those of the source', () => {
  const { warnings } = split('\n\n  .a ,  .b { top: 0 }', { compress: true, maxSelectors: 1 })
  expect(warnings).toMatchObject([{ code: 'selector-list-cut', line: 3, column: 3 }])
})
