import { expect, test } from 'vitest'
import { churn } from '../../../bench/churn.js'
import { frameworkCss } from '../../../test/support/frameworks.ts'
import { split } from '../src/index.ts'
import { A, rules } from './support.ts'

test.each([
  ['Semantic UI', 50_000, 24],
  ['Tailwind 2', 100_000, 10],
] as const)('on %s at %i bytes, an edit renames at most 1.5 parts on average', (name, maxBytes, edits) => {
  const css = frameworkCss(name)
  const stable = churn(split, css, { maxBytes, boundaries: 'stable' }, edits)
  const fill = churn(split, css, { maxBytes, boundaries: 'fill' }, 4)
  expect(stable.renamed).toBeGreaterThanOrEqual(1)
  expect(stable.renamed).toBeLessThanOrEqual(1.5)
  expect(stable.parts).toBeLessThanOrEqual(1.5 * fill.parts)
  expect(fill.renamed).toBeGreaterThan(2)
})

test('parts are named by content alone, and are at least half full but for the last', () => {
  const { parts } = split(rules(1000), { maxSelectors: 100, boundaries: 'stable' })
  for (const { fileName } of parts) expect(fileName).toMatch(/^style-[\da-f]{8}\.css$/)
  for (const { size } of parts.slice(0, -1)) expect(size.selectors).toBeGreaterThan(50)
})

test('equal parts all load, each under its own name', () => {
  const { files, parts } = split(A.repeat(20), { maxSelectors: 2, boundaries: 'stable' })
  expect(parts.map(({ code }) => code).join('')).toBe(A.repeat(20))
  expect(new Set(files[0].imports).size).toBe(10)
})

test.each(['', '@charset "UTF-8";'])(
  'a new version in the opening comment renames no part: %j',
  (charset) => {
    const release = (version) =>
      split(`${charset}/*! Kit ${version} */\n${rules(300)}`, { maxBytes: 900, boundaries: 'stable' })
    const [before, after] = [release('3.25.9'), release('3.25.10')]
    expect(after.parts).toEqual(before.parts)
    expect(after.parts[0].code).toMatch(new RegExp(`^${charset}\\n?\\.r0`))
    expect(after.files[0].code).toContain('/*! Kit 3.25.10 */')
  },
)

test('a sheet within limits keeps its opening comment, and so does a comment hack', () => {
  expect(split(`/* x */${A}`, { boundaries: 'stable' }).files).toMatchObject([{ code: `/* x */${A}` }])
  const hidden = `/* \\*/${A}`
  expect(split(hidden + A, { maxSelectors: 1, boundaries: 'stable' }).parts[0].code).toBe(hidden)
})

test('rules that differ only after a comment mark in a string still steady the cuts', () => {
  const all = Array.from({ length: 400 }, (_, index) => `[a="/*"].b${index}{top:0}`)
  const partsOf = (css) =>
    split(css, { maxSelectors: 40, boundaries: 'stable' }).parts.map(({ code }) => code)
  const before = partsOf(all.join(''))
  expect(partsOf(all.slice(3).join('')).filter((part) => !before.includes(part)).length).toBeLessThan(3)
})
