import { brotliCompressSync, constants } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { frameworkCss } from '../../../test/support/frameworks.ts'
import { assertSameDeclarations, assertWithinLimits, flatten } from '../../../test/support/judge.ts'
import { split } from '../src/index.ts'

const partsOf = (css, options = {}) =>
  split(css, { preset: 'cache', ...options }).parts.map(({ code }) => code)
const brotli = (texts: string[]) =>
  texts
    .map((text) => brotliCompressSync(text, { params: { [constants.BROTLI_PARAM_QUALITY]: 5 } }).length)
    .reduce((sum, size) => sum + size, 0)

describe.each(['Bootstrap 5', 'Bulma', 'Semantic UI'] as const)('%s', (name) => {
  const [css] = partsOf(frameworkCss(name), { boundaries: 'fill', maxBytes: Infinity, compress: true })
  const parts = partsOf(css)

  test('has the same declarations in a few parts, which add under 30% to a first visit', () => {
    assertSameDeclarations(css, parts)
    expect(parts.length).toBeGreaterThan(4)
    expect(parts.length).toBeLessThanOrEqual(24)
    expect(brotli(parts) / brotli([css])).toBeLessThan(1.3)
  })

  test('an edit changes one part', () => {
    for (const share of [0.1, 0.5, 0.9]) {
      const at = css.indexOf(';color:', share * css.length)
      const edited = partsOf(`${css.slice(0, at)};outline-offset:3px${css.slice(at)}`)
      expect(edited.filter((part) => !parts.includes(part))).toHaveLength(1)
    }
  })
})

test('a stylesheet gets the same cuts whatever its layout', () => {
  const css = frameworkCss('Bootstrap 3')
  const countsOf = (parts) => parts.map((part) => flatten(part).length)
  expect(countsOf(partsOf(css, { compress: true }))).toEqual(countsOf(partsOf(css)))
})

test.each([
  ['repeats itself', frameworkCss('Pure 0.6').slice(500).repeat(12)],
  [
    'is short',
    frameworkCss('Pure 0.6')
      .replace(/\s+/g, ' ')
      .replace(/\/\*.*?\*\//g, ''),
  ],
  ['is one anonymous layer', `@layer{${frameworkCss('Bootstrap 3')}}`],
])('a stylesheet that %s stays one file, as it is', (_, css) => {
  expect(split(css, { preset: 'cache' }).files.map(({ code }) => code)).toEqual([css])
})

test('a named layer is cut inside, as Tailwind 4 needs', () => {
  const css = `@layer utilities{${frameworkCss('Bootstrap 3')}}`
  const parts = partsOf(css)
  assertSameDeclarations(css, parts)
  expect(parts.filter((part) => part.startsWith('@layer utilities{')).length).toBeGreaterThan(3)
})

test('limits and media runs hold beside weighed cuts', () => {
  const css = `${frameworkCss('Bootstrap 3')}@media tv{${frameworkCss('Pure 0.6').repeat(3)}}`
  const { parts } = split(css, { boundaries: 'weighed', media: true, maxSelectors: 300 })
  const texts = parts.map(({ code }) => code)
  assertSameDeclarations(css, texts)
  assertWithinLimits(texts, { maxSelectors: 300 })
  const printed = parts.filter(({ media }) => media === 'tv').map(({ code }) => code)
  assertSameDeclarations(css.slice(frameworkCss('Bootstrap 3').length), printed)
})

describe.each([
  ['a string', (mark) => `input[accept="image${mark}"]{top:0}`],
  ['a URL', (mark) => `.a{background:url(a${mark}b)}`],
  ['an escape', (mark) => `.a{--a:\\${mark}}`],
])('a comment mark in %s', (_, ruleWith) => {
  test.each([{}, { maxBytes: '20 kB' }])('is text, and moves no cut: %o', (options) => {
    const cutsWith = (mark) =>
      partsOf(`${ruleWith(mark)}${frameworkCss('Bootstrap 5')}/*! x */.z{top:0}`, options).slice(1)
    expect(cutsWith('/*').length).toBeGreaterThan(5)
    expect(cutsWith('/*')).toEqual(cutsWith('/x'))
  })
})
