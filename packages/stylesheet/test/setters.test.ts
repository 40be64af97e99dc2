// An edit to one piece of a rule never loses another. Each rule is put together from its pieces here, so what must
// stay is known without asking the parser.

import { CssSplitterError } from '@css-splitter/core'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parse } from '../src/index.ts'
import { Located } from '../src/text/located.ts'
import { scraps } from './support.ts'

const numRuns = Number(process.env.RUNS ?? 300)
if (!process.env.RUNS) fc.configureGlobal({ seed: 20 })

type Part = string | fc.Arbitrary<string>

const oneOf = (...parts: Part[]) =>
  fc.oneof(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
const joined = (...parts: Part[]) =>
  fc.tuple(...parts.map((part) => oneOf(part))).map((texts) => texts.join(''))

/** `«` and `»` mark the text that an edit may replace. */
const piece = (...choices: Part[]) => joined('«', oneOf(...choices), '»')

const COMMENT = fc.nat(9999).map((number) => `/*c${number}*/`)
const GAP = oneOf('', ' ', COMMENT, joined(' ', COMMENT, '\n'))
const SPACE = joined(' ', GAP)
const MODIFIERS = oneOf('', ' newer', joined(GAP, 'cross-origin(anonymous)', SPACE, 'integrity("a)")', GAP))
const CONDITIONS = oneOf('print', 'layer(x)', 'layer supports(a:b) (width>1px),tv', 'newer(1) ?', '"b"')
const OTHER_VALUES = oneOf('1px', 'newer(a;b)', '[a]', '"s"', 'red\\9 ', '!ie', '+', 'url("u" m)')
const IMPORTANT = joined('!', GAP, 'important')

const ADDRESS = oneOf('"a"', 'url(a)', joined('url("a"', MODIFIERS, ')'))
const EDITED_URL = oneOf(
  joined('url( ', piece('a', 'a\\ '), ' )'),
  joined('URL(', piece('"a"'), MODIFIERS, ')'),
)
const EDITED_ADDRESS = oneOf(piece('"a"', "'a'"), EDITED_URL)
const BROKEN_ADDRESS = oneOf('src("a")', 'url(a b)', 'a.css', 'url("a" 1)', '1')
const PRIORITY = oneOf('', joined(GAP, IMPORTANT))

const statement = (name: string, ...parts: Part[]) =>
  joined(`@${name}`, SPACE, ...parts, GAP, oneOf(';', ';b{}', ''))
const block = (...head: Part[]) => joined(...head, GAP, '{', GAP, 'top:0;', GAP, '@newer a;}')
const declaration = (...parts: Part[]) => joined('a{', GAP, ...parts, GAP, oneOf(';left:0}', '}', ''))
const withValue = (...parts: Part[]) => declaration('top', GAP, ':', GAP, ...parts, PRIORITY)
/** A value alone, in a list or in a function. */
const anywhere = (...parts: Part[]) =>
  oneOf(
    withValue(...parts),
    withValue(OTHER_VALUES, oneOf(',', '/', ' '), GAP, ...parts, GAP, oneOf(',', '/', ' '), OTHER_VALUES),
    withValue('newer(', GAP, ...parts, GAP, oneOf('', ',', ',,1'), ')'),
  )

const TEXT = fc.oneof(fc.constantFrom('', 'z', 'z y', '1', 'e3', 'z(1)', '"z"'), scraps(3))
const TEXTS = fc.array(TEXT, { maxLength: 3 })

const first = (sheet) => sheet.contents[0]
const firstChild = (sheet) => first(sheet).contents[0]
const valuesIn = (value) => [value, ...(value.items ?? value.arguments ?? []).flatMap(valuesIn)]
/** The innermost value that passes the test. */
const valueWith = (test) => (sheet) => valuesIn(firstChild(sheet).value).findLast(test)
const valueLike = (type: string, text: RegExp) =>
  valueWith((value) => value.type === type && text.test(`${value}`))

interface Setter {
  css: fc.Arbitrary<string>
  target: (sheet) => unknown
  input: fc.Arbitrary<unknown>
  /** For an argument that is made from what the target has. */
  argument?: (target, input) => unknown
}

const SETTERS: Record<string, Setter> = {
  'BaseNode.comments': {
    css: joined(piece('', COMMENT), oneOf('a/*1*/,b', '@newer/*1*/x'), '{/*2*/top:/*3*/0}\n\n/*4*/b{}'),
    target: first,
    input: TEXTS,
  },
  'BaseStatement.prelude': {
    css: oneOf(
      ...['import', 'layer', 'newer'].map((name) => statement(name, piece(ADDRESS, BROKEN_ADDRESS))),
    ),
    target: first,
    input: TEXT,
  },
  'BlockAtRule.prelude': {
    css: block(oneOf('@media', '@container', '@newer', '@keyframes'), SPACE, piece(CONDITIONS)),
    target: first,
    input: TEXT,
  },
  'UrlStatement.url': {
    css: oneOf(
      statement('import', oneOf(EDITED_ADDRESS, piece(BROKEN_ADDRESS)), oneOf('', joined(SPACE, CONDITIONS))),
      statement('import', piece(''), oneOf('', 'print', 'layer(x)')),
      statement('namespace', oneOf('', joined('svg', SPACE)), EDITED_ADDRESS, oneOf('', ' extra')),
      statement('namespace', 'svg', piece('', ' 1')),
    ),
    target: first,
    input: TEXT,
  },
  'Import.conditions': {
    css: statement(
      'import',
      oneOf(ADDRESS, BROKEN_ADDRESS),
      oneOf(piece(''), joined(SPACE, piece(CONDITIONS))),
    ),
    target: first,
    input: TEXT,
  },
  'Namespace.prefix': {
    css: statement(
      'namespace',
      oneOf(piece(''), joined(piece('svg'), SPACE)),
      oneOf(ADDRESS, BROKEN_ADDRESS),
      oneOf('', ' extra'),
    ),
    target: first,
    input: TEXT,
  },
  'Charset.encoding': {
    css: statement('charset', piece('"a"', "'a'", 'utf-8', 'url("a" m)'), oneOf('', joined(SPACE, 'extra'))),
    target: first,
    input: TEXT,
  },
  'Keyframe.offsets': {
    css: joined(
      '@keyframes k{',
      block(GAP, piece('from', 'entry 1%'), GAP, piece(','), GAP, piece('to', '?')),
      '}',
    ),
    target: firstChild,
    input: TEXTS,
  },
  'DeclarationBlock.setSelectors': {
    css: block(
      piece('a,', 'a::newer,', '..a,'),
      GAP,
      oneOf('b', ':newer(1)', '..b'),
      GAP,
      ',',
      GAP,
      'i',
      piece(''),
    ),
    target: first,
    input: fc.array(TEXT, { maxLength: 1 }),
    argument: ({ selectors }, added) => [...selectors.slice(1), ...added],
  },
  'BlockRule.setDeclarations': {
    css: joined(
      'a',
      GAP,
      '{',
      piece('top:0;', '*top:0!ie;'),
      oneOf('b{top:0}', '@newer a;', 'oops;'),
      piece('left:0;'),
      'i{}}',
    ),
    target: first,
    input: fc.array(fc.record({ name: TEXT, value: TEXT }), { maxLength: 2 }),
  },
  'Declaration.name': {
    css: declaration(piece('top', '*top', '--a'), GAP, ':', GAP, OTHER_VALUES, PRIORITY),
    target: firstChild,
    input: TEXT,
  },
  'Declaration.value': { css: withValue(piece(OTHER_VALUES)), target: firstChild, input: TEXT },
  'Declaration.important': {
    css: declaration(
      'top:',
      GAP,
      OTHER_VALUES,
      GAP,
      oneOf(piece(''), joined(piece('!'), GAP, piece('important'))),
    ),
    target: firstChild,
    input: fc.boolean(),
  },
  'BaseValue.replaceWith': {
    css: anywhere(piece('7q', 'q(1)', '"q"', 'url("q" m)')),
    target: valueWith((value) => /q/.test(`${value}`)),
    input: TEXT,
  },
  'SizeValue.value': {
    css: anywhere(piece('7', '+.7', '7e1'), oneOf('', '%', 'newer', '\\65 3')),
    target: valueLike('size', /7/),
    input: fc.double(),
  },
  'SizeValue.unit': {
    css: anywhere(oneOf('7', '7e1'), piece('', '%', 'newer')),
    target: valueLike('size', /7/),
    input: TEXT,
  },
  'StringValue.value': { css: anywhere(piece('"q"', "'q'")), target: valueLike('string', /q/), input: TEXT },
  'UrlValue.url': { css: anywhere(EDITED_URL), target: valueLike('url', /^url\(\W*a/i), input: TEXT },
  'KeywordValue.name': { css: anywhere(piece('q', '--q')), target: valueLike('keyword', /q/), input: TEXT },
  'ColorValue.setChannels': {
    css: oneOf(
      anywhere('rgb(', GAP, '1', SPACE, piece('2', '2%', 'none'), SPACE, '3', oneOf('', '/.5'), GAP, ')'),
      anywhere('#01', piece('02'), '03', oneOf('', '80')),
    ),
    target: valueLike('color', /./),
    input: fc.record({ g: fc.nat(255) }),
  },
  'FunctionValue.name': {
    css: anywhere(piece('q', 'progid:q.q'), '(', GAP, OTHER_VALUES, GAP, oneOf('', ','), ')'),
    target: valueLike('function', /^(progid:)?q/),
    input: TEXT,
  },
  'FunctionValue.setArguments': {
    css: anywhere('q(', GAP, piece('a'), GAP, ',', GAP, OTHER_VALUES, piece(''), GAP, oneOf('', ','), ')'),
    target: valueLike('function', /^q/),
    input: fc.array(TEXT, { minLength: 1, maxLength: 2 }),
    argument: (call, [head, ...added]) => [head, call.arguments[1], ...added],
  },
  'ListValue.setItems': {
    css: withValue(piece('q'), GAP, ',', GAP, OTHER_VALUES, piece('')),
    target: (sheet) => firstChild(sheet).value,
    input: fc.array(TEXT, { minLength: 1, maxLength: 2 }),
    argument: (list, [head, ...added]) => [head, list.items[1], ...added],
  },
}

const isMethod = (member: string) => /^(set[A-Z]|replaceWith$)/.test(member)

/** Whether the edit was made. One that is refused must say so, and change nothing. */
function attempt(sheet, target, member: string, value: unknown): boolean {
  const before = sheet.toString()
  try {
    if (isMethod(member)) target[member](value)
    else target[member] = value
    return true
  } catch (error) {
    if (!(error instanceof CssSplitterError)) throw error
    expect(error.code).toMatch(/^invalid-(edit|argument)$/)
    expect(sheet.toString()).toBe(before)
    return false
  }
}

/** Matches a text that has all that lies outside the marks, in order, and anything between them. */
function keeping(marked: string): RegExp {
  const stretches = marked.replace(/\s/g, '').split(/«.*?»/)
  return new RegExp(`^${stretches.map((text) => text.replace(/\W/g, '\\$&')).join('.*')}$`)
}

test.each(Object.entries(SETTERS))(
  '%s keeps the rest of its rule',
  (name, { css, target, input, argument }) => {
    let made = 0
    fc.assert(
      fc.property(css, input, (marked, given) => {
        const sheet = parse(marked.replace(/[«»]/g, ''))
        const edited = target(sheet)
        if (!attempt(sheet, edited, name.split('.')[1], argument?.(edited, given) ?? given)) return
        made++
        // A comment may change sides with the new text, so comments are looked for apart.
        const comments = /\/\*c\d+\*\//g
        const text = sheet.toString()
        expect(text.replace(comments, '').replace(/\s/g, '')).toMatch(keeping(marked.replace(comments, '')))
        for (const comment of marked.replace(/«.*?»/gs, '').match(comments) ?? [])
          expect(text).toContain(comment)
      }),
      { numRuns },
    )
    expect(made).toBeGreaterThan(numRuns / 20)
  },
)

test('in any text, setting one part of a statement leaves the others as they read', () => {
  const statements = joined(oneOf('@import ', '@namespace '), oneOf('', 'n '), oneOf('', ADDRESS), scraps(4))
  fc.assert(
    fc.property(statements, fc.constantFrom('url', 'conditions', 'prefix'), (css, member) => {
      const sheet = parse(css)
      const rule = first(sheet)
      const others = ({ url, conditions, prefix }) => ({ url, conditions, prefix, [member]: 'z' })
      const expected = others(rule)
      if (!(member in rule) || !attempt(sheet, rule, member, 'z')) return
      const { url, conditions, prefix } = first(parse(sheet.toString()))
      expect({ url, conditions, prefix }).toEqual(expected)
    }),
    { numRuns: numRuns * 10 },
  )
})

test('every setter is tried', () => {
  const modules = Object.values(import.meta.glob('../src/**/*.ts', { eager: true }))
  const found = new Set<string>()
  for (const exported of modules.flatMap((module) => Object.values(module as object))) {
    // Every node, selector and value is a `Located`.
    for (let owner = exported?.prototype; owner instanceof Located; owner = Object.getPrototypeOf(owner)) {
      for (const [member, { set }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
        if (set || isMethod(member)) found.add(`${owner.constructor.name}.${member}`)
      }
    }
  }
  // It is protected.
  found.delete('Composite.setMembers')
  expect(Object.keys(SETTERS).sort()).toEqual([...found].sort())
})

test('an address is read with its modifiers, in a rule and in a value', () => {
  const sheet = parse(
    '@import url("b.css" cross-origin(anonymous)) /* c */ print;a{background:url("a.png" m())}',
  )
  const [rule] = sheet.contents
  const [value] = sheet.getAllValues()
  expect([rule.url, rule.conditions, value.type, value.url]).toEqual(['b.css', 'print', 'url', 'a.png'])
  Object.assign(rule, { url: 'c.css', conditions: 'layer(x) tv' })
  value.url = 'd.png'
  expect(sheet.expandShorthands()).toBe(0)
  expect(sheet.toString()).toBe(
    '@import url("c.css" cross-origin(anonymous)) /* c */ layer(x) tv;a{background:url("d.png" m())}',
  )
})

test('a new number does not take its unit for an exponent', () => {
  const [size] = parse('a{top:1e1e3}').getAllValues()
  size.value = 2
  expect([size.value, size.unit]).toEqual([2, 'e3'])
})

test('the URL of a broken @import is not set', () => {
  const [rule] = parse('@import src("a.css") print;').contents
  expect(() => (rule.url = 'b.css')).toThrow(expect.objectContaining({ code: 'invalid-edit' }))
})
