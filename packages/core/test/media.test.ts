import { describe, expect, test } from 'vitest'
import { frameworkCss } from '../../../test/support/frameworks.ts'
import { assertSameDeclarations, assertWithinLimits } from '../../../test/support/judge.ts'
import { split } from '../src/index.ts'
import { A, B, C, errorOf, rules } from './support.ts'

const print = (css) => `@media print{${css}}`
const WIDE = '(min-width: 600px)'
const wide = (css) => `@media ${WIDE}{${css}}`

/** Each part as its text, or as its query and its text. */
const partsOf = (css, options = {}) =>
  split(css, { media: 1, ...options }).parts.map(({ code, media }) => (media ? [media, code] : code))

test('a run gets a part of its own, in its place, even in a sheet within limits', () => {
  const run = `${print(A)}/* x */@MEDIA  PRINT {${B}}`
  expect(partsOf(A + run + wide(B) + C)).toEqual([A, ['print', run], [WIDE, wide(B)], C])
})

test('generated imports get no query', () => {
  expect(split(A + print(B), { media: 1 }).files[0]).toEqual(
    expect.objectContaining({ code: '@import "style-1.css";\n@import "style-2.css";\n' }),
  )
})

test('a run is as large as its rules together, and a shorter one stays where it is', () => {
  const run = print(A) + print(B)
  expect(partsOf(C + run, { media: run.length })).toEqual([C, ['print', run]])
  expect(partsOf(C + run, { media: run.length + 1 })).toEqual([C + run])
  expect(partsOf(print(A) + C + print(B), { media: run.length })).toEqual([print(A) + C + print(B)])
})

test('the option is off by default, and takes true, false or a size', () => {
  const css = A + print(rules(3000))
  const count = (media) => split(css, { media }).parts.length
  expect([undefined, false, true, '1 kB', '1 MB', 500].map(count)).toEqual([1, 1, 2, 2, 1, 2])
  for (const media of ['print', -1, 1.5]) expect(errorOf(() => count(media)).code).toBe('invalid-option')
})

test('a run that is over a limit gets several parts', () => {
  expect(partsOf(A + print(A + B + C) + A, { maxSelectors: 2 })).toEqual([
    A,
    ['print', print(A + B)],
    ['print', print(C)],
    A,
  ])
})

test('headers are repeated, and the own imports stay in a part that every device loads', () => {
  const headers = '@charset "UTF-8";@namespace s url(x);'
  expect(partsOf(headers + print(A) + B)).toEqual([['print', headers + print(A)], headers + B])
  expect(partsOf(`@import "x";${print(A)}`)).toEqual(['@import "x";', ['print', print(A)]])
})

test('a late import after a run stays without effect', () => {
  expect(partsOf(`${print(A)}@import "x";`)).toEqual([['print', print(A)], '@media all{@import "x";}'])
})

test('a sheet that is one run is one file, with its query', () => {
  expect(split(print(A), { media: 1 }).files).toMatchObject([{ code: print(A), media: 'print' }])
})

test.each([
  '\\0screen',
  'screen and (min-width:0\\0)',
  'screen\\9',
  'screen and (-webkit-min-device-pixel-ratio:0)',
  '(--narrow)',
  'screen and(min-width:1px)',
  'print /* x */',
  '(min-width: "',
  'screen print',
  'all',
  '',
])('the query %j is left alone', (query) => {
  expect(partsOf(`${A}@media ${query}{${B}}`).flat()).toHaveLength(1)
})

test.each(['@supports (top:0)', '@layer', '.a', '@media screen'])(
  'a run inside %s is left alone',
  (prelude) => {
    const css = `${prelude}{${A}${print(B)}}`
    expect(split(css, { media: 1 }).parts.map(({ code }) => code)).toEqual([css])
  },
)

describe('layers', () => {
  const layer = (css) => `@layer x{${css}}`

  test('a run inside a named layer counts', () => {
    expect(partsOf(layer(A + print(B) + C))).toEqual([layer(A), ['print', layer(print(B))], layer(C)])
    expect(partsOf(layer(A + print(B)) + C)).toEqual([layer(A), ['print', layer(print(B))], C])
  })

  test.each(['@layer w,x;', '@layer x.y;', layer(A)])(
    'so does one that opens a layer declared by %s',
    (before) => {
      expect(partsOf(before + layer(print(B)))).toEqual([before, ['print', layer(print(B))]])
    },
  )

  test.each(['', '@layer w.x;', '@supports (a:b){@layer x;}', '@import "a" layer(x) print;'])(
    'after %j, the rule that first declares a layer stays in a part that every device loads',
    (before) => {
      expect(partsOf(before + layer(print(A) + print(B)))).toEqual([
        before + layer(print(A)),
        ['print', layer(print(B))],
      ])
    },
  )

  test('an inner layer needs its own declaration', () => {
    const nested = layer(`@layer y{${print(A)}}`)
    expect(partsOf(`@layer x;${nested}`)).toEqual([`@layer x;${nested}`])
    expect(partsOf(`@layer x.y;${nested}`)).toEqual(['@layer x.y;', ['print', nested]])
  })

  test('a layer inside the @media rule must be declared before it too', () => {
    const css = print(layer(A))
    expect(partsOf(B + css)).toEqual([B + css])
    expect(partsOf(`@layer x;${css}`)).toEqual(['@layer x;', ['print', css]])
  })
})

test('Tailwind 2 gets parts for its five breakpoints, and no rule moves', () => {
  const css = frameworkCss('Tailwind 2')
  const { parts } = split(css, { media: true })
  const queries = new Set(parts.flatMap(({ media }) => media ?? []))
  expect([...queries]).toEqual([640, 768, 1024, 1280, 1536].map((width) => `(min-width: ${width}px)`))
  const texts = parts.map(({ code }) => code)
  assertWithinLimits(texts)
  assertSameDeclarations(css, texts)
})
