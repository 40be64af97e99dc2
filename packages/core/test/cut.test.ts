import { describe, expect, test } from 'vitest'
import { measure, split } from '../src/index.ts'
import { A, B, C, errorOf, expectParts } from './support.ts'

const one = { maxSelectors: 1 }
const two = { maxSelectors: 2 }

describe('a sheet within limits', () => {
  test.each(['', ' \n', '/* only */', `${A}\r\n/*# sourceMappingURL=a.map */\n`])(
    '%j is one file, unchanged',
    (css) => {
      const result = expectParts(css, one, [css])
      expect(result.files).toEqual([{ fileName: 'style.css', code: css, imports: [], size: measure(css) }])
      expect(result.depth).toBe(0)
    },
  )
})

describe('style rules', () => {
  test('a list that fits is not cut to fill a part', () => {
    expectParts(`.a,.b{top:0}${C}`, two, ['.a,.b{top:0}', C])
    expectParts(`${C}.a,.b{top:0}`, two, [C, '.a,.b{top:0}'])
  })

  test('declarations fill a part', () => {
    expectParts('.a{a:1;b:2;c:3;d:4}', { maxRules: 3 }, ['.a{a:1;b:2;c:3;}', '.a{d:4}'])
    expectParts(`${B}.a{a:1;b:2;c:3}`, { maxRules: 3 }, [`${B}.a{a:1;b:2;}`, '.a{c:3}'])
  })

  test('both limits hold at once', () => {
    const css = '.a,.b{top:0}.c,.d{top:0}.e{a:1;b:2;c:3}'
    expectParts(css, { maxRules: 3, maxSelectors: 3 }, [
      '.a,.b{top:0}',
      '.c,.d{top:0}.e{a:1;b:2;}',
      '.e{c:3}',
    ])
  })

  test('nested rules keep their order and their parent', () => {
    const css = '.a{top:0;.b{top:1px}left:0}'
    expectParts(css, { maxRules: 1 }, ['.a{top:0;}', '.a{.b{top:1px}}', '.a{left:0}'])
    expectParts('.a{.b{top:0}>.c{top:0}}', two, ['.a{.b{top:0}}', '.a{>.c{top:0}}'])
    expectParts('.a{@media print{a:1;b:2}}', { maxRules: 1 }, [
      '.a{@media print{a:1;}}',
      '.a{@media print{b:2}}',
    ])
    expect(errorOf(() => split(css, one))).toMatchObject({
      code: 'oversized',
      column: 10,
      message: expect.stringContaining("needs its parent's selectors"),
    })
  })

  test("the pair in IE 6's !important hack stays together when it can", () => {
    const css = '.a{top:0;height:auto!important;height:9px}'
    expectParts(css, { maxRules: 2 }, ['.a{top:0;}', '.a{height:auto!important;height:9px}'])
    expect(split(css, { maxRules: 1 }).parts).toHaveLength(3)
  })

  test.each([
    'revert-rule',
    'REVERT-RUL\\65',
    'var(--x, revert-rule)',
    '--f()',
    '\\2d-é(1)',
    'attr(x type(*))',
  ])('a rule with %s, which may roll back to the rule before, is not cut', (value) => {
    const rule = `.a{top:1px;top:${value}}`
    expectParts(B + rule, { maxRules: 2 }, [B, rule])
    expect(errorOf(() => split(rule, { maxRules: 1 })).message).toContain('revert-rule')
  })

  test.each(['"revert-rule"', 'var(--a) var(--b)', 'red\\9'])('a rule with %s is cut', (value) => {
    expectParts(`.a{x:1;y:${value}}`, { maxRules: 1 }, ['.a{x:1;}', `.a{y:${value}}`])
  })

  test('added text follows the layout of the source', () => {
    const css = '@media print {\r\n  .a {\r\n    top: 0;\r\n    left: 0;\r\n  }\r\n}\r\n'
    expectParts(css, { maxRules: 1 }, [
      '@media print {\r\n  .a {\r\n    top: 0;\r\n  }\r\n}',
      '@media print {\r\n  .a {\r\n    left: 0;\r\n  }\r\n}\r\n',
    ])
  })
})

