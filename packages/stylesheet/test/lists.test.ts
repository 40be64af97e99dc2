import { CssSplitterError } from '@css-splitter/core'
import { describe, expect, test } from 'vitest'
import { parse } from '../src/index.ts'
import { edited } from './support.ts'

describe('append', () => {
  test.each([
    ['', 'n{}'],
    ['a{top:0}', 'a{top:0}n{}'],
    ['a { top: 0 }\n', 'a { top: 0 }\nn{}\n'],
    ['a{}\r\n\r\nb{}\r\n', 'a{}\r\n\r\nb{}\r\n\r\nn{}\r\n'],
    ['/* only */\n', '/* only */\nn{}\n'],
    ['a{} /* a */\n', 'a{} /* a */\nn{}\n'],
    ['a{top:0}/*# sourceMappingURL=m */', 'a{top:0}n{}/*# sourceMappingURL=m */'],
  ])('follows the layout of %j', (css, expected) => {
    expect(edited(css, (sheet) => sheet.append('n{}'))).toBe(expected)
  })

  test.each([
    ['a{top:0', 'a{top:0}n{}'],
    ['@media x{a{top:f("s', '@media x{a{top:f("s")}}n{}'],
    ['a{top:0/* c', 'a{top:0/* c*/}n{}'],
    ['@import url(a', '@import url(a);\nn{}'],
    ['a{top:0}}', 'a{top:0}}{}n{}'],
    ['a{top:0};', 'a{top:0};{}n{}'],
    ['/* c', '/* c*/\nn{}'],
  ])('closes what %j left open', (css, expected) => {
    expect(edited(css, (sheet) => sheet.append('n{}'))).toBe(expected)
  })

  test('indents text for its list, with the line ends of the sheet', () => {
    const css = '@media x {\r\n\ta {\r\n\t\ttop: 0;\r\n\t}\r\n}'
    expect(edited(css, (_, media) => media.append('b {\n\tleft: 0;\n}'))).toBe(
      '@media x {\r\n\ta {\r\n\t\ttop: 0;\r\n\t}\r\n\tb {\r\n\t\tleft: 0;\r\n\t}\r\n}',
    )
  })

  test('moves a node with its comments, from any list or sheet', () => {
    const [from, to] = [parse('a{}\n/* b */\nb{}\n'), parse('@media x {\n  c{}\n}')]
    const [moved] = to.contents[0].append(from.contents[1])
    expect([String(from), moved.parent === to.contents[0], moved.comments]).toEqual(['a{}\n', true, [' b ']])
    expect(String(to)).toBe('@media x {\n  c{}\n  /* b */\n  b{}\n}')
  })
})

test('prepend goes under a banner, and leaves the opening statements working', () => {
  expect(edited('/*! l */\na{}\n', (sheet) => sheet.prepend('n{}', 'o{}'))).toBe('/*! l */\nn{}\no{}\na{}\n')
  const css = '@charset "utf-8";\n@import "a";\n@layer x;\na{}'
  const prepended = (text: string) =>
    edited(css, (sheet) => sheet.prepend(text))
      .split('\n')
      .indexOf(text)
  expect(['@layer n;', '@import "n";', '@namespace "n";', 'n{}'].map(prepended)).toEqual([1, 1, 2, 2])
})

test.each([
  ['@tailwind base;@import "a";', 'b{}'],
  ['..a{}::-moz-b{}@import "a";', 'b{}'],
  ['@import "a";..a{}@namespace "b";', 'b{}'],
  ['', 'a{}@import "dead";'],
  ['@import "a";', 'a:has(b){}@import "dead";'],
  ['@charset "utf-8";', '@tailwind base;b{}'],
])('prepend goes between %j and %j', (opening, rest) => {
  const sides = edited(opening + rest, (sheet) => sheet.prepend('n{}')).split('n{}')
  expect(sides.map((text) => text.trim())).toEqual([opening, rest])
})

test('insertBefore appends if the sibling is missing', () => {
  expect(edited('a{}b{}', (sheet) => sheet.insertBefore('n{}', sheet.contents[1]))).toBe('a{}n{}b{}')
  expect(edited('a{}b{}', (sheet) => sheet.insertBefore(['n{}', 'o{}'], parse('a{}').contents[0]))).toBe(
    'a{}b{}n{}o{}',
  )
})

test('replace and remove say whether the node was a child', () => {
  const sheet = parse('a{}\n\nb{}\n\nc{}\n')
  const [a, b, c] = sheet.contents
  expect([sheet.replace(b, ['n{}', b, 'o{}']), sheet.remove(a), sheet.replace(c, 'p{}')]).toEqual([
    true,
    true,
    true,
  ])
  expect([sheet.remove(a), sheet.replace(c, 'q{}'), a.parent]).toEqual([false, false, undefined])
  expect(String(sheet)).toBe('n{}\n\nb{}\n\no{}\n\np{}\n')
})

