import { expect, test } from 'vitest'
import { parse } from '../src/index.ts'
import { expandShorthand } from '../src/shorthands/table.ts'
import { edited } from './support.ts'

// That the results mean the same is for Chromium to judge, in e2e/stylesheet-shorthands.spec.ts.

const expanded = (declarations: string) =>
  edited(`a{${declarations}}`, (_, block) => block.expandShorthands()).slice(2, -1)
const created = (declarations: string) =>
  edited(`a{${declarations}}`, (_, block) => block.createShorthands()).slice(2, -1)

test.each([
  ['margin', '1px auto -2%', '1px|auto|-2%|auto'],
  ['padding', 'inherit', 'inherit|inherit|inherit|inherit'],
  ['border-color', 'red #000', 'red|#000|red|#000'],
  ['border-left', 'red calc(1px * 2)', 'calc(1px * 2)|none|red'],
  ['border', '0', `${'0|none|currentcolor|'.repeat(4)}none`],
  ['list-style', 'Revert-Rule', 'Revert-Rule|Revert-Rule|Revert-Rule'],
  ['list-style', 'none', 'none|outside|none'],
  ['list-style', 'none inside square', 'square|inside|none'],
  [
    'font',
    'bold 1em/1.5 A B,"C"',
    'normal|normal|bold|normal|1em|1.5|A B, "C"|normal|auto|normal|auto|none|normal',
  ],
  [
    'background',
    'url(a) 0 1px/cover no-repeat content-box, fixed red',
    'url(a), none|0 1px, 0% 0%|cover, auto|no-repeat, repeat|scroll, fixed|content-box, padding-box|content-box, border-box|red',
  ],
])('%s: %s has its longhands', (name, value, expected) => {
  expect([...expandShorthand(name, value).values()].join('|')).toBe(expected)
})

test.each([
  'margin:0 auto',
  'padding:1px 2px 3px 4px!important',
  'border:1px solid red',
  'border:none',
  'border-top:1px dotted',
  'border-width:1px 0',
  'font:italic small-caps 700 condensed 1px/2 a, b',
  'font:inherit',
  'list-style:square inside url(a)',
  'background:linear-gradient(to top, red, blue 50%) 0 0 / 1px, #fff url(a) no-repeat',
])('%s is expanded and created again', (declaration) => {
  expect(expanded(declaration)).toContain(';')
  expect(created(expanded(declaration))).toBe(declaration)
})

test.each([
  'margin:0 var(--a)',
  'margin:0\\9',
  'margin/**/:0',
  'margin:0 !ie',
  '*margin:0',
  'margin:0;_margin:1px',
  'margin:1px;margin:1rem',
  'background-color:#000;background:rgba(0,0,0,.5)',
  'background:-webkit-linear-gradient(red,blue)',
  'padding:-1px',
  'margin:1px inherit',
  'border:1px solid reddish',
  'font:caption',
  'font:1px revert-rule',
  'list-style:inside revert-rule',
  'list-style:revert-rul\\65',
  'margin:calc(1px -(2px))',
])('%s is not expanded', (declarations) => {
  expect(expanded(declarations)).toBe(declarations)
})

const THREE = 'margin-right:0;margin-bottom:0;margin-left:0'

test.each([
  THREE,
  `margin-top:0!important;${THREE}`,
  `margin-top:inherit;${THREE}`,
  `margin-top:var(--a);${THREE}`,
  `margin-top:1px 2px;${THREE}`,
  `margin-top:1px;margin-top:1rem;${THREE}`,
  `margin-top:0;${THREE};*margin-top:1px`,
  `margin-top:0;margin-inline-start:1px;${THREE}`,
  `margin-top:0;all:unset;${THREE}`,
  `margin-top:0;&{margin:1px}${THREE}`,
  `margin-top:0;/*\\*/${THREE};/**/`,
  'border-width:1px;border-style:solid;border-color:red',
  'font-style:normal;font-variant:normal;font-weight:bold;font-size:1px;line-height:1;font-family:a',
  'background-color:red;background-image:url(a)',
  'background:url(a);background-size:1px',
  'border:1px solid #000;border-color:rgba(0,0,0,.5)',
  'padding:0;padding-top:-1px',
])('no shorthand is created from %s', (declarations) => {
  expect(created(declarations)).toBe(declarations)
})

test('order is kept, and unrelated declarations may lie between', () => {
  expect(expanded('margin-top:1px;margin:0;margin-left:2px')).toBe(
    `margin-top:1px;margin-top:0;${THREE};margin-left:2px`,
  )
  expect(created(`margin-inline:1px;margin-top:0;top:0;${THREE};`)).toBe('margin-inline:1px;margin:0;top:0;')
  expect(
    created('border-width:1px;border-radius:0;border-style:solid;border-color:red;border-image:none;'),
  ).toBe('border:1px solid red;border-radius:0;')
})

test('a longhand is folded into the shorthand that it overrides', () => {
  expect(created('margin:0;margin-bottom:1px')).toBe('margin:0 0 1px')
  expect(created('border:1px solid;border-color:red')).toBe('border:1px solid red')
})

test('layout and comments are kept, descriptors are left alone, and the work is counted', () => {
  const css = '@font-face { margin: 0 }\n@media x {\n\ta {\n\t\t/* 1 */\n\t\tborder-top: 0; /* 2 */\n\t}\n}'
  const sheet = parse(css)
  expect(sheet.expandShorthands()).toBe(1)
  expect(String(sheet)).toBe(
    css.replace(
      'border-top: 0',
      'border-top-width: 0;\n\t\tborder-top-style: none;\n\t\tborder-top-color: currentcolor',
    ),
  )
  expect(sheet.createShorthands()).toBe(1)
  expect(String(sheet)).toBe(css)
})
