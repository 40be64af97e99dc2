import { CssSplitterError } from '@css-splitter/core'
import { expect, test } from 'vitest'
import { parse } from '../src/index.ts'
import { edited } from './support.ts'

test('a selector has its text and its block', () => {
  const [block] = parse('a  >b /* c */,\n:is(c,d),[e=","] {}').contents
  expect(block.selectors.map(String)).toEqual(['a  >b', ':is(c,d)', '[e=","]'])
  expect(block.selectors[1].block).toBe(block)
})

test.each([
  ['*', '0,0,0'],
  ['ul ol+li::before', '0,0,4'],
  ['a:before', '0,0,2'],
  ['#a.b[c]:hover', '1,3,0'],
  [':is(a, #b):where(#c):not(.d, e)', '1,1,0'],
  [':has(> a, + .b)', '0,1,0'],
  [':has(:scope > a)', '0,1,1'],
  ['li:nth-child(2n of #a, .b)', '1,1,1'],
  [':host(.a) ::slotted(b)', '0,2,2'],
  [':host-context(#a)', '1,1,0'],
  ['::view-transition-group(*)', '0,0,0'],
  ['p:active-view-transition-type(a, b)', '0,1,1'],
  ['::part(a):active-view-transition-type(a)', '0,1,1'],
  ['video::cue(a, b)', '0,0,2'],
  ['[a="::"]::cue(:is(a, :not(b)), c)', '0,1,1'],
  ['a::part(b):lang("en")', '0,1,2'],
  ['a::before b', 'undefined'],
  ['a::before::before', 'undefined'],
  ['#a, b { .c', '1,1,0'],
  ['.a { & + & { @media x { b', '0,2,1'],
  ['.a { :where(&) b', '0,0,1'],
  ['#a { @scope (#b) { & c', '0,0,1'],
  ['details::details-content::before', '0,0,3'],
  ['a::picker(select):not(:disabled)', '0,1,2'],
  ['::slotted(.a)::backdrop', '0,1,2'],
  ['#a::before::marker, b { c', '0,0,2'],
  ['%, .a', '0,1,0'],
  ['.a, %', 'undefined'],
  [':is(a, :bogus, #b:bogus, #c::before)', '0,0,1'],
])('the specificity of %s is %s', (text, expected) => {
  expect(String(parse(`${text}{}`).getSelectorsBySpecificity().at(-1).specificity)).toBe(expected)
})

test('a parent with a pseudo-element adds nothing to a nested selector', () => {
  expect(parse('#a::before, b { c {} }').getSelectorsBySpecificity().at(-1).specificity).toEqual([0, 0, 2])
})

test('specificity follows edits to a parent, and moves', () => {
  const sheet = parse('.a{b{}}')
  const [outer, inner] = sheet.getAllDeclarationBlocks()
  const [selector] = inner.selectors
  expect(selector.specificity).toEqual([0, 1, 1])
  outer.setSelectors('#a')
  expect(selector.specificity).toEqual([1, 0, 1])
  sheet.append(inner)
  expect(selector.specificity).toEqual([0, 0, 1])
})

test('the filter compares with 100a + 10b + c', () => {
  const sheet = parse('a,.b{}@media x{#c,#c d,%{}}@keyframes k{to{}}')
  const found = [100, '100', '== 100', '>= 100', '>100', '< 100', '<=1', '!= 10'].map((filter) =>
    sheet.getSelectorsBySpecificity(filter).join(),
  )
  expect(found).toEqual(['#c', '#c', '#c', '#c,#c d', '#c d', 'a,.b', 'a', 'a,#c,#c d'])
  expect(() => sheet.getSelectorsBySpecificity('=> 1')).toThrow('is not a filter of specificity')
})

test('selectors are set and removed without disturbing the others', () => {
  const css = 'a,\nb > c, /* d */\nd {}\ne{}'
  expect(edited(css, (_, block) => block.removeSelector('b>c'))).toBe('a, /* d */\nd {}\ne{}')
  expect(edited(css, (_, block) => block.removeSelector(block.selectors[0]))).toBe(
    'b > c, /* d */\nd {}\ne{}',
  )
  expect(edited(css, (_, block) => block.removeSelector('d'))).toBe('a,\nb > c {}\ne{}')
  expect(edited(css, (_, block) => expect(block.removeSelector('x')).toBe(false))).toBe(css)
  expect(edited('a,\nb {}', (_, block) => block.setSelectors([...block.selectors, 'c, d']))).toBe(
    'a,\nb,\nc,\nd {}',
  )
  expect(edited('a{top:0}', (_, block) => block.setSelectors('b, c'))).toBe('b, c{top:0}')
  expect(edited('a{}b{}', (_, block) => block.removeSelector('a'))).toBe('b{}')
})