describe('selector lists', () => {
  const cut = ['selector-list-cut']

  test('one that is over a limit alone is cut, with a warning', () => {
    expectParts('.a,.b,.c{top:0}', two, ['.a,.b{top:0}', C], cut)
    expectParts('.a,\n.b,\n.c {top:0}', two, ['.a,\n.b {top:0}', '.c {top:0}'], cut)
    expectParts(':is(.a,.b),[x=","]{top:0}', one, [':is(.a,.b){top:0}', '[x=","]{top:0}'], cut)
    expectParts('.p{.a,>.b{top:0}}', two, ['.p{.a{top:0}}', '.p{>.b{top:0}}'], cut)
    expectParts('.a,.b,.c{top:0}', { maxBytes: 13 }, ['.a,.b{top:0}', C], cut)
  })

  test('each piece gets all the declarations', () => {
    expectParts(
      '.a,.b{x:1;y:2}',
      { ...one, maxRules: 1 },
      ['.a{x:1;}', '.a{y:2}', '.b{x:1;}', '.b{y:2}'],
      cut,
    )
  })

  test.each([
    ['an invalid selector', '.a,.b,..c{top:0}', 'not known to be valid'],
    ['an unknown pseudo-class', '.a,.b,:unheard-of{top:0}', 'not known to be valid'],
    ['a hack', '.a,.b,{top:0}', 'not known to be valid'],
    ['nested rules', '.a,.b,.c{.d{top:0}}', 'has nested rules'],
  ])('one with %s is never cut', (_, css, cause) => {
    const error = errorOf(() => split(`\n${css}`, two))
    expect(error).toMatchObject({ code: 'oversized', line: 2, column: 1 })
    expect(error.message).toContain(cause)
  })

  const DOUBTFUL = [
    '::-moz-selection',
    ':blank',
    's|c',
    'a::before:hover',
    '::placeholder:focus',
    ':has(:has(a))',
    ':lang(fr,de)',
    ':lang("fr")',
    '[a=b s]',
    ':nth-child(2 of a)',
    '&',
  ]

  test.each([...DOUBTFUL, 'a:has(b)', ':is(a)', ':not(a.b)'])('each piece repeats %s', (doubtful) => {
    expectParts(
      `.a,${doubtful},.b,.c{top:0}`,
      two,
      ['.a', '.b', '.c'].map((sure) => `${sure},${doubtful}{top:0}`),
      cut,
    )
  })

  test.each(DOUBTFUL)('without room to repeat %s, the list is not cut', (doubtful) => {
    const css = `p,${doubtful}{color:red}`
    expect(errorOf(() => split(css, one)).message).toContain(`such as "${doubtful}"`)
    expectParts(css, { ...one, oversized: 'warn' }, [css], ['oversized'])
  })

  test.each([
    'a:hover > b + c ~ d e',
    '*|a[b|="c"][ d ]#e.f\\:g',
    'a:not([b]):nth-last-child(-2n + 30):lang(fr)::before',
    'a:FIRST-CHILD /* note */ :after',
  ])('%s is of level 3, and is not repeated', (sure) => {
    expectParts(`${sure},.b,.c{top:0}`, two, [`${sure},.b{top:0}`, C], cut)
  })

  test('a doubt that a piece has is not repeated, whatever the names in it', () => {
    expectParts('a::-moz-x,b::-moz-x{top:0}', one, ['a::-moz-x{top:0}', 'b::-moz-x{top:0}'], cut)
    const list = Array.from({ length: 9000 }, (_, n) => `.a${n}:has(> [data-id="${n}"]:nth-child(${n}))`)
    const { parts } = split(`${list}{top:0}`)
    expect(parts.map(({ size }) => size.selectors)).toEqual([4095, 4095, 810])
  })

  test("one vendor's pseudo-class does not stand for another of the same vendor", () => {
    expect(errorOf(() => split('a:-webkit-autofill,b:-webkit-x{top:0}', one)).code).toBe('oversized')
  })

  test('repeated selectors count toward every limit', () => {
    expectParts(
      '.a,.b,.c,a:blank{top:0}',
      { maxBytes: 21 },
      ['.a,.b,a:blank{top:0}', '.c,a:blank{top:0}'],
      cut,
    )
    expectParts(
      '.a,.b,a:blank{top:0}',
      { maxSimpleSelectors: 3 },
      ['.a,a:blank{top:0}.b,a:blank{top:0}'],
      cut,
    )
  })

  test('maxSimpleSelectors makes consecutive rules in one file', () => {
    const limit = { maxSimpleSelectors: 4 }
    expectParts('.a.b,.c .d,.e{top:0}', limit, ['.a.b,.c .d{top:0}.e{top:0}'], cut)
    expectParts('@layer{.a.b.c,.d.e{top:0}}', limit, ['@layer{.a.b.c{top:0}.d.e{top:0}}'], cut)
    expectParts(':is(.a,.b,.c,.d,.e),.f{top:0}', limit, [':is(.a,.b,.c,.d,.e),.f{top:0}'])
    expect(errorOf(() => split('.a.b.c.d.e{top:0}', limit)).message).toContain('5 simple selectors')
    expect(errorOf(() => split('.a.b.c,.d.e{.f{top:0}}', limit)).message).toContain('nested rules')
  })

  test.each([
    ['types', 'a,b,c,d{top:0}', 4],
    ['descendants', 'a b c d{top:0}', 4],
    ['stars that a namespace implies', '@namespace "u";.a .b{top:0}', 4],
    ['parents that nesting implies', 'p{a,b{top:0}}', 4],
    ['types after &', '@namespace "u";p{&a &a &a &a &a{top:0}}', 15],
    ['both', '@namespace "u";p{.a,.b{top:0}}', 8],
  ])('maxSimpleSelectors counts %s, which no character marks', (_, css, count) => {
    const codesAt = (limit) =>
      split(css, { maxSimpleSelectors: limit, oversized: 'warn' }).warnings.map(({ code }) => code)
    expect(codesAt(count)).toEqual([])
    expect(codesAt(count - 1)).toEqual([expect.stringMatching(/^(selector-list-cut|oversized)$/)])
  })

  test('a lone selector that is not valid is not blamed as a list', () => {
    const { message } = errorOf(() => split('%invalid{top:0}', { maxBytes: 9, maxSimpleSelectors: 9 }))
    expect(message).toContain('One declaration, with the rules around it, cannot be cut')
  })
})

