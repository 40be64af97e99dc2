import { describe, expect, test } from 'vitest'
import { split } from '../src/index.ts'
import { A, B, errorOf, expectParts } from './support.ts'

const one = { maxSelectors: 1 }
const CHARSET = '@charset "UTF-8";'

test('@charset opens the entry, the inner files and every part', () => {
  const { files } = split(`${CHARSET}${A} .b:after{content:"é"}${A}`, { ...one, maxImports: 2 })
  expect(files.map(({ code }) => code.indexOf(CHARSET))).toEqual([0, 0, 0, 0, 0])
})

test('headers count toward maxRules', () => {
  expectParts(CHARSET + A + B, { maxRules: 2 }, [CHARSET + A, CHARSET + B])
  expect(errorOf(() => split(CHARSET + A, { maxRules: 1 })).message).toContain('with the @charset')
})

test('every @namespace is in every part, after the imports', () => {
  const namespaces = '@namespace s url(x);@namespace url(y);'
  expectParts(`@import "x.css";${namespaces}${A} s|b{top:0}`, one, [
    `@import "x.css";${namespaces}${A}`,
    `${namespaces}s|b{top:0}`,
  ])
})

test("the source's imports open the first part, once", () => {
  expectParts(`@layer a;@import "x.css";${A} ${B}`, one, [`@layer a;@import "x.css";${A}`, B])
})

test('imports that one part cannot hold go on in the next', () => {
  expectParts(`@import "x";@import "y";${A}`, { maxRules: 1 }, ['@import "x";', '@import "y";', A])
})

describe('a misplaced statement stays without effect', () => {
  const misplaced = ['misplaced-at-rule']

  test.each(['@import "x.css";', '@namespace url(x);'])('%s', (statement) => {
    expectParts(`${A} ${statement}${B}`, one, [`${A} ${statement}`, B], misplaced)
    expectParts(A + B + statement, { maxRules: 2 }, [A, B + statement], misplaced)
    expectParts(A + statement + B, { maxRules: 1 }, [A, `@media all{${statement}}`, B], misplaced)
  })

  test('when the rule before it is one that a browser may drop', () => {
    const rule = ':-moz-x{top:0}'
    expectParts(`${A}${rule}@import "x";`, one, [A, `${rule}@media all{@import "x";}`], misplaced)
  })

  test('when a layer statement ended the imports', () => {
    const parts = ['@import "x";', '@layer a;', '@media all{@import "y";}']
    expectParts('@import "x";@layer a;@import "y";', { maxRules: 1 }, parts, misplaced)
  })

  test('a later @charset or byte-order mark does not come to open a part', () => {
    const charset = '@charset "koi8-r";'
    expectParts(A + charset + B, { maxRules: 1 }, [A, `\n${charset}`, B])
    expectParts(`${A}\uFEFF${B}`, one, [A, `\n\uFEFF${B}`], ['stray-mark'])
    expectParts(
      `${A}\uFEFFb{x:1;y:2}`,
      { maxRules: 2 },
      [`${A}\uFEFFb{x:1;}`, '\n\uFEFFb{y:2}'],
      ['stray-mark'],
    )
  })
})

test('an import that works in some browsers stays with the rules that decide it', () => {
  const opening = ':-moz-x{top:0}@import "x";'
  expectParts(opening + A, { maxRules: 2 }, [opening, A])
  expect(errorOf(() => split(opening, { maxRules: 1 })).message).toContain('Move that statement to the top')
})

describe.each([
  ':lang(fr,de){top:0}',
  'a::before:hover{top:0}',
  '[a=b s]{top:0}',
  ':has(a){top:0}',
  '@page :blank{top:0}',
  '@container (width > 0){a{top:0}}',
])('after %s, which a browser may keep or drop', (doubtful) => {
  const late = '@import "late.css";'
  const misplaced = ['misplaced-at-rule']

  test('an import that is surely dead stays dead', () => {
    const sure = 'a{top:0;left:0}'
    expectParts(sure + doubtful + late, { maxRules: 2 }, [sure, `${doubtful}@media all{${late}}`], misplaced)
  })

  test('an import that may be live keeps all that precedes it', () => {
    const { warnings } = expectParts(
      doubtful + late + A,
      { maxRules: 1, oversized: 'warn' },
      [doubtful + late, A],
      ['oversized', ...misplaced],
    )
    expect(warnings[1].message).toContain('only in a browser that drops')
  })
})

test('an import whose media list the parser rejects is an import all the same', () => {
  const opening = ':-moz-x{top:0}@import "x" screen, tv oops(1);'
  expect(split(opening + A, { maxRules: 1, oversized: 'warn' }).parts.map(({ code }) => code)).toEqual([
    opening,
    A,
  ])
})

test('the opening comment opens the entry', () => {
  const { files } = split(`/* Theme Name: X */${A} ${B}`, one)
  expect(files[0].code).toBe('/* Theme Name: X */\n@import "style-1.css";\n@import "style-2.css";\n')
  expect(split(`${CHARSET}\n/*! X */${A}${B}`, one).files[0].code).toMatch(
    /^@charset "UTF-8";\n\/\*! X \*\/\n@import/,
  )
})

test('no file points at the old map', () => {
  const comment = '/*# sourceMappingURL=old.map */'
  const text = '.b{content:"/*# sourceMappingURL=text */"}'
  const { files } = expectParts(`${comment}@media print{${A}${comment}}${text}${comment}`, one, [
    `@media print{${A}}`,
    text,
  ])
  expect(files[0].code).not.toContain('old.map')
})

test('a sheet whose @namespace works in some browsers only is not cut', () => {
  const css = `::-webkit-scrollbar{top:0}@namespace url(x);${A}${B}`
  expect(errorOf(() => split(css, { maxSelectors: 2 })).message).toContain('Move that statement to the top')
  expectParts(css, { maxSelectors: 2, oversized: 'warn' }, [css], ['oversized'])
})
