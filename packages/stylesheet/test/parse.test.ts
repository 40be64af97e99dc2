import { inspect } from 'node:util'
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import postcss from 'postcss'
import { expect, test } from 'vitest'
import { frameworkCss } from '../../../test/support/frameworks.ts'
import { editMap } from '../src/edit-map.ts'
import { parseValue } from '../src/entries/values.ts'
import { parse } from '../src/index.ts'
import { allNodes, edited } from './support.ts'

test('each kind of node has its type', () => {
  const sheet = parse(`@charset "utf-8";@layer a,b;@IMPORT url(a.css) print;@namespace s "u";a{top:0;oops}
    @media print{b{}}@font-face{}@-webkit-keyframes k{from,50%{}}stray`)
  expect(
    allNodes(sheet)
      .map(({ type }) => type)
      .join(' '),
  ).toBe(
    'charset statement import namespace declaration-block declaration unparsed group-rule declaration-block at-rule keyframes keyframe unparsed',
  )
  const [charset, layers, imported, namespace, , media, , keyframes, stray] = sheet.contents
  expect(charset.encoding).toBe('utf-8')
  expect([layers.name, layers.prelude]).toEqual(['layer', 'a,b'])
  expect([imported.url, imported.conditions]).toEqual(['a.css', 'print'])
  expect([namespace.prefix, namespace.url]).toEqual(['s', 'u'])
  expect([media.name, media.prelude]).toEqual(['media', 'print'])
  expect([keyframes.name, keyframes.prelude]).toEqual(['-webkit-keyframes', 'k'])
  expect(keyframes.contents[0].offsets).toEqual(['from', '50%'])
  expect(String(stray)).toBe('stray')
  expect(media.contents[0].parent).toBe(media)
  expect(media.parent).toBe(sheet)
  expect(inspect(media)).toBe('[GroupRule: @media print{b{}}]')
})

test.each(['Bootstrap 3', 'Bulma'] as const)(
  'the nodes and positions of %s are those that PostCSS finds',
  (name) => {
    const css = frameworkCss(name)
    const place = ({ start, end }) => `${start.line}:${start.column}-${end.line}:${end.column}`
    const expected: string[] = []
    postcss.parse(css, { map: { prev: false } }).walk((node) => {
      if (node.type !== 'comment')
        expected.push(`${place(node.source)} ${node.type === 'decl' && Boolean(node.important)}`)
    })
    expect(allNodes(parse(css)).map((node) => `${place(node)} ${node.important ?? false}`)).toEqual(expected)
  },
)

test('positions follow the options, survive edits, and are absent from new nodes', () => {
  const sheet = parse('a{\r\n\ttop:0\r\n}', { startLine: 10, startColumn: 5, tabSize: 4 })
  const [block] = sheet.contents
  const [added] = sheet.prepend('b{}')
  expect([block.start, block.end]).toEqual([
    { line: 10, column: 5 },
    { line: 12, column: 1 },
  ])
  expect([block.contents[0].start, block.contents[0].end]).toEqual([
    { line: 11, column: 5 },
    { line: 11, column: 9 },
  ])
  expect([added.start, added.end]).toEqual([undefined, undefined])
})

test('faults are warnings, or errors with a standard', () => {
  const css = 'a{top:0}\nb{oops}'
  expect(parse(css, { fileName: 'x.css' }).warnings).toMatchObject([
    { code: 'unparsed', fileName: 'x.css', line: 2, column: 3 },
  ])
  expect(parse('a{*zoom:1}').warnings).toEqual([])
  expect(() => parse(css, { standard: '3.0' })).toThrow('style.css:2:3')
  expect(() => parse('@supports (top:0){}', { standard: '2.1' })).toThrow('@supports')
})

test('bytes are decoded, and a byte-order mark is kept out of the first rule', () => {
  expect(String(parse(Buffer.from('.é{}', 'latin1'), { encoding: 'windows-1252' }))).toBe('.é{}')
  const sheet = parse(Buffer.from('\uFEFF.é{}', 'utf16le'))
  expect(String(sheet.contents[0])).toBe('.é{}')
  sheet.prepend('a{}')
  expect(String(sheet)).toBe('\uFEFFa{}.é{}')
})

