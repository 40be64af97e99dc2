import { expect, test } from 'vitest'
import { parse } from '../src/index.ts'

const declarationOf = (text: string, name = 'x') => parse(`a{${name}:${text}}`).contents[0].contents[0]

function shape(value): string {
  if (value.type === 'list') return `[${value.items.map(shape).join(value.separator)}]`
  return value.type === 'function' ? `${value.name}(${value.arguments.map(shape).join(';')})` : value.type
}

function changed(text: string, edit: (value) => unknown) {
  const declaration = declarationOf(text)
  edit(declaration.value)
  return String(declaration.parent).slice(4, -1)
}

test.each([
  ['x', '1px #fff "s" url(u) url( "u" ) auto', '[size color string url url keyword]'],
  ['x', 'a 1s, b 2s', '[[keyword size],[keyword size]]'],
  ['font', 'bold 1px / 2 a, b', '[[keyword [size/size] keyword],keyword]'],
  ['border-radius', '1px 2px / 3px', '[[size size]/size]'],
  ['x', 'f(1, g(a b), rgb(1 2 3))', 'f(size;g([keyword keyword]);color)'],
  ['x', 'rgb(var(--a) / 1)', 'rgb([var(keyword)/size])'],
  ['x', 'calc((1px + 2%) / 3)', 'calc([([size raw size]) raw size])'],
  ['filter', 'alpha(opacity=90)', 'alpha([keyword=size])'],
  [
    'filter',
    "progid:DX.Ms.gradient(a='#000', b = 0)",
    'progid:DX.Ms.gradient([keyword=string];[keyword=size])',
  ],
  ['unicode-range', 'U+0025-00FF, u+4??', '[raw,raw]'],
  ['x', 'expression(a > 1 ? "b" : 2)', 'raw'],
  ['x', '1px red\\9', '[size raw]'],
  ['x', '[a] 1fr #12', '[raw size raw]'],
  ['x', 'url(a),', '[url raw]'],
  ['x', 'url(a b)', 'raw'],
  ['--x', ' ', 'raw'],
])('%s: %s is typed', (name, text, expected) => {
  expect(shape(declarationOf(text, name).value)).toBe(expected)
})

test('getAllValues opens lists, and functions if asked', () => {
  const sheet = parse('a{background:red f(url(a), 1px 2px);background-size:3px;top:0}')
  expect(sheet.getAllValues({ property: 'background' }).map(String)).toEqual(['red', 'f(url(a), 1px 2px)'])
  expect(sheet.getAllValues({ property: 'background-', inFunctions: true }).slice(2).join()).toBe(
    'url(a),1px,2px,3px',
  )
})

test('sizes have a number and a unit', () => {
  const sizes = declarationOf('-.5EM 1e3px 50% +2').value.items
  expect(sizes.map(({ value, unit }) => `${value}|${unit}`)).toEqual(['-0.5|em', '1000|px', '50|%', '2|'])
  expect(changed('.10EM', (size) => (size.value *= 3))).toBe('0.3EM')
  expect(changed('1px', (size) => (size.value = 1e-7))).toBe('0.0000001px')
  expect(changed('.5px', (size) => (size.unit = 'e3;'))).toBe('.5\\65 3\\;')
  expect(() => changed('1px', (size) => (size.value = NaN))).toThrow('must be a finite number')
})

test.each([
  ['#f80', { r: 255, g: 136, b: 0, alpha: 1 }],
  ['#01020333', { r: 1, g: 2, b: 3, alpha: 0.2 }],
  ['RGBA(100%, 0%, 20%, .5)', { r: 255, g: 0, b: 51, alpha: 0.5 }],
  ['hsl(.5turn 10% 20% / 30%)', { h: 180, s: 10, l: 20, alpha: 0.3 }],
  ['oklch(50% 0.1 20)', { l: 0.5, c: 0.1, h: 20, alpha: 1 }],
])('%s has channels', (text, channels) => {
  expect(declarationOf(text).value.channels).toEqual(channels)
})

