import { expect, test } from 'vitest'
import { frameworkCss } from '../../../test/support/frameworks.ts'
import { split } from '../src/index.ts'
import { A } from './support.ts'

const NO_IE_LIMITS = { maxRules: Infinity, maxSelectors: Infinity, maxImports: Infinity }

test.each([
  ['ie', { maxSelectors: 4000 }],
  ['paint', { ...NO_IE_LIMITS, media: true }],
  ['cache', { ...NO_IE_LIMITS, boundaries: 'weighed' }],
])("preset '%s' means %o", (preset, options) => {
  const css = `${frameworkCss('Semantic UI')}@media print{${A.repeat(3000)}}${A}`
  const { files } = split(css, { preset })
  expect(files.length).toBeGreaterThan(2)
  expect(files).toEqual(split(css, options).files)
})

test.each([{ maxBytes: '80 kB' }, { maxSelectors: 300 }, { boundaries: 'fill' }, { boundaries: 'stable' }])(
  "with %o, 'cache' cuts by size",
  (given) => {
    const css = frameworkCss('Bootstrap 5')
    const bySize = { ...NO_IE_LIMITS, boundaries: 'stable', maxBytes: '50 kB', ...given }
    expect(split(css, { preset: 'cache', ...given }).files).toEqual(split(css, bySize).files)
  },
)

test('an option that is given wins, unless it is undefined', () => {
  const css = A.repeat(4001)
  expect(split(css, { preset: 'ie', maxSelectors: 4001 }).parts).toHaveLength(1)
  expect(split(css, { preset: 'ie', maxSelectors: undefined }).parts).toHaveLength(2)
})

test("'paint' says so if it finds no run", () => {
  const { files, warnings } = split(A.repeat(5000), { preset: 'paint' })
  expect([files.length, warnings.map(({ code }) => code)]).toEqual([1, ['no-media-run']])
})
