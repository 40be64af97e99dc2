import fc from 'fast-check'
import { transform } from 'lightningcss'
import { expect, test } from 'vitest'
import { brokenSheets, splitOptions, validSheets } from '../../../test/support/generated.ts'
import {
  assertSameDeclarations,
  assertWithinLimits,
  followImports,
  sizeByPostcss,
} from '../../../test/support/judge.ts'
import { CssSplitterError, measure, split } from '../src/index.ts'
import { parsePreludes, Brackets, scan, tokenize } from '../src/entries/syntax.ts'
import { filesOf } from './support.ts'

const seed = Number(process.env.CSS_SPLITTER_SEED ?? 4095)
const check = (numRuns, ...property) => fc.assert(fc.property(...property), { seed, numRuns })

/** The result, or nothing if the run fails and says why. */
function attempt(css, options) {
  try {
    return split(css, options)
  } catch (error) {
    if (error instanceof CssSplitterError && error.code === 'oversized') return undefined
    throw error
  }
}

const cutsLists = ({ warnings }) => warnings.some(({ code }) => code === 'selector-list-cut')

test('same page, within limits, same bytes: PostCSS judges generated sheets and options', () => {
  let splits = 0
  check(1500, validSheets, splitOptions, (css, options) => {
    const result = attempt(css, options)
    if (!result) return
    splits += Number(result.depth > 0)
    const files = filesOf(result)
    const parts = followImports(files, 'style.css', options.maxImports).map((name) => files[name])
    assertWithinLimits(parts, options)
    const source = options.compress ? split(css, { compress: true }).files[0].code : css
    assertSameDeclarations(source, parts, { listsCut: cutsLists(result) })
    for (const { code, size } of result.files) expect(size).toEqual(sizeByPostcss(code))
    expect(split(Buffer.from(css), options)).toEqual(result)
  })
  expect(splits).toBeGreaterThan(400)
})

test('same text: parts are the source in order, but for wrappers and headers', () => {
  let splits = 0
  check(1000, validSheets, splitOptions, (css, options) => {
    const result = attempt(css, { ...options, compress: false })
    if (!result || cutsLists(result)) return
    splits += Number(result.depth > 0)
    const written = result.files[0].code + result.parts.map(({ code }) => code).join('')
    let at = 0
    for (const character of css.replace(/\s/g, '').replace(/^@charset.*?;/, '')) {
      at = written.indexOf(character, at) + 1
      expect(at).toBeGreaterThan(0)
    }
    for (const { code } of result.parts) {
      for (const piece of code.split(/[{};]/)) expect(css).toContain(piece.trim())
    }
  })
  expect(splits).toBeGreaterThan(200)
})

test('compress removes only white space and comments', () => {
  const bare = (text) => text.replace(/\/\*[^]*?\*\/|\s/g, '')
  check(
    300,
    validSheets,
    (css) => void expect(bare(split(css, { compress: true }).files[0].code)).toBe(bare(css)),
  )
})

test("broken sheets give parts within limits, and with oversized: 'warn' never fail", () => {
  check(1500, brokenSheets, splitOptions, (css, options) => {
    const { parts, warnings } = split(css, { ...options, oversized: 'warn' })
    const { maxRules = Infinity, maxSelectors = Infinity, maxBytes = Infinity } = options
    const isOver = ({ size }) =>
      size.rules > maxRules || size.selectors > maxSelectors || size.bytes > maxBytes
    for (const { code, size } of parts) expect(measure(code)).toEqual(size)
    const oversized = warnings.filter(({ code }) => code === 'oversized')
    expect(parts.filter(isOver).length).toBeLessThanOrEqual(oversized.length)
    expect(attempt(css, options) === undefined).toBe(oversized.length > 0)
  })
})

const soup = (...pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 14, size: 'max' }).map((all) => all.join(''))

test('the scanner and lightningcss agree on what is nested, so the guard cannot be missed', () => {
  const pieces = [
    ...'()[]{}"\'\\\n\r\f #@1.-+%e\0é',
    '/*',
    '*/',
    'url(',
    'URL( ',
    '\\75 rl(',
    'u\\rl(',
    '\\a',
    '<!--',
    '-->',
  ]
  check(20_000, soup(...pieces), (text) => {
    const css = `@x ${text}`
    const { closers, nodes } = scan(css)
    // The one known disagreement, which is kept from lightningcss.
    if ([...tokenize(css + closers)].some(({ type, text }) => type === 'bad-url' && /\s\\[)\\]/.test(text))) {
      const [{ problem }] = parsePreludes([
        { prelude: css + closers, atRule: { name: 'x', hasBlock: false } },
      ])
      return void expect(problem.reason).toMatch(/^unexpected "/)
    }
    // If our closers close all that lightningcss holds open, it sees the last rule at the top level.
    const last = nodes.at(-1)
    const ending = last.type === 'unparsed' ? '{}' : last.open < 0 && !last.closed ? ';' : ''
    let isSeen = false
    const visitor = { Rule: { 'font-face': () => void (isSeen = true) } }
    transform({
      filename: '',
      code: Buffer.from(`${css}${closers}${ending}@font-face{}`),
      errorRecovery: true,
      visitor,
    })
    expect(isSeen).toBe(true)

    const brackets = new Brackets()
    for (const token of tokenize(css + closers)) brackets.pass(token)
    expect(brackets.depth).toBe(0)
  })
})