test.each([
  ['#F80', { b: 300 }, '#FF88FF'],
  ['#f80', { r: 255 }, '#f80'],
  ['#f80', { alpha: 0.5 }, 'rgba(255, 136, 0, 0.5)'],
  ['#f808', { alpha: 1 }, '#ff8800ff'],
  ['rgb( 0%,0%,0% )', { g: 51, alpha: 0.5 }, 'rgba( 0%,20%,0%,0.5 )'],
  ['hsl(.5turn 10% 20%)', { h: 90, alpha: 0 }, 'hsl(0.25turn 10% 20% / 0)'],
  ['rgb(0+0+0)', { g: 1 }, 'rgb(0 1+0)'],
])('%s keeps its notation when it gets %j', (text, channels, expected) => {
  expect(changed(text, (color) => color.setChannels(channels))).toBe(expected)
})

test('a channel of another model is refused', () => {
  expect(() => changed('#000', (color) => color.setChannels({ h: 1 }))).toThrow('Use r, g, b, alpha')
})

test('strings, URLs and keywords are read without escapes and written with them', () => {
  const [string, bare, quoted, keyword] = declarationOf(`'\\41 \\'' url( a\\)\\  ) URL( "b" ) \\31 x`).value
    .items
  expect([string.value, bare.url, quoted.url, keyword.name]).toEqual(["A'", 'a) ', 'b', '1x'])
  expect(changed("'a'", (value) => (value.value = `'"\n\\</style>`))).toBe(`'\\'"\\a \\\\<\\/style>'`)
  expect(changed('url( a )', (value) => (value.url = 'b/c.png?d'))).toBe('url( b/c.png?d )')
  expect(changed('url(a)', (value) => (value.url = 'b) c'))).toBe('url("b) c")')
  expect(changed('a', (value) => (value.name = '1 b;'))).toBe('\\31 \\ b\\;')
})

test('an edit inside a list or function leaves the rest of it as written', () => {
  expect(changed('a  /* c */ f( 1px ,2px )', (list) => (list.items[1].arguments[1].value = 3))).toBe(
    'a  /* c */ f( 1px ,3px )',
  )
  expect(changed('alpha(opacity=90)', (call) => (call.arguments[0].items[1].value = 50))).toBe(
    'alpha(opacity=50)',
  )
  expect(changed('a,b', (list) => list.setItems([list.items[1], '"c"', 1]))).toBe('b,"c",1')
  expect(changed('f( a )', (call) => call.setArguments([...call.arguments, 'b']))).toBe('f( a, b )')
  expect(changed('f(a)', (call) => (call.name = 'g)'))).toBe('g\\)(a)')
  expect(changed('a b', (list) => (list.items[0].replaceWith('1px').unit = 'em'))).toBe('1em b')
  expect(() => changed('f(a)', (call) => (call.name = 'url'))).toThrow('cannot be renamed "url"')
  expect(() => changed('a b', (list) => list.setItems([]))).toThrow('cannot be empty')
})

test('an edited value does not run into its neighbours', () => {
  expect(changed('1px+2px', (list) => (list.items[1].value = 3))).toBe('1px 3px')
  expect(changed('url(a)b', (list) => list.items[0].replaceWith('c'))).toBe('c b')
  expect(changed('1/2', (list) => list.items[1].replaceWith('*'))).toBe('1/ *')
  expect(changed('a b', (list) => list.items[0].replaceWith('c\\9'))).toBe('c\\9  b')
})

test.each([
  ['calc((1px + 2px)*3)', '1px', '5px', 'calc((5px + 2px)*3)'],
  ['calc(2px*3/4)', '3', '-5', 'calc(2px*-5/4)'],
  ['calc(2px*3)', '*', '+', 'calc(2px + 3)'],
  ['scale(1)rotate(2deg)', '1', '3', 'scale(3)rotate(2deg)'],
  ['url(a)no-repeat', 'url(a)', 'url(b)', 'url(b)no-repeat'],
  ['"a"b"c"', 'b', 'd', '"a"d"c"'],
  ['1.5.5', '1.5', '1', '1 .5'],
  ['1%(a)', '1%', 'b', 'b (a)'],
])('in %s, %s becomes %s, with a new space only where it is needed', (text, old, replacement, expected) => {
  const block = declarationOf(text).parent
  const target = block.getAllValues({ inFunctions: true }).find((value) => String(value) === old)
  target.replaceWith(replacement)
  expect(block.contents[0].valueText).toBe(expected)
})

