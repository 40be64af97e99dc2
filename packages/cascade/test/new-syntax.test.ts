import { describe, expect, test } from 'vitest'
import { explainTarget, openPage, stylePage, warningsFor } from '../src/entries/explain.ts'
import { pageWith } from './support.ts'

/** The ways in which `property: value` can reach a `<p>` after an older value. */
const WAYS: Record<string, (property: string, older: string, value: string) => ReturnType<typeof pageWith>> =
  {
    'a rule': (property, older, value) => pageWith(`p{${property}:${older};${property}:${value}}`),
    'a style attribute': (property, older, value) =>
      pageWith(`p{${property}:${older}}`, `<p style='${property}:${value}'>`),
    'a variable': (property, older, value) =>
      pageWith(`html{--a:${value}}p{${property}:${older};${property}:var(--a)}`),
    '@supports': (property, older, value) =>
      pageWith(`p{${property}:${older}}@supports (${property}:${value}){p{${property}:${value}}}`),
  }

describe.each(Object.entries(WAYS))('through %s', (_, pageOf) => {
  test.each([
    ['color', 'red', 'contrast-color(white)'],
    ['appearance', 'none', 'base-select'],
    ['z-index', '1', 'sibling-index()'],
    ['opacity', '1', 'progress(1px, 0px, 2px)'],
    ['height', '1px', 'calc-size(auto, size + 1px)'],
  ])('%s takes a value that Chromium has', async (property, older, value) => {
    const page = await pageOf(property, older, value)
    expect([page.styleOf('p').getValue(property), page.warnings]).toEqual([value, []])
  })

  test.each([
    ['color', 'red', 'color-mix(green,green)'],
    ['clip-path', 'none', 'shape(from 0 0, line to 1px 1px)'],
    ['display', 'block', 'grid-lanes'],
    ['margin-top', '1px', 'random(1px, 2px)'],
    ['color', 'red', 'newer(1)'],
    ['color', 'red', 'rgb(from NEWER(1) r g b)'],
    ['width', '1px', 'calc(1px + newer())'],
    ['width', '1px', '-webkit-newer(1px)'],
    ['background-image', 'none', 'linear-gradient(red, newer(blue))'],
    ['margin', '1px', '0 newer(1px)'],
    ['transition', 'top 1s', '-moz-transform 1s newer(1)'],
  ])('%s is undecided with %s and then %s', async (property, older, value) => {
    const page = await pageOf(property, older, value)
    const style = page.styleOf('p')
    expect([style.getValue(property), page.warnings]).toEqual([undefined, []])
    expect(style.undecided.some((name) => name.startsWith(property))).toBe(true)
  })

  test.each([
    ['color', 'red', 'redd'],
    ['width', '1px', '2newer'],
    ['width', '1px', 'calc(1px + 2newer)'],
    ['width', '1px', 'red'],
    ['color', 'red', 'color(newer 0 0 0)'],
    ['border', '0', '1px newer'],
  ])('%s with %s and then %s is dropped and reported', async (property, older, value) => {
    const page = await pageOf(property, older, value)
    expect(page.styleOf('p').undecided).toEqual([])
    expect(page.styleOf('p').getValue(property)).not.toBe(value)
    expect(page.warnings).toMatchObject([{ code: 'unknown-name', message: expect.stringContaining(value) }])
  })

  test('an unknown property is reported', async () => {
    const { warnings } = await pageOf('newer', '0', '1')
    expect(warnings[0]).toMatchObject({ code: 'unknown-name', message: expect.stringContaining('"newer"') })
  })

  test.each([
    ['display', '-ms-flexbox'],
    ['position', '-webkit-sticky'],
    ['width', '-moz-calc(1px + 2px)'],
    ['background', '-o-linear-gradient(red, newer(1))'],
    ['color', 'red\\9'],
    ['width', '1px\\0/'],
    ['width', 'expression(f(1))'],
    ['filter', 'alpha(opacity=50)'],
    ['filter', 'progid:DXImageTransform.Microsoft.gradient(enabled = false)'],
    ['filter', 'gray'],
    ['cursor', 'hand'],
    ['-moz-newer', '1'],
    ['-webkit-newer', '1'],
    ['*zoom', '1'],
    ['_height', '1px'],
    ['behavior', 'url(a.htc)'],
  ])('%s: %s is dropped quietly', async (property, value) => {
    const page = await pageOf(property, 'initial', value)
    expect([page.styleOf('p').undecided, page.warnings]).toEqual([[], []])
  })
})

test('a declaration is reported once, at its place, and only if it would style something', async () => {
  const page = await pageWith('p{top:0;color:redd}\nu{top:a}\nb::after{top:b}', '<p><b></b><p align="c">')
  expect(page.warnings.map(({ line, column }) => [line, column])).toEqual([
    [2, 9],
    [4, 10],
  ])
})

