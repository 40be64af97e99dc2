import { afterEach, describe, expect, test, vi } from 'vitest'
import { split } from '../src/index.ts'
import { resolveOptions } from '../src/entries/options.ts'
import { partNameMatcher } from '../src/entries/generated.ts'
import { A, B, errorOf, rules } from './support.ts'

const one = { maxSelectors: 1 }
const names = (css, options) => split(css, { ...one, ...options }).files.map(({ fileName }) => fileName)
const firstImport = (options) => split(A + B, { ...one, ...options }).files[0].code.split('\n')[0]

function shapeOf({ files }) {
  const draw = (file) => {
    const children = file.imports.map((name) => draw(files.find(({ fileName }) => fileName === name)))
    return `${Number(/\d+/.exec(file.fileName) ?? 0)}${children.length > 0 ? `(${children.join(' ')})` : ''}`
  }
  return draw(files[0])
}

describe('the import tree', () => {
  test.each([
    [1, 2, 0, '0'],
    [2, 31, 1, '0(1 2)'],
    [3, 2, 2, '0(1(2 3) 4)'],
    [5, 2, 3, '0(1(2(3 4) 5) 6(7 8))'],
    [5, 3, 2, '0(1(2 3 4) 5 6)'],
    [6, 3, 2, '0(1(2 3 4) 5(6 7) 8)'],
    [12, 3, 3, '0(1(2(3 4 5) 6(7 8) 9) 10(11 12 13) 14(15 16 17))'],
    [32, 31, 2, `0(1(2 3) ${Array.from({ length: 30 }, (_, index) => index + 4).join(' ')})`],
    [4, Infinity, 1, '0(1 2 3 4)'],
  ])('%i parts at %i imports have depth %i', (parts, maxImports, depth, shape) => {
    const result = split(rules(parts), { ...one, maxImports })
    expect([result.depth, shapeOf(result), result.warnings]).toEqual([depth, shape, []])
    expect(result.parts.map(({ code }) => code).join('')).toBe(rules(parts))
  })

  test("depth 4 gets a warning, counting the source's own import", () => {
    const codes = (css) => split(css, { ...one, maxImports: 2 }).warnings.map(({ code }) => code)
    expect([rules(9), `@import "x";${rules(8)}`, rules(8)].map(codes)).toEqual([
      ['deep-imports'],
      ['deep-imports'],
      [],
    ])
  })

  test('a deeper tree than importsDepthLimit is an error', () => {
    expect(errorOf(() => split(rules(17), { ...one, maxImports: 2 })).code).toBe('imports-depth-limit')
    expect(errorOf(() => split(rules(3), { ...one, maxImports: 2, importsDepthLimit: 1 })).message).toContain(
      '2 levels',
    )
    expect(split(rules(17), { ...one, maxImports: 2, importsDepthLimit: Infinity }).depth).toBe(5)
  })

  test('more rules than rulesLimit is an error at the first one over', () => {
    expect(split(A + B, { rulesLimit: 2 }).parts).toHaveLength(1)
    expect(errorOf(() => split(`${A}\n.b{top:0;left:0}`, { rulesLimit: 2 }))).toMatchObject({
      code: 'rules-limit',
      line: 2,
      column: 10,
    })
  })
})

