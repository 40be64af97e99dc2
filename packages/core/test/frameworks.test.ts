import { describe, expect, test } from 'vitest'
import { frameworkCss, FRAMEWORKS } from '../../../test/support/frameworks.ts'
import {
  assertSameDeclarations,
  assertWithinLimits,
  followImports,
  sizeByPostcss,
} from '../../../test/support/judge.ts'
import { measure, split } from '../src/index.ts'
import { A, B, filesOf } from './support.ts'

describe.each(FRAMEWORKS)('%s', (name) => {
  const css = frameworkCss(name)

  test('is measured as PostCSS measures it', () => {
    expect(measure(css)).toEqual(sizeByPostcss(css))
  })

  test.each([
    {},
    { maxSelectors: 300, maxRules: 200, maxImports: 8 },
    { maxBytes: 25_000, boundaries: 'stable' as const },
  ])('with %j has parts within limits and the declarations of the source', (options) => {
    const result = split(css, options)
    const files = filesOf(result)
    const order = followImports(files, 'style.css', options.maxImports ?? 31)
    const parts = order.map((fileName) => files[fileName])
    expect(order).toEqual(result.parts.map(({ fileName }) => fileName))
    assertWithinLimits(parts, options)
    const listsCut = result.warnings.some(({ code }) => code === 'selector-list-cut')
    assertSameDeclarations(css, parts, { listsCut })
  })
})

test("Pure's star hacks come through", () => {
  const css = frameworkCss('Pure 0.6')
  const hacks = (text) => text.match(/\*[a-z-]+:[^;]+;/g)
  const { parts, warnings } = split(css, { maxRules: 20 })
  expect(hacks(css).length).toBeGreaterThan(10)
  expect(hacks(parts.map(({ code }) => code).join(''))).toEqual(hacks(css))
  expect(warnings).toEqual([])
})

test('the judge fails a broken split', () => {
  expect(() => assertWithinLimits([A + B], { maxSelectors: 1 })).toThrow('over a limit')
  expect(() => assertWithinLimits([A], { maxBytes: 8 })).toThrow('over a limit')
  expect(() => assertSameDeclarations(A + B, [B, A])).toThrow('differs')
  expect(() => assertSameDeclarations(A + B, [A])).toThrow('differs')
  expect(() => assertSameDeclarations(A, [A, A])).toThrow('differs')
  expect(() => assertSameDeclarations(`@media print{${A}${B}}`, [`@media print{${A}}`, B])).toThrow('differs')
  expect(() => assertSameDeclarations('.a{*zoom:1}', ['.a{zoom:1}'])).toThrow('differs')
  expect(() =>
    assertSameDeclarations('.a,.b{x:1;y:2}', ['.a{x:1;y:2}.b{y:2;x:1}'], { listsCut: true }),
  ).toThrow('differs')
  expect(() => followImports({ a: '@import "b";@import "c";', b: A, c: B }, 'a', 1)).toThrow('2 imports')
})
