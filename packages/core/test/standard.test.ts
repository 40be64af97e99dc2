import { expect, test } from 'vitest'
import { frameworkCss } from '../../../test/support/frameworks.ts'
import { CssSplitterError, split } from '../src/index.ts'
import { A, errorOf } from './support.ts'

const LEVELS = ['1.0', '2.0', '2.1', '3.0']

function admitting(css, options = {}) {
  const admits = (standard) => {
    try {
      return Boolean(split(css, { standard, ...options }))
    } catch (error) {
      if (error instanceof CssSplitterError) return false
      throw error
    }
  }
  return LEVELS.filter(admits).join(' ')
}

const cases = (levels, sheets) => sheets.map((css) => [css, levels])

test.each([
  ...cases('1.0 2.0 2.1 3.0', ['@import "a";h1 em,#b,a.c:link,p:first-line{color:red!important}', '']),
  ...cases('2.0 2.1 3.0', [
    ...['*', 'a>b', 'a+b', '[a]', '[a|=b]', 'a:hover', ':lang(en)', 'a:before', '.a.b'].map(
      (s) => `${s}{top:0}`,
    ),
    `@charset "UTF-8";${A}`,
    `@media print,screen{${A}}`,
    '@import "a" print;',
    '@page :first{margin:0}',
  ]),
  ...cases('2.0 3.0', ['@font-face{font-family:a}', '@page wide{margin:0}']),
  ...cases('2.1 3.0', [`@media speech{${A}}`]),
  ...cases('3.0', [
    ...['a~b', '[a^=b]', '[a=b i]', 'a::before', ':not(a)', ':nth-child(2)', '::-moz-x'].map(
      (s) => `${s}{top:0}`,
    ),
    ...['(color)', 'only screen', 'screen and (width>1px)'].map((query) => `@media ${query}{${A}}`),
    '@import "a" layer(b);',
    '@namespace s url(x);s|a{top:0}',
    `@supports (top:0){${A}}`,
    '@layer a;',
    '@keyframes k{from,50.5%{top:0}}',
    '@-ms-viewport{width:1px}',
    `@media print{@media screen{${A}}}`,
    '@media print{@page{margin:0}}',
    '@page{@top-left{content:""}}',
    '.a{.b{top:0}}',
    '.a{@media print{top:0}}',
    '.a{--x:1}',
  ]),
  ...cases('', [
    '.a{color red}',
    '.a{color:}',
    '.a{color:red!ie}',
    '.a{*zoom:1}',
    '.a{top:0',
    '..a{top:0}',
    '.a,{top:0}',
    ':unheard-of{top:0}',
    's|a{top:0}',
    '@future;',
    `@media nonsense{${A}}`,
    `@media screen and{${A}}`,
    `${A}@import "a";`,
    `${A}@charset "UTF-8";`,
    '@media print{@import "a";}',
    '.a{@font-face{font-family:a}}',
    `@font-face{${A}}`,
    '@keyframes k{half{top:0}}',
    '@top-left{content:""}',
  ]),
])('%s is admitted by: %s', (css, levels) => {
  expect(admitting(css)).toBe(levels)
})

test('nonstrict admits nesting, and nothing else', () => {
  const nonstrict = { nonstrict: true }
  expect(admitting('@media print{@page{margin:0}}', nonstrict)).toBe('2.0 2.1 3.0')
  expect(admitting('.a{@font-face{font-family:a}}', nonstrict)).toBe('2.0 3.0')
  expect(admitting('@media print{@keyframes k{}}', nonstrict)).toBe('3.0')
})

test('starHackAllowed admits the star from 2.1 on', () => {
  expect(admitting('.a{*color:blue}', { starHackAllowed: true })).toBe('2.1 3.0')
  expect(admitting('.a{$color:blue}', { starHackAllowed: true })).toBe('')
})

test('every fault is reported, in order, with its position', () => {
  const error = errorOf(() =>
    split('a~b{top:0}\n.a{\tcolor red;*zoom:1}\n@layer a;', { standard: '2.1', tabSize: 8 }),
  )
  expect(error.diagnostics.map(({ code, line, column }) => `${code} ${line}:${column}`)).toEqual([
    'not-in-standard 1:1',
    'unparsed 2:9',
    'not-in-standard 2:19',
    'not-in-standard 3:1',
  ])
  expect(error.message.split('\n')).toHaveLength(4)
  expect(error.diagnostics[0].message).toBe(
    `The "~" combinator is not part of CSS 2.1. Remove it, or set standard to '3.0'.`,
  )
})

test('real frameworks are level 3, Pure with its star hacks', () => {
  for (const name of ['Bootstrap 5', 'Bulma'] as const) expect(admitting(frameworkCss(name))).toBe('3.0')
  expect(admitting(frameworkCss('Pure 0.6'))).toBe('')
  expect(admitting(frameworkCss('Pure 0.6'), { starHackAllowed: true })).toBe('3.0')
})
