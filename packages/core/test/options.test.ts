import { expect, test } from 'vitest'
import { measure, split } from '../src/index.ts'
import { A, errorOf, rules } from './support.ts'

test.each([
  [{ maxSelector: 1 }, 'Did you mean "maxSelectors"?'],
  [{ constructor: 1 }, 'Unknown option "constructor"'],
  [{ load: 'link' }, 'Unknown option "load"'],
  [{ maxRules: '3' }, "maxRules must be a whole number, or Infinity for no limit, but is '3'"],
  [{ maxRules: 1.5 }, 'maxRules must be a whole number'],
  [{ maxRules: NaN }, 'maxRules must be a whole number'],
  [{ maxRules: null }, 'maxRules must be a whole number'],
  [{ maxBytes: '100 kg' }, "such as '100 kB'"],
  [{ standard: 3 }, "one of '1.0', '2.0', '2.1', '3.0'"],
  [{ compress: 'yes' }, 'true or false'],
  [{ tabSize: 0 }, 'from 1'],
  [{ encoding: 'klingon' }, 'not one that browsers know'],
  [{ sourceMap: 'a.map' }, 'a source map'],
  [{ fileName: '' }, 'not empty'],
  [null, 'must be an object'],
])('%j is an error', (options, cause) => {
  for (const run of [split, measure]) {
    const error = errorOf(() => run(A, options))
    expect(error.code).toBe('invalid-option')
    expect(error.message).toContain(cause)
  }
})

test.each([
  { maxRules: 0 },
  { maxSelectors: -1 },
  { maxImports: 1 },
  { importsDepthLimit: 0 },
  { rulesLimit: 0 },
  { maxBytes: 0 },
])('%j means the default, with a warning', (options) => {
  const { parts, warnings } = split(rules(4096), options)
  expect(parts.map(({ size }) => size.rules)).toEqual([4095, 1])
  expect(warnings.map(({ code }) => code)).toEqual(['default-used'])
})

test('Infinity lifts a limit, and undefined keeps the default', () => {
  expect(split(rules(5000), { maxRules: Infinity, maxSelectors: Infinity }).parts).toHaveLength(1)
  expect(split(rules(5000), { maxRules: Infinity, maxSelectors: undefined }).parts).toHaveLength(2)
})

test("the caller's options are not changed, and nothing leaks between calls", () => {
  const options = Object.freeze({ maxSelectors: 1, boundaries: 'stable' })
  const first = split(rules(3), options)
  split(`@charset "UTF-8";@namespace url(x);${rules(3)}`, options)
  expect(split(rules(3), options)).toEqual(first)
})