describe('group rules', () => {
  test.each([
    '@media print',
    '@MEDIA print',
    '@media \\0screen',
    '@media screen and (min-width:0\\0)',
    '@supports (top:0)',
    '@container card (width > 1px)',
    '@scope (.x) to (.y)',
    '@starting-style',
    '@document url(x)',
    '@-moz-document url-prefix(http://x)',
    '@layer a.b',
  ])('%s reopens', (prelude) => {
    expectParts(`${prelude}{${A}${B}${C}}`, two, [`${prelude}{${A}${B}}`, `${prelude}{${C}}`])
  })

  test('a cut after a group leaves no brace or empty wrapper', () => {
    expectParts(`@media print{${A} ${B}}${C}`, two, [`@media print{${A} ${B}}`, C])
  })

  test('every wrapper reopens', () => {
    const wrap = (rule) => `@supports (top:0){@media print{${rule}}}`
    expectParts(wrap(`${A} ${B}`), one, [wrap(A), wrap(B)])
  })

  test('the order of layers is kept', () => {
    expectParts(`@layer x,y;@layer y{${A} ${B}}`, one, [`@layer x,y;@layer y{${A}}`, `@layer y{${B}}`])
  })

  test.each(['@layer', '@layer /* none */ '])(
    '"%s" with no name is an error that says to name it',
    (prelude) => {
      const error = errorOf(() => split(`@media print{${prelude}{${A} ${B}}}`, one))
      expect(error).toMatchObject({ code: 'oversized', line: 1, column: 14 })
      expect(error.message).toContain('Name the layer')
    },
  )

  test('a rule that the visitor rejects stays whole, unless it cannot fit', () => {
    const group = `@supports nonsense{${A}${B}}`
    expectParts(C + group, two, [C, group], ['invalid-at-rule'])
    expectParts(
      group,
      one,
      [A, B].map((rule) => `@supports nonsense{${rule}}`),
      ['invalid-at-rule'],
    )
    const parts = ['a::before::marker{x:1;}', 'a::before::marker{y:2}']
    expectParts('a::before::marker{x:1;y:2}', { maxRules: 1 }, parts)
  })

  test.each(['@keyframes', '@-webkit-keyframes', '@-MS-Keyframes'])(
    '%s stays whole and counts no selector',
    (name) => {
      const keyframes = `${name} k{0%{top:0}to{top:1px}}`
      expectParts(`${A} ${keyframes} ${B}`, one, [`${A} ${keyframes}`, B])
      expectParts(A + keyframes, { maxRules: 2 }, [A, keyframes])
    },
  )
})

