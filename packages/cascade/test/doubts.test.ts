import { describe, expect, test, vi } from 'vitest'
import { matchesMedia } from '../src/entries/media.ts'
import { failure, pageWith, styleWith } from './support.ts'

describe('a rule that is left out', () => {
  test.each([
    ['p,a:newer{top:0}', 'unknown-name', ':newer'],
    ['p:is(.a,:newer(b)){top:0}', 'unknown-name', ':newer()'],
    ['@newer (a){p{top:0}}', 'unknown-name', '@newer'],
    ['@newer a;', 'unknown-name', '@newer'],
    ['@media (prefers-newer:yes){p{top:0}}', 'unknown-name', 'prefers-newer'],
    ['@import "data:text/css,p{top:0}" (min-newer:1);', 'unknown-name', 'newer'],
    ['@media (prefers-color-scheme:newer){p{top:0}}', 'unknown-name', 'newer'],
    ['@media newer(1){p{top:0}}', 'unknown-name', 'newer(1)'],
    ['@media (min-width:newer(1px)){p{top:0}}', 'unknown-name', 'newer(1px)'],
    ['@supports newer(1){p{top:0}}', 'unknown-name', 'newer()'],
    ['@supports (newer:1){p{top:0}}', 'unknown-name', 'newer'],
    ['@supports selector(:newer){p{top:0}}', 'unknown-name', ':newer'],
    ['@scope (:newer){p{top:0}}', 'unknown-name', ':newer'],
    ['p,:nth-child(1 of ::before){top:0}', 'unread-rule', 'cannot read'],
  ])('for want of knowledge is reported: %s', async (css, code, text) => {
    const page = await pageWith(css)
    expect(page.styleOf('p').getValue('top')).toBe('auto')
    expect(page.warnings).toMatchObject([
      { code, line: 2, column: 1, message: expect.stringContaining(text) },
    ])
  })

  test.each([
    'p,::-moz-selection{top:0}',
    'p,a:has(::before){top:0}',
    'p,..a{top:0}',
    'p,a:after .b{top:0}',
    '@-moz-document url-prefix(){p{top:0}}',
    '@media (-ms-high-contrast:none),(min--moz-device-pixel-ratio:2){p{top:0}}',
    '@media screen\\9{p{top:0}}',
    '@keyframes a{to{top:0}}',
    '.absent:newer{top:0}',
  ])('for certain is not: %s', async (css) => {
    const page = await pageWith(css)
    expect([page.styleOf('p').getValue('top'), page.warnings]).toEqual(['auto', []])
  })
})

test.each(['projection', 'speech', 'tv'])('the medium may be %s', async (type) => {
  const page = await pageWith(`@media ${type}{p{top:1px}} @media screen{p{top:2px}}`, '<p>', {
    media: { type },
  })
  expect(page.styleOf('p').getValue('top')).toBe('1px')
})

test.each([
  '@import "g.css',
  '@import url("g.css',
  '@import url(g.css',
  '@import "g.css" screen, tv oops(1);',
])('%s is loaded', async (css) => {
  const page = await pageWith(css, '<p>', { load: () => 'p{top:1px}' })
  expect([page.styleOf('p').getValue('top'), page.warnings]).toEqual(['1px', []])
})

test('a query may hold unless it surely does not', () => {
  const queries = ['(min-width:40em)', '(max-width:40em)', 'print', '(newer:1)', '(width>20ch)']
  expect(queries.map((query) => matchesMedia(query, { width: 390 }))).toEqual([
    false,
    true,
    false,
    true,
    true,
  ])
})

test('doubt about one sibling passes to just those that depend on it', async () => {
  const page = await pageWith(
    ':defined.a~p{top:1px} p:has(~:defined.a){left:1px} p:nth-child(1 of :defined){right:1px}',
    '<p></p><x-y class="a"></x-y><p></p>',
  )
  expect(page.select('p').map((p) => page.styleOf(p).undecided.toSorted())).toEqual([
    ['left'],
    ['right', 'top'],
  ])
})

describe('force', () => {
  test('a visited link is no longer :link, and only a link can be visited', async () => {
    const body = '<a href="x" class="a"></a><a href="y"></a><p class="a">'
    const page = await pageWith(':link{order:1} :visited{order:2}', body, { force: { visited: '.a' } })
    expect(page.select('a,p').map((element) => page.styleOf(element).getValue('order'))).toEqual([
      '2',
      '1',
      '0',
    ])
    expect(page.styleOf('a:visited').getValue('color')).toBe('VisitedText')
  })

  test.each([
    [{ hovr: 'p' }, 'invalid-option'],
    [{ hover: true }, 'invalid-option'],
    ['hover', 'invalid-option'],
    [{ hover: 'p[' }, 'invalid-argument'],
    [{ hover: '.none' }, 'no-match'],
  ])('%j is refused', async (force, code) => {
    expect((await failure(pageWith('', '<p>', { force }))).code).toBe(code)
  })
})

test('a value that grows past 10,000 tokens through var() is undecided, and nothing is printed', async () => {
  const warn = vi.spyOn(console, 'warn')
  const levels = Array.from({ length: 30 }, (_, at) => `--v${at + 1}:var(--v${at}) var(--v${at})`).join(';')
  const style = await styleWith(`p{--v0:a;${levels};font-family:var(--v12);width:var(--v20)}`)
  expect(style.getValue('font-family')).toBe('a '.repeat(4096).trim())
  expect(['--v12', '--v13', 'width'].map((name) => style.undecided.includes(name))).toEqual([
    false,
    true,
    true,
  ])
  expect(warn).not.toHaveBeenCalled()
  warn.mockRestore()
})

test('a long URL in a variable is one token', async () => {
  const url = `url(data:,${'a'.repeat(300_000)})`
  const style = await styleWith(`p{--a:${url};background-image:var(--a)}`)
  expect(style.getValue('background-image')).toBe(url)
})
