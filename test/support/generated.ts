import fc from 'fast-check'

// Generators of small sheets over a few names, so that rules collide and order matters.

const pick = (...texts: string[]) => fc.constantFrom(...texts)
const join = (parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((texts) => texts.join(''))
const many = (item: fc.Arbitrary<string>, maxLength: number, between = '') =>
  fc.array(item, { minLength: 1, maxLength }).map((texts) => texts.join(between))

const gap = pick('', '', ' ', '\n', '\r\n  ', '/* } é */')
const sureSelector = pick(
  '.a',
  '.b',
  'p',
  '#c',
  'div > .a',
  '.a.b',
  ':is(.a, #c)',
  '[title=","]',
  '.b .a',
  '.\\{',
  'p::before',
)
// lightningcss accepts all of these. Chromium drops some, Firefox others, and both keep the rest.
const doubtfulSelector = pick(
  'a::before:hover',
  '::placeholder:focus',
  'p:has(:has(a))',
  'p:has(.b)',
  'p:lang(fr,de)',
  ':lang("fr")',
  '[title=b s]',
  '[title=b i]',
  '::-moz-range-thumb',
  '::-webkit-scrollbar:hover',
  'p:nth-child(1 of .a)',
  ':host-context(p)',
)
const selector = fc.oneof({ arbitrary: sureSelector, weight: 7 }, doubtfulSelector)
const declaration = fc.oneof(
  join([
    pick('z-index:', 'order: ', '--x:'),
    fc.integer({ min: 1, max: 99 }).map(String),
    pick('', '', '', ' !important'),
  ]),
  pick(
    'content:"};é"',
    'background:url(data:,;a)',
    '*zoom:1',
    'color:red\\9',
    'color:rgb(1, 2, 3)',
    '--y:{a:b}',
    'z-index:revert-rul\\65',
  ),
)
const group = pick(
  '@media screen',
  '@MEDIA print',
  '@media (min-width: 1px)',
  '@supports (top:0)',
  '@layer x',
  '@layer y',
  '@layer',
  '@scope (div)',
)
const whole = pick(
  '@keyframes k{0%{top:0}to{top:1px}}',
  '@font-face{font-family:f;src:local(f)}',
  '@page{margin:0}',
  '@layer y,x;',
  '.e{}',
)

function sheets(junk: fc.Arbitrary<string>) {
  const block = (prelude, item, most) =>
    join([prelude, pick('{', ' {'), many(join([gap, junk, item]), most), gap, pick('}')])
  const statement = join([declaration, pick(';')])
  const list = fc.uniqueArray(selector, { minLength: 1, maxLength: 4 }).map((all) => all.join(', '))
  const style = (depth: number) =>
    block(
      list,
      depth === 0
        ? statement
        : fc.oneof(
            { arbitrary: statement, weight: 6 },
            style(depth - 1),
            block(pick('@media screen'), statement, 2),
          ),
      4,
    )
  const rule = (depth: number) =>
    fc.oneof(
      { arbitrary: style(1), weight: 4 },
      whole,
      ...(depth > 0 ? [{ arbitrary: block(group, rule(depth - 1), 3), weight: 2 }] : []),
    )
  const opening = join([
    pick('', '', '@charset "UTF-8";'),
    pick('', '/*! é */\n'),
    pick('', '', '@import "other.css";'),
    pick('', '', '@namespace s url(x);'),
  ])
  return join([opening, many(join([junk, rule(2), gap]), 6)])
}

export const validSheets = sheets(fc.constant(''))

const fault = pick(
  ...'} { ; , ) ( ] [ " \\ @ <!-- --> /* url( \uFEFF ..x !'.split(' '),
  '"x\n',
  'url(a b)',
  'top 0;',
  '@import "other.css";',
  '@namespace url(x);',
  '@charset "koi8-r";',
  ':-moz-x,',
  ':-moz-x{}',
  ':unheard-of,',
  '@unknown;',
  '@layer z;',
)

export const brokenSheets = fc
  .tuple(sheets(fc.oneof({ arbitrary: fc.constant(''), weight: 9 }, fault)), fc.nat(12))
  .map(([css, cut]) => (cut < 6 ? css : css.slice(0, -cut)))

const plainRule = (prelude: fc.Arbitrary<string>) => join([prelude, pick('{order:1}', '{order:2;z-index:3}')])

/** Statements that work only if the browser drops every rule before them. */
export const lateImportSheets = join([
  many(
    fc.oneof(
      { arbitrary: plainRule(doubtfulSelector), weight: 6 },
      { arbitrary: pick('@import "other.css";'), weight: 4 },
      plainRule(sureSelector),
      pick(
        '@page :blank{margin:0}',
        '@layer x;',
        '@layer initial;',
        '@layer{}',
        '@font-face{}',
        '@keyframes k{}',
        '@keyframes none{}',
        '@media oops(){}',
        '--x:hover{top:0}',
        '@namespace url(x);',
        '@-moz-document url(x){}',
      ),
    ),
    5,
  ),
  pick('@import "other.css";', '@import "other.css" screen, tv oops(1);'),
  many(plainRule(sureSelector), 2),
])

/** Lists long enough to be cut, and to repeat their doubtful selectors. */
export const longListSheets = many(
  plainRule(fc.array(selector, { minLength: 4, maxLength: 12 }).map((all) => all.join(', '))),
  3,
)

export const splitOptions = fc.record(
  {
    maxRules: fc.integer({ min: 1, max: 9 }),
    maxSelectors: fc.integer({ min: 1, max: 9 }),
    maxBytes: fc.integer({ min: 60, max: 400 }),
    maxSimpleSelectors: fc.integer({ min: 4, max: 12 }),
    maxImports: fc.integer({ min: 2, max: 4 }),
    boundaries: fc.constant('stable' as const),
    media: fc.integer({ min: 1, max: 60 }),
    compress: fc.constant(true),
    importsDepthLimit: fc.constant(Infinity),
  },
  { requiredKeys: ['importsDepthLimit'] },
)