test('a doubtful value leaves a stronger one the winner, and passes its doubt on to children', async () => {
  const page = await pageWith('p{top:newer();top:1px;color:red;color:newer()}')
  expect(page.styleOf('p').getValue('top')).toBe('1px')
  expect(page.styleOf('b').getCascade('color')).toMatchObject({
    source: 'undecided',
    winner: undefined,
    undecided: [{ value: 'newer()' }],
    beaten: [{ value: 'red' }],
  })
})

test('a function that we do not know is undecided beside env() too', async () => {
  const style = (await pageWith('p{top:max(env(a),newer());left:max(env(a),1px)}')).styleOf('p')
  expect([style.undecided, style.getValue('left')]).toEqual([['top'], 'max(env(a),1px)'])
})

test('a registered property is judged like any other', async () => {
  const rule = (name: string, initial: string) =>
    `@property ${name}{syntax:"<color>";inherits:false;initial-value:${initial}}`
  const page = await pageWith(
    `${rule('--a', 'red')}${rule('--b', 'red')}${rule('--c', 'bluee')}p{--a:newer();--b:redd}`,
  )
  expect([page.styleOf('p').undecided, page.styleOf('p').getValue('--b')]).toEqual([['--a'], 'red'])
  expect(page.warnings.map(({ message }) => /bluee|redd/.exec(message)?.[0])).toEqual(['bluee', 'redd'])
})

test.each([
  'card',
  'style(--a > 1)',
  'style(1 < --a < 3)',
  'anchored(fallback: flip-block)',
  'a (width>1px), b (height>1px)',
  'newer(1)',
])('@container %s leaves its rules undecided', async (condition) => {
  for (const css of [`@container ${condition}{p{top:1px}}`, `p{@container ${condition}{top:1px}}`]) {
    expect((await pageWith(css)).styleOf('p').undecided).toEqual(['top'])
  }
})

test.each(['li::before::marker', '::cue(b,i)', '::part(a b):state(c)'])(
  '%s keeps its rule',
  async (selector) => {
    const page = await pageWith(`p,${selector}{top:1px}`)
    expect([page.styleOf('p').getValue('top'), page.warnings]).toEqual(['1px', []])
  },
)

test.each([
  ['::newer', '::newer'],
  ['::newer(a b):hover', '::newer()'],
  ['::before::newer', '::newer'],
  ['::part(a):newer', ':newer'],
  ['::picker(newer)', '::picker(newer)'],
  ['::scroll-button(newer)', '::scroll-button(newer)'],
  [':is(:-moz-focusring),::newer', '::newer'],
])('%s is reported', async (selector, name) => {
  const { warnings } = await pageWith(`p,${selector}{top:1px}`)
  expect(warnings).toMatchObject([{ code: 'unknown-name', message: expect.stringContaining(`"${name}"`) }])
})

test('explain shows what may win and what was dropped, and warns only about its element', async () => {
  const css = 'p{color:blue;color:red;color:newer();color:redd}b{top:oops}'
  const page = await stylePage(openPage(`<!doctype html><style>${css}</style><p><b>`, {}), {})
  const targets = page.targetsOf('p')
  const { rules, undecided } = explainTarget(page, targets[0], 'color')
  expect(rules[0].declarations.map(({ status }) => status)).toEqual([
    'beaten',
    'undecided',
    'undecided',
    'invalid',
  ])
  expect(undecided).toEqual(['color'])
  expect(warningsFor(page, targets)).toMatchObject([{ message: expect.stringContaining('redd') }])
})

test.each([
  ['url("b.css" cross-origin(anonymous))', '1px'],
  ['url("b.css" cross-origin(anonymous)) print', '2px'],
  ['url("b.css" integrity("a") newer) supports(top:0) screen', '1px'],
  ['url("b.css" referrer-policy(no-referrer)) layer(a)', '2px'],
])('@import %s is followed', async (parameters, top) => {
  const asked: string[] = []
  const load = ({ pathname }: URL) => (asked.push(pathname), '#a{top:1px}')
  const page = await pageWith(`@import ${parameters};p{top:2px}`, undefined, { url: 'https://a.test/', load })
  expect([asked, page.styleOf('p').getValue('top'), page.warnings]).toEqual([['/b.css'], top, []])
})

test('a missing import with a modifier is reported', async () => {
  const page = await pageWith('@import url("b.css" cross-origin(anonymous));', '<p>', {
    load: () => undefined,
  })
  expect(page.warnings).toMatchObject([{ code: 'missing-sheet' }])
})