test.each(['', 'a,', 'a{}b', 'a;b', 'a}', ':is(a', '[a="]', 'a/*', 'a\\', '@media x', '..a', '> a', [[]]])(
  'the selector %j is refused',
  (selector) => {
    expect(
      edited('x{}', (_, block) => expect(() => block.setSelectors(selector)).toThrow(CssSplitterError)),
    ).toBe('x{}')
  },
)

test.each([
  'a::before::before',
  'a::before b',
  '::details-content:first-child',
  '::details-content::before.a',
  '::part():hover',
])('the selector %s is refused, as no browser takes that after a pseudo-element', (selector) => {
  expect(() => parse('x{}').contents[0].setSelectors(selector)).toThrow('is not a valid selector')
})

test.each([
  (block) => block.removeDeclarationBlockBySelector('b', { all: 'false' }),
  (block) => block.removeDeclarationBlockBySelector('b', []),
  (block) => block.getAllValues({ inFunctions: 1 }),
  (block) => block.addDeclaration('top', 0, { before: 'top' }),
])('an option of the wrong type is refused: %s', (edit) => {
  const error = expect.objectContaining({ code: 'invalid-option', line: 1 })
  const css = 'a{top:0;b{}}'
  expect(edited(css, (_, block) => expect(() => edit(block)).toThrow(error))).toBe(css)
})

test.each([
  (block) => block.getAllValues({ property: /top/ }),
  (block) => block.addDeclaration('top', 0, { important: 'no' }),
  (block) => block.setDeclarations([{ name: 'top', value: 0, important: 0 }]),
  (block) => block.getAllValues({ property: '' }),
  (block) => block.removeDeclarationBlockBySelector('b', true),
  (block) => block.setDeclarations([null]),
])('a bad name, importance or options object is a bad argument: %s', (edit) => {
  const error = expect.objectContaining({ code: 'invalid-argument', line: 1 })
  const css = 'a{top:0;b{}}'
  expect(edited(css, (_, block) => expect(() => edit(block)).toThrow(error))).toBe(css)
})

test('declarations are found by name or prefix, as a list or as the winners', () => {
  const [block] = parse(
    'a{FONT:1px a;font-size:1px!important;font-size:2px;fontx:0;top:1px;top:2px;*top:3px;--A:1;b{top:4px}}',
  ).contents
  const values = (declarations) => [...declarations].map(({ valueText }) => valueText)
  expect(values(block.getDeclarations('font-'))).toEqual(['1px a', '1px', '2px'])
  expect(values(block.getDeclarations('Top'))).toEqual(['1px', '2px'])
  expect([block.getDeclarations('--A').length, block.getDeclarations('--a').length]).toEqual([1, 0])
  expect([...block.getDeclarationMap().keys()]).toEqual(['font', 'font-size', 'fontx', 'top', '*top', '--A'])
  expect(values(block.getDeclarationMap().values())).toEqual(['1px a', '1px', '0', '2px', '3px', '1'])
  expect([...block.getDeclarationMap('font-').keys()]).toEqual(['font', 'font-size'])
})

test.each([
  ['a{top:0}', 'a{top:0;n:1}'],
  ['a{top:0;}', 'a{top:0;n:1;}'],
  ['a { top: 0 }', 'a { top: 0; n: 1 }'],
  ['a {\r\n\ttop: 0 /* c */\r\n}', 'a {\r\n\ttop: 0; /* c */\r\n\tn: 1\r\n}'],
  ['a {\n  top: 0;\n\n  left: 0;\n}', 'a {\n  top: 0;\n\n  left: 0;\n  n: 1;\n}'],
  ['a {}\nb {\n    top: 0;\n}', 'a {\n    n: 1;\n}\nb {\n    top: 0;\n}'],
  ['a{}', 'a{n:1;}'],
  ['a{top:"cut\n}', 'a{top:"cut\n;n:1}'],
  ['a{top:f(url(x', 'a{top:f(url(x));n:1'],
  ['a{oops}', 'a{oops;n:1;}'],
  ['a{--x: }', 'a{--x: ; n: 1}'],
])('a declaration is added to %j', (css, expected) => {
  expect(edited(css, (_, block) => block.addDeclaration('n', 1))).toBe(expected)
})