describe('text', () => {
  test.each([
    '.a{/*}{*/top:0}',
    '.a{content:"}{\\""}',
    ".a{content:'}\\\n{'}",
    '.a\\{\\}{top:0}',
    '.a{background:url(}{/*)}',
    '.a{background:U\\52L(}{\\))}',
    '.a{--x:{;}}',
    '.a{width:expression(function(){return 1}())}',
  ])('braces in %s are no blocks', (rule) => {
    expectParts(`@media print{${rule}${B}}`, one, [`@media print{${rule}}`, `@media print{${B}}`])
  })

  test.each([
    '.a{*zoom:1;_top:0;color:red\\9;content:"\\200B";top:0!important}',
    '* html .a{color:#000\\0/;color:red!ie;#top:0}',
    '*:first-child+html .a{background:#000;background:rgba(0,0,0,.5)}',
    "html>/**/body .a{color/*\\**/:blue\\9;filter:progid:DXImageTransform.Microsoft.Alpha(Opacity='50')}",
  ])('the hacks in %s come through byte for byte, with no warning', (rule) => {
    expectParts(rule + B, one, [rule, B])
  })

  test('equal parts are not merged', () => {
    const parts = ['.a{top:1px}', '.a{top:2px}', '.a{top:1px}']
    for (const options of [one, { ...one, outputPartNamePattern: '{hash}.css' }]) {
      const { files } = expectParts(parts.join(''), options, parts)
      expect(new Set(files[0].imports).size).toBe(3)
    }
  })

  test.each(['fill', 'stable'] as const)('pretty and minified text get the same %s cuts', (boundaries) => {
    const pretty = Array.from(
      { length: 300 },
      (_, n) => `/* ${n} */\n.r${n},\n.s${n} {\n  top: 0;\n  left: 0;\n}\n`,
    ).join('')
    const minified = pretty.replace(/\/\*.*?\*\/|\s/g, '').replaceAll(';}', '}')
    const counts = (css) =>
      split(css, { maxRules: 41, boundaries }).parts.map(({ size }) => [size.rules, size.selectors])
    expect(counts(pretty)).toEqual(counts(minified))
  })
})

describe("oversized: 'warn'", () => {
  test('gives what cannot fit a part of its own', () => {
    const options = { ...one, oversized: 'warn' }
    expectParts(`${C}@layer{${A}${B}}${C}`, options, [C, `@layer{${A}${B}}`, C], ['oversized'])
    const rule = '.a,.b{top:0;left:0;.c{top:0}}'
    expectParts(C + rule + C, options, [C, rule, C], ['oversized'])
    expect(expectParts(rule, options, [rule], ['oversized']).depth).toBe(0)
  })
})

describe('maxBytes', () => {
  test('counts headers, wrappers and wide characters', () => {
    const part = (rule) => `@charset "UTF-8";@media print{${rule}}`
    const [a, b] = ['.é{top:0}', '.ü{top:0}']
    const bytes = Buffer.byteLength(part(a + b))
    expectParts(part(a + b + a), { maxBytes: bytes }, [part(a + b), part(a)])
    expectParts(part(a + b + a), { maxBytes: bytes - 1 }, [part(a), part(b), part(a)])
  })

  test.each([
    ['1 kB', 1000],
    ['1KiB', 1024],
    ['4.35kb', 4350],
    ['0.001 MB', 1000],
    ['900', 900],
  ])('%s is %i bytes', (maxBytes, bytes) => {
    const css = (length) => `${A}.b{x:${'y'.repeat(length - 15)}}`
    expect(split(css(bytes), { maxBytes }).parts).toHaveLength(1)
    expect(split(css(bytes + 1), { maxBytes }).parts).toHaveLength(2)
  })

  test('a comment leaves its rule only when the two do not fit', () => {
    expectParts(`${A}/*b*/${B}`, { maxBytes: 14 }, [A, `/*b*/${B}`])
    expectParts(`${A}/*b*/${B}/*the end*/\n`, { maxBytes: 12 }, [A, '/*b*/', B, '/*the end*/\n'])
  })

  test('an opening comment that does not fit stays in the entry alone', () => {
    const comment = `/*! ${'licence '.repeat(9)}*/`
    expect(expectParts(comment + A, { maxBytes: 9 }, [A]).files[0].code).toBe(
      `${comment}\n@import "style-1.css";\n`,
    )
  })

  test('a declaration that cannot fit is an error at that declaration', () => {
    const error = errorOf(() => split(`.a{top:0;\n  src:url(${'x'.repeat(99)})}`, { maxBytes: 50 }))
    expect(error).toMatchObject({ code: 'oversized', line: 2, column: 3 })
    expect(error.message).toContain('raise maxBytes')
  })
})