test.each([
  ['/* about a */\na{} /* too */\nb{}\n', 0, 'b{}\n'],
  ['/*! licence */\na{}\nb{}\n', 0, '/*! licence */\nb{}\n'],
  ['/* Theme Name: X */a{}b{}', 0, '/* Theme Name: X */b{}'],
  ['a{}\n\n/* Heading */\n\nb{}\nc{}', 1, 'a{}\n\n/* Heading */\n\nc{}'],
  ['/*! one */\na{}\n/*! two */\nb{}', 0, '/*! one */\n/*! two */\nb{}'],
  ['a{} /* a */\nb{}\n', 1, 'a{} /* a */\n'],
  ['a{}b{top:"open', 1, 'a{}'],
])('remove takes only the comments of the node from %j', (css, index, expected) => {
  expect(edited(css, (sheet) => sheet.remove(sheet.contents[index]))).toBe(expected)
})

test('a statement without a semicolon is ended before what stays behind', () => {
  expect(edited('a{}<!--@layer b', (sheet) => sheet.append(sheet.contents[1]))).toBe('a{}\n@layer b;<!--')
})

test('splice does what an array does', () => {
  for (const start of [-9, -2, -1, 0, 1, 3, 9]) {
    for (const count of [-1, 0, 1, 2, Infinity]) {
      const rules = ['a{}', 'b{}', 'c{}']
      const sheet = parse(rules.join(''))
      expect(sheet.splice(start, count, 'n{}').map(String)).toEqual(rules.splice(start, count, 'n{}'))
      expect(String(sheet)).toBe(rules.join(''))
    }
  }
  expect(edited('a{}b{}c{}', (sheet) => sheet.splice(0, 3, ...sheet.contents.toReversed()))).toBe('c{}b{}a{}')
  expect(edited('a{}b{}c{}', (sheet) => sheet.splice(1))).toBe('a{}')
})

test('removeDeclarationBlockBySelector matches whole lists, in any order and spacing', () => {
  const css = 'a>b,c{top:1}c{top:2}c,\na > b{top:3}a b,c{top:4}@media x{a>b,c{top:5}}'
  const left = (selectors, options?) =>
    edited(css, (sheet) => sheet.removeDeclarationBlockBySelector(selectors, options))
      .match(/\d/g)
      .join('')
  expect(left('c, a > b')).toBe('2345')
  expect(left(['c', 'a>b'], { all: true })).toBe('245')
  expect(left('a>b')).toBe('12345')
  expect(() => left('c', { al: true })).toThrow('Did you mean "all"?')
})

test('what does not fit a list is refused, and nothing changes', () => {
  const css = '@media x{a{top:0}}@keyframes k{to{top:0}}} b{}'
  const sheet = parse(css)
  const [media, keyframes, broken] = sheet.contents
  const [block] = media.contents
  const misfits = [
    '}b{}',
    'b{',
    'b{top:"}',
    'top:0',
    '',
    '/* c */',
    5,
    sheet,
    media,
    broken,
    block.contents[0],
    keyframes.contents[0],
  ]
  for (const item of misfits) expect(() => media.append('n{}', item), String(item)).toThrow(CssSplitterError)
  expect(() => block.append(media)).toThrow('style.css:1:1: A node cannot go inside itself')
  expect(() => media.addDeclaration('top', 0)).toThrow('holds rules, not declarations')
  expect(String(sheet)).toBe(css)
})

test.each(['a{@media x{top:0}}', 'a{@media x{;b{top:0}}}'])(
  'the group in %s cannot leave its rule',
  (css) => {
    const sheet = parse(css)
    expect(() => sheet.append(sheet.contents[0].contents[0])).toThrow('would not mean the same')
  },
)

test('queries reach any depth, in source order', () => {
  const sheet = parse(
    'a{top:1px;b{top:2px}@media x{top:3px}}@supports (a:b){@media x{c{left:4px}}}@page{top:5px}@keyframes k{to{top:6px}}',
  )
  expect(sheet.getAllDeclarationBlocks().map(({ selectors }) => String(selectors))).toEqual(['a', 'b', 'c'])
  expect(sheet.getAllRuleSets().map((rule) => rule.getDeclarations()[0].value.value)).toEqual([
    1, 2, 3, 4, 5, 6,
  ])
  expect(sheet.getAllValues({ property: 'top' }).join(' ')).toBe('1px 2px 3px 5px 6px')
  expect(sheet.contents[1].getAllValues().join(' ')).toBe('4px')
})

test('preludes are edited in place, and cannot break out', () => {
  expect(edited('@media  /* c */ x {}', (_, rule) => (rule.prelude = 'print'))).toBe(
    '@media  /* c */ print {}',
  )
  expect(edited('@layer {}', (_, rule) => (rule.prelude = 'a'))).toBe('@layer a {}')
  expect(edited("@import 'a' print;", (_, rule) => (rule.url = "b';c"))).toBe("@import 'b\\';c' print;")
  expect(edited('@import url(a);', (_, rule) => (rule.conditions = 'print'))).toBe('@import url(a) print;')
  expect(edited('@namespace url(a);', (_, rule) => (rule.prefix = '1;'))).toBe('@namespace \\31 \\; url(a);')
  expect(edited("@charset 'a';", (_, rule) => (rule.encoding = 'utf-8'))).toBe('@charset "utf-8";')
  expect(edited('@keyframes k{to {}}', (_, rule) => (rule.contents[0].offsets = ['0%', '5%']))).toBe(
    '@keyframes k{0%, 5% {}}',
  )
  for (const prelude of ['x{}a', 'x;', '(x', 'x}', 'x/*', '"', 'x\\']) {
    expect(() => (parse('@media x{}').contents[0].prelude = prelude), prelude).toThrow(CssSplitterError)
  }
})