test('bad input and options are refused', () => {
  expect(() => parse(undefined)).toThrow('must be a string or a Uint8Array')
  expect(() => parse('', { maxRules: 1 })).toThrow('Unknown option "maxRules"')
  expect(() => parse('a{'.repeat(5000))).toThrow('nested over 100 deep')
  expect(() => parse('').append('a{'.repeat(5000) + '}'.repeat(5000))).toThrow('nested over 100 deep')
})

test('each comment between nodes belongs to one of them', () => {
  const sheet = parse(
    '/* 1 */\na {\n  /* 2 */\n  top: 0; /* 3 */\n  left: /* in */ 0;\n  /* 4 */\n} /* 5 */\n/* 6',
  )
  expect([...allNodes(sheet), sheet].map(({ comments }) => comments.join('').trim())).toEqual([
    '1  4  5',
    '2  3',
    '',
    '6',
  ])
})

test('comments are added and replaced in place', () => {
  const css = 'a {\n  /* 1 */\n  top: 0; /* 2 */\n}\n'
  const withComments = (comments: string[]) =>
    edited(css, (_, block) => (block.contents[0].comments = comments))
  expect(withComments([' 1 ', 'x'])).toBe('a {\n  /* 1 */\n  top: 0; /*x*/\n}\n')
  expect(withComments([])).toBe('a {\n  top: 0;\n}\n')
  expect(withComments(['x', 'y', 'z'])).toBe('a {\n  /*x*/\n  /*z*/\n  top: 0; /*y*/\n}\n')
  expect(edited(css, (_, block) => block.addComment(' new '))).toBe(`/* new */\n${css}`)
  expect(edited(css, (sheet) => sheet.addComment(' end '))).toBe(`${css}/* end */\n`)
  expect(edited('a{}', (_, block) => block.addComment('*/b{}</style>\\'))).toBe('/** /b{}<\\/style>\\ */a{}')
})

test('rendering is compact or pretty, and keeps hacks', () => {
  const sheet = parse(
    '/*! l */@import "a";a,b:first-line ,c{ *zoom : 1;/* c */color:red\\9!important;&:hover{}}@media x{d{top:0',
  )
  expect(sheet.render('compact')).toBe(
    '/*! l */@import "a";a,b:first-line ,c{*zoom:1;color:red\\9!important;&:hover{}}@media x{d{top:0',
  )
  expect(sheet.render('pretty')).toBe(`/*! l */
@import "a";

a,
b:first-line ,
c {
  *zoom: 1;
  /* c */
  color: red\\9 !important;

  &:hover {}
}

@media x {
  d {
    top: 0;
  }
}
`)
  expect(() => sheet.render('tiny')).toThrow("must be 'compact' or 'pretty'")
})

test('the map of an edited sheet leads to the source, and new nodes nowhere', () => {
  const sheet = parse('a {\n  top: 0;\n}\nb {\n  left: 0;\n  right: 0;\n}\n', { fileName: 'css/x.css' })
  const [first, second] = sheet.contents
  sheet.remove(first)
  second.setSelectors('c')
  second.addDeclaration('order', 1, { before: second.contents[1] })
  second.contents[2].value = 'auto'
  sheet.append(parse('d{}').contents[0])
  const map = new TraceMap(editMap(sheet))
  const found: string[] = []
  postcss.parse(String(sheet)).walk(({ source: { start } }) => {
    const { source, line, column } = originalPositionFor(map, { line: start.line, column: start.column - 1 })
    found.push(source ? `${source}:${line}:${column}` : 'new')
  })
  expect(found).toEqual(['x.css:4:0', 'x.css:5:2', 'new', 'x.css:6:2', 'new'])
})

test('other workspaces can read a value by itself', () => {
  expect(parseValue(' 1px ').type).toBe('size')
})