describe('names', () => {
  test('numbers are padded to the width of the last', () => {
    expect(names(rules(9), {}).at(1)).toBe('style-1.css')
    expect(names(rules(7), { maxImports: 2 }).slice(0, 3)).toEqual([
      'style.css',
      'style-01.css',
      'style-02.css',
    ])
  })

  test("parts sit in the entry's folder", () => {
    expect(
      names(A + B, { fileName: 'css/app.min.CSS', outputFileNamePattern: 'ie/{fileName}.ie.css' }),
    ).toEqual(['css/ie/app.min.ie.css', 'css/ie/app.min-1.css', 'css/ie/app.min-2.css'])
    expect(names(A, { outputFileNamePattern: '{fileName}-ie.css' })).toEqual(['style-ie.css'])
  })

  test('a hash follows the content, through inner files too', () => {
    const options = { maxImports: 2, outputPartNamePattern: '{fileName}-{index}-{hash}.css' }
    const [before, after] = [A + B + A, `${A}.x{top:0}${A}`].map((css) => names(css, options))
    expect(before.map((name, index) => name === after[index])).toEqual([true, false, true, false, true])
  })

  test('a name is escaped in its import, and only there', () => {
    const fileName = `a "b'#%é$&{index}*).css`
    expect(names(A + B, { fileName })[1]).toBe(`a "b'#%é$&{index}*)-1.css`)
    expect(firstImport({ fileName })).toBe('@import "a%20%22b%27%23%25%C3%A9$&%7Bindex%7D%2A%29-1.css";')
  })

  test.each([
    [{ outputPartNamePattern: '{fileName}.css' }, 'same name'],
    [{ outputPartNamePattern: 'parts/{index}.css' }, 'beside their entry'],
    [{ outputPartNamePattern: '{name}-{index}.css' }, 'unknown {name}'],
    [{ outputFileNamePattern: '../{fileName}.css' }, 'leaves the output folder'],
    [{ outputFileNamePattern: '/tmp/a.css' }, 'leaves the output folder'],
    [{ outputFileNamePattern: '{fileName}-1.css' }, 'Two files'],
  ])('%j is refused', (options, cause) => {
    expect(errorOf(() => names(A + B, options)).message).toContain(cause)
  })

  test('the matcher knows the parts of one source', () => {
    const matcher = partNameMatcher(resolveOptions({ fileName: 'x/a+b.css' }).settings)
    expect(['a+b-01.css', 'aab-1.css', 'a+b-x.css', 'a+b.css'].filter((name) => matcher.test(name))).toEqual([
      'a+b-01.css',
    ])
  })
})

describe('the cache token', () => {
  afterEach(() => {
    vi.unstubAllEnvs()
    vi.useRealTimers()
  })

  test('is escaped', () => {
    const options = { cacheTokenType: 'custom', cacheTokenParameter: 'a b', cacheTokenValue: '1&"2\n' }
    expect(firstImport(options)).toBe('@import "style-1.css?a%20b=1%26%222%0A";')
    expect(firstImport({ ...options, cacheTokenType: 'none' })).toBe('@import "style-1.css";')
  })

  // The values are those of Java 17's SimpleDateFormat in UTC and Locale.US.
  test.each([
    [undefined, '20231231140509'],
    ['yy-M-d h:mm a', '23-12-31 2:05 PM'],
    ["EEE, MMM d ''yy 'at' k 'o''clock'", "Sun, Dec 31 '23 at 14 o'clock"],
    ['EEEE MMMM G D F u K SSS', 'Sunday December AD 365 5 7 2 000'],
    ['YYYY ww W z Z XXX', '2024 01 6 UTC +0000 Z'],
  ])('formats SOURCE_DATE_EPOCH as %s', (cacheTokenValue, token) => {
    vi.stubEnv('SOURCE_DATE_EPOCH', '1704031509')
    expect(decodeURIComponent(firstImport({ cacheTokenType: 'date', cacheTokenValue }))).toContain(
      `?v=${token}"`,
    )
  })

  test('is the present time without SOURCE_DATE_EPOCH', () => {
    vi.stubEnv('SOURCE_DATE_EPOCH', '')
    vi.useFakeTimers({ now: Date.UTC(2030, 0, 2, 3, 4, 5) })
    expect(firstImport({ cacheTokenType: 'date' })).toContain('?v=20300102030405')
  })

  test('a missing value, a bad pattern or a bad epoch is an error, even for a small sheet', () => {
    expect(errorOf(() => split(A, { cacheTokenType: 'custom' })).message).toContain('Set cacheTokenValue')
    expect(errorOf(() => split(A, { cacheTokenType: 'date', cacheTokenValue: 'yq' })).message).toContain(
      '"q"',
    )
    expect(errorOf(() => split(A, { cacheTokenType: 'date', cacheTokenValue: "y'" })).message).toContain(
      'quote',
    )
    vi.stubEnv('SOURCE_DATE_EPOCH', 'noon')
    expect(errorOf(() => split(A, { cacheTokenType: 'date' })).message).toContain('SOURCE_DATE_EPOCH')
  })
})
