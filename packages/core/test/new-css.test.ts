import { describe, expect, test } from 'vitest'
import { split } from '../src/index.ts'
import { A, B, errorOf } from './support.ts'

const rule = (selector) => `${selector}{top:0}`
const group = (prelude) => `${prelude}{${A}}`

const WELL_FORMED = [
  ...[
    '@container card',
    '@container style(--a > 1)',
    '@container style(1 < --a < 3)',
    '@container anchored(fallback: flip-block)',
    '@container a (width>1px), b (height>1px)',
    '@container a not made-up(1 2 3)',
    '@container (1px<made-up<2px 3px) and (width>1px)',
    '@media (made-up: 1 2)',
    '@media screen and made-up(a b), print',
    '@media (--narrow) and (a b c)',
    '@supports at-rule(@made-up) or (made up)',
    '@supports not named-feature(a)',
    '@scope (:state(a b)) to (:heading(1, 2))',
  ].map(group),
  ...[
    'li::before::marker',
    '::cue(b,i)',
    '::part(a b):state(c)',
    '::details-content::first-line',
    '::column::scroll-marker:target-current',
    'select::picker(select):popover-open',
    'a::scroll-button(*):disabled, b',
    '::view-transition-group(*.a.b):only-child',
    '::slotted(a)::before::marker',
    'h1:heading(1, 2)',
    'col || td',
  ].map(rule),
  '.a{&::before::marker{top:0}}',
  '@property --a{syntax:"*";inherits:false;initial-value:;}',
  '@property --a, --b{syntax:"*";inherits:false}',
  '@function --a(){result:;}',
  '@function --f(){result:1px;@media (width>1px){result:2px}}',
  '@function --f(){@supports (top:0){--b:1px;@container (width>1px){result:var(--b)}}}',
  '@mixin --a{@media print{top:0;left:0}}',
  '@page a:nth(2){margin:0}',
  '@import url("b.css" cross-origin(anonymous)) layer(x) supports(top:0) print;',
  '@import "b.css" (made up);',
  '@mixin --a{top:0;.b{top:0}@contents;}.c{@apply --a;}',
]

describe.each(WELL_FORMED)('%s', (css) => {
  test('gets no warning, and level 3 admits it', () => {
    expect(split(css).warnings).toEqual([])
    expect(split(css, { standard: '3.0' }).files[0].code).toBe(css)
  })

  test('is newer than CSS 2.1', () => {
    expect(errorOf(() => split(css, { standard: '2.1' })).code).toMatch(/not-in-standard|invalid-nesting/)
  })
})

const MISTAKES = [
  ...[
    '@container',
    '@container a b',
    '@container none',
    '@container a,',
    '@container (a) and (b) or (c)',
    '@container (width > $wide)',
    '@media screen and(color)',
    '@media screen (color)',
    '@media (min-width 600px)',
    '@media (min-width:)',
    '@media ()',
    '@supports top:0',
    '@scope .a',
  ].map(group),
  ...[
    '}li::before::marker',
    'li::before b',
    'li::before.b',
    '::part()',
    '::cue(b;i)',
    'a::',
    ':nth-child(x)',
    '::slotted(a b)',
    '..a::cue(b,i)',
  ].map(rule),
  '@property a{syntax:"*"}',
  '@page :frist{margin:0}',
  '.a{initial-value:}',
  '@import url("b.css" 1) print;',
  '@import "b.css" screen print;',
]

test.each(MISTAKES)('%s still warns, in plain words', (css) => {
  const { warnings } = split(css)
  expect(warnings).toHaveLength(1)
  expect(warnings[0].message).not.toMatch(/[A-Z][a-z]+ ?[({]|has_sign|e\.g|token/)
})

test('a misspelt name is refused by level 3, also in syntax that lightningcss does not know', () => {
  for (const selector of ['li::before::markr', '::part(a b):stat(c)', 'a:hovr']) {
    expect(errorOf(() => split(rule(selector), { standard: '3.0' })).message).toMatch(
      /is not a known pseudo-/,
    )
  }
})

test('what a browser may drop is still cut with care', () => {
  // One unknown selector voids its whole list, and would void only its own piece of a cut one.
  expect(errorOf(() => split('li::before::marker,.b{top:0}', { maxSelectors: 1 })).code).toBe('oversized')
  const { parts, warnings } = split(`@container card{${A}${B}}`, { maxSelectors: 1 })
  expect([parts.map(({ code }) => code), warnings]).toEqual([
    [`@container card{${A}}`, `@container card{${B}}`],
    [],
  ])
})