test('setting items or channels keeps tight spacing too', () => {
  const setFirst = ({ arguments: [list] }) => list.setItems(['5px', ...list.items.slice(1)])
  expect(changed('calc(2px*3)', setFirst)).toBe('calc(5px*3)')
  expect(changed('rgb(0%0%0%)', (color) => color.setChannels({ g: 51 }))).toBe('rgb(0%20%0%)')
})

test('a value that was replaced no longer reaches the sheet', () => {
  const declaration = declarationOf('1px')
  const old = declaration.value
  declaration.value = '2px'
  old.value = 3
  expect(declaration.valueText).toBe('2px')
  expect(() => old.replaceWith('4px')).toThrow('no longer in a declaration')
})

test.each([
  [1e21, '1000000000000000000000'],
  [-1.5e-7, '-0.00000015'],
  [2 ** 53, '9007199254740992'],
  [-0, '0'],
])('the number %d is written as %s, wherever it is given', (number, digits) => {
  const declaration = declarationOf('0')
  declaration.value = number
  expect(declaration.valueText).toBe(digits)
  expect(declaration.parent.addDeclaration('y', number).valueText).toBe(digits)
  expect(changed('1', (size) => size.replaceWith(number))).toBe(digits)
  expect(changed('1', (size) => (size.value = number))).toBe(digits)
  expect(changed('f(a)', (call) => call.setArguments([number]))).toBe(`f(${digits})`)
})

test('a channel may be none, which stays until it changes', () => {
  expect(declarationOf('rgb(10 none 30)').value.channels).toEqual({ r: 10, g: 0, b: 30, alpha: 1 })
  expect(declarationOf('oklch(60% 0 none / none)').value.channels).toEqual({ l: 0.6, c: 0, h: 0, alpha: 0 })
  expect(changed('rgb(10 none 30)', (color) => color.setChannels({ b: 1, g: 0 }))).toBe('rgb(10 none 1)')
  expect(changed('lch(1 2 NONE)', (color) => color.setChannels({ h: 9, alpha: 0 }))).toBe('lch(1 2 9 / 0)')
})

test.each(['hsl(10, 20, 30)', 'rgb(1, 2%, 3)', 'rgb(1, none, 3)', 'hwb(1, 2%, 3%)'])(
  '%s is no colour',
  (text) => {
    expect(declarationOf(text).value.type).toBe('function')
  },
)

const placeOf = ({ start, end }) => start && `${start.line}:${start.column}-${end.line}:${end.column}`

test('values and selectors know where they were parsed', () => {
  const sheet = parse('a, /* c */\r\n b > i{top:0;\nbackground: /* c */ url(a.png),\n f(1px 2px) !important}')
  const [block] = sheet.contents
  const background = block.contents[1]
  background.name = 'mask'
  expect(block.selectors.map(placeOf)).toEqual(['1:1-1:1', '2:2-2:6'])
  expect(placeOf(background.value)).toBe('3:21-4:11')
  const values = sheet.getAllValues({ inFunctions: true })
  const places = ['2:12-2:12', '3:21-3:30', '4:2-4:11', '4:4-4:6', '4:8-4:10']
  expect(values.map(placeOf)).toEqual(places)

  values[1].url = 'a-longer-name.png'
  expect(values.map(placeOf)).toEqual(places)
  expect(values[3].replaceWith('3px').start).toBeUndefined()
  background.value = 'none'
  block.setSelectors('u')
  const added = [background.value, block.addDeclaration('left', 0).value, block.selectors[0]]
  expect(added.map(placeOf)).toEqual([undefined, undefined, undefined])
})