test('declarations are added before a sibling, removed and set', () => {
  const css = 'a {\n  top: 0;\n  font: 1px a; /* c */\n  font-size: 0;\n  b { left: 0 }\n}'
  const lines = (edit) =>
    edited(css, (_, block) => edit(block, block.contents))
      .split('\n  ')
      .slice(1, -1)
  expect(
    lines((block, [top]) => block.addDeclaration('n', '1px 2px', { important: true, before: top })).slice(
      0,
      2,
    ),
  ).toEqual(['n: 1px 2px !important;', 'top: 0;'])
  expect(lines((block) => block.removeDeclaration('font-'))).toEqual(['top: 0;'])
  expect(lines((block) => block.removeDeclaration('font'))).toEqual(['top: 0;', 'font-size: 0;'])
  expect(lines((block, [top]) => block.removeDeclaration(top))).toEqual([
    'font: 1px a; /* c */',
    'font-size: 0;',
  ])
  expect(lines((block, [, font]) => block.setDeclarations([{ name: 'n', value: 1 }, font]))).toEqual([
    'n: 1;',
    'font: 1px a; /* c */',
  ])
  expect(lines((block) => block.setDeclarations([]))).toEqual([])
  expect(() => lines((block) => block.removeDeclaration(undefined))).toThrow(
    'must be a name, a prefix or a declaration',
  )
})

test('each part of a declaration is edited alone', () => {
  const set = (changes) =>
    edited('a{top /*1*/: /*2*/ 0 ! IMPORTANT /*3*/;}', (_, block) =>
      Object.assign(block.contents[0], changes),
    )
  expect(set({ name: 'a:b' })).toBe('a{a\\:b /*1*/: /*2*/ 0 ! IMPORTANT /*3*/;}')
  expect(set({ name: '*top', value: 'auto' })).toBe('a{*top /*1*/: /*2*/ auto ! IMPORTANT /*3*/;}')
  expect(set({ important: false })).toBe('a{top /*1*/: /*2*/ 0 /*3*/;}')
  expect(edited('a{top:f(0', (_, block) => (block.contents[0].important = true))).toBe('a{top:f(0)!important')
  expect(edited('a{top:0!important!important}', (_, block) => (block.contents[0].important = false))).toBe(
    'a{top:0}',
  )
})

test.each([
  '',
  '0;left:0',
  '0}b{',
  '{}',
  'f(',
  ')',
  '"a',
  '"a\n"',
  'url(a b)',
  '0/*',
  '0\\',
  '0 !important',
  NaN,
  null,
])('the value %j is refused', (value) => {
  const result = edited('a{top:0}', (_, block) => {
    expect(() => block.addDeclaration('left', value)).toThrow(CssSplitterError)
    expect(() => (block.contents[0].value = value)).toThrow('style.css:1:3: ')
    expect(() => block.contents[0].value.replaceWith(value)).toThrow(CssSplitterError)
  })
  expect(result).toBe('a{top:0}')
})

test('a custom property may be empty or hold a block', () => {
  const result = edited('a{top:0}', (_, block) =>
    block.setDeclarations([
      { name: '--a', value: '' },
      { name: '--b', value: '{c:d;}' },
    ]),
  )
  expect(result).toBe('a{--a: ;--b:{c:d;}}')
  const [sound, broken] = parse('a{--a:{};--b c:0}').contents[0].contents
  expect(() => (sound.name = 'top')).toThrow(CssSplitterError)
  expect(() => (broken.value = '{}')).toThrow(CssSplitterError)
})

test('a comment on @charset goes after it, where it does no harm', () => {
  const sheet = parse('@charset "utf-8";a{}')
  sheet.contents[0].addComment('banner')
  expect(String(sheet)).toBe('@charset "utf-8";/*banner*/a{}')
})
