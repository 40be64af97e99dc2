import { expandShorthand } from '../../stylesheet/src/shorthands/table.ts'
import postcss from 'postcss'
import { describe, expect, test } from 'vitest'
import { frameworkCss } from '../../../test/support/frameworks.ts'
import { assignStyles } from '../src/index.ts'
import { expand } from '../src/properties/shorthands.ts'
import { failure, pageWith, styleWith } from './support.ts'

// Which value wins is judged by Chromium, in e2e/. These are about what only the API can show.

const brief = ({ selector, value, line }) => `${selector} ${value} ${line}`

describe('getCascade', () => {
  test('gives the winner and the beaten, the strongest first, with their places', async () => {
    const page = await pageWith(
      'p { margin: 1px }\n@layer x { @media screen {\n  #a, a { margin-top: 2px !important }\n} }\np { margin-block: 3px; margin-top: nonsense }',
      '<p id="a"\n  style="top: 0; margin-top: 4px"></p>',
      { url: '/site/index.html' },
    )
    const { winner, beaten, source } = page.styleOf('p').getCascade('margin-top')
    expect(source).toBe('declared')
    expect(winner).toEqual({
      property: 'margin-top',
      value: '2px',
      important: true,
      origin: 'author',
      selector: '#a',
      specificity: [1, 0, 0],
      layer: 'x',
      within: ['@layer x', '@media screen'],
      fileName: '/site/index.html',
      line: 4,
      column: 11,
    })
    expect(beaten.map(({ property, origin }) => `${property} ${origin}`)).toEqual([
      'margin-top style-attribute',
      'margin-block author',
      'margin author',
      'margin-block user-agent',
    ])
    expect(beaten[0]).toMatchObject({ line: 8, column: 18, selector: undefined })
  })

  test('follows inheritance to the ancestor that declares', async () => {
    const page = await pageWith('body{color:red}\nbody{color:blue;top:1px}\nb{top:inherit}p{top:inherit}')
    const color = page.styleOf('b').getCascade('color')
    expect([color.source, `${color.inheritedFrom}`, brief(color.winner), color.beaten.map(brief)]).toEqual([
      'inherited',
      'body',
      'body blue 3',
      ['body red 2'],
    ])
    const top = page.styleOf('b').getCascade('top')
    expect([top.value, `${top.inheritedFrom}`, brief(top.winner)]).toEqual(['1px', 'body', 'b inherit 4'])
    expect(page.styleOf('b').getCascade('left')).toMatchObject({
      source: 'initial',
      value: 'auto',
      winner: undefined,
    })
  })

  test('says when the winner is invalid once its variable is replaced', async () => {
    const cascade = (await styleWith('p{top:1px;top:var(--none)}')).getCascade('top')
    expect(cascade).toMatchObject({ value: 'auto', invalid: true, winner: { value: 'var(--none)' } })
  })
})

describe('what cannot be decided', () => {
  test('a container query is reported where it could win, and in all that depends on it', async () => {
    const page = await pageWith(
      'p{color:red;top:1px!important}\n@container (width>1px){p{color:blue;top:2px;--x:1px}}\nb{left:var(--x,2px)}',
    )
    const style = page.styleOf('p')
    const color = style.getCascade('color')
    expect(color).toMatchObject({ source: 'undecided', value: undefined, winner: undefined })
    expect([color.undecided.map(brief), color.beaten.map(brief)]).toEqual([['p blue 3'], ['p red 2']])
    expect(color.undecided[0].within).toEqual(['@container (width>1px)'])
    expect(style.getValue('top')).toBe('1px')
    expect(page.styleOf('b').undecided.toSorted()).toEqual(['--x', 'color', 'left'])
  })

  test.each([
    ['@media (min-width:40ch){p{top:0}}', 'top'],
    ['@supports font-tech(color-COLRv1){p{top:0}}', 'top'],
    ['p{font:menu}', 'font-size'],
    ['p{padding:env(safe-area-inset-top) 0}', 'padding-top'],
    ['p{top:if(style(--a):1px;else:2px)}', 'top'],
    ['p:has(:invalid){top:0}', 'top'],
    ['p:has(:not(:valid):not(x-y)){top:0}', 'top'],
    ['p:has(:not(:defined)){top:0}', 'top'],
  ])('%s', async (css, property) => {
    const page = await pageWith(css, '<p><input type="email" value="a"><x-y></x-y></p>')
    expect(page.styleOf('p').getCascade(property)).toMatchObject({ source: 'undecided', value: undefined })
  })

  test('a doubt that cannot change the match decides nothing', async () => {
    const page = await pageWith(
      'input:is(:invalid,[type]){top:0} .no :invalid{left:0}',
      '<input type="email" value="a">',
    )
    expect([page.styleOf('input').getValue('top'), page.styleOf('input').undecided]).toEqual(['0', []])
  })
})

describe('values', () => {
  test('are typed, and layers are listed', async () => {
    const style = await styleWith(
      'p{--c:#f00;color:var(--c);width:2em;background:url(a.png) no-repeat,linear-gradient(red,blue)}',
    )
    expect(style.getTypedValue('width')).toMatchObject({ type: 'size', value: 2, unit: 'em' })
    expect(style.getTypedValue('color')).toMatchObject({ type: 'color' })
    expect(style.getList('background-image').map(({ type }) => type)).toEqual(['url', 'function'])
    expect(style.getList('background-repeat').map(String)).toEqual(['no-repeat', 'repeat'])
    expect([style.getList('--none'), style.getTypedValue('--none')]).toEqual([[], undefined])
  })

  test.each([
    ['margin:1px 2px', 'margin', '1px 2px'],
    ['margin:1px;margin-left:2px', 'margin', '1px 1px 1px 2px'],
    ['border:1px solid;border-color:red', 'border', '1px solid red'],
    ['border:1px solid;border-top:0', 'border', undefined],
    ['', 'overflow', 'visible'],
    ['text-wrap-mode:nowrap', 'white-space', 'nowrap'],
    ['--f:12px a;font:var(--f)', 'font', '12px a'],
    ['background:url(a) top,url(b)', 'background-position', 'center top, 0% 0%'],
    ['margin-left:3px', 'MARGIN-inline-start', '3px'],
    ['transform:none', '-webkit-transform', 'none'],
  ])('%s gives %s', async (declarations, property, value) => {
    expect((await styleWith(`p{${declarations}}`)).getValue(property)).toBe(value)
  })

  test("shorthands are shared out as the stylesheet package's are, wherever it is certain", () => {
    let compared = 0
    postcss
      .parse(frameworkCss('Semantic UI'))
      .walkDecls(/^(margin|padding|border(-top)?|font|list-style)$/, ({ prop, value }) => {
        const ours = expand(prop, value)
        for (const [longhand, theirs] of expandShorthand(prop, value) ?? []) {
          if (ours.get(longhand) === 'initial' || !ours.has(longhand)) continue
          expect(ours.get(longhand), `${prop}: ${value}`).toBe(theirs)
          compared++
        }
      })
    expect(compared).toBeGreaterThan(1000)
  })
})

test('inheritance can be switched off, but var() and inherit still reach up', async () => {
  const css = 'body{color:red;--x:1px;left:2px}span{top:var(--x);left:inherit}'
  const [on, off] = await Promise.all(
    [true, false].map(async (inherit) => (await pageWith(css, '<span></span>', { inherit })).styleOf('span')),
  )
  expect(on.properties.toSorted()).toEqual(['--x', 'color', 'left', 'top'])
  expect(off.properties.toSorted()).toEqual(['left', 'top'])
  expect(['color', 'top', 'left'].map((name) => off.getValue(name))).toEqual(['canvastext', '1px', '2px'])
})

test.each([
  [undefined, 'screen wide'],
  [{ type: 'print' }, 'print wide'],
  [{ width: 400, prefersColorScheme: 'dark', resolution: 2 }, 'screen dark sharp'],
  ['all', 'screen print wide dark sharp'],
])('media %o', async (media, expected) => {
  const queries = {
    screen: 'screen',
    print: 'print',
    wide: '(min-width:50em)',
    dark: '(prefers-color-scheme:dark)',
    sharp: '(min-resolution:192dpi)',
    never: 'not all',
  }
  const css = Object.entries(queries).map(([name, query]) => `@media ${query}{p{--${name}:1}}`)
  const style = (await pageWith(css.join(''), '<p>', { media })).styleOf('p')
  expect(
    Object.keys(queries)
      .filter((name) => style.getValue(`--${name}`))
      .join(' '),
  ).toBe(expected)
})

test('a pseudo-element is named in any of the usual ways', async () => {
  const page = await pageWith(
    'p:before{top:1px} p::-webkit-input-placeholder{top:2px} p::-webkit-scrollbar-thumb{top:3px} p::highlight(a){top:4px}',
  )
  const styles = [
    page.styleOf('p::before'),
    ...[
      ':before',
      'before',
      '::placeholder',
      '::-webkit-scrollbar-thumb',
      '::highlight(a)',
      '::highlight(b)',
    ].map((name) => page.styleOf('p', name)),
  ]
  expect(styles.map((style) => style.getValue('top'))).toEqual([
    '1px',
    '1px',
    '1px',
    '2px',
    '3px',
    '4px',
    'auto',
  ])
})

describe('bad input', () => {
  test.each([
    [{ medai: 'all' }, 'Did you mean "media"?'],
    [{ media: 'print' }, "such as { type: 'print' }"],
    [{ media: { widht: 1 } }, 'Did you mean "width"?'],
    [{ media: { width: '1px' } }, 'media.width must be a number'],
    [{ load: 'a.css' }, 'load must be a function'],
    [null, 'must be an object'],
  ])('the options %o', async (options, message) => {
    expect(await failure(assignStyles('', options))).toMatchObject({
      code: 'invalid-option',
      message: expect.stringContaining(message),
    })
  })

  test('wrong arguments name their cause', async () => {
    const [page, other] = [await pageWith(''), await pageWith('')]
    expect((await failure(assignStyles(undefined))).code).toBe('invalid-input')
    expect(() => page.styleOf('nav')).toThrow('No element matches "nav"')
    for (const selector of ['p[', 'p{}a', '', ':nonsense', '@media a'])
      expect(() => page.select(selector)).toThrow('not a valid selector')
    expect(() => page.styleOf(other.elements[0])).toThrow("one of this page's elements")
    expect(() => page.styleOf('p').getValue('colour')).toThrow('Did you mean "color"?')
    expect(() => page.styleOf('p').getValue('constructor')).toThrow('not a known CSS property')
    expect(() => page.styleOf('p').getCascade('margin')).toThrow('such as "margin-top"')
  })

  test('a selector too costly to parse is reported', async () => {
    const page = await pageWith(`p:a(${'b('.repeat(20)}${')'.repeat(21)}{top:0}`)
    expect(page.warnings).toMatchObject([{ code: 'unread-rule', line: 2 }])
  })

  test('selectors that could match in very many ways end', async () => {
    const css = `.none ${'div '.repeat(20)}p{top:0} body ${'div '.repeat(20)}p{left:0} .none{${'& &,& div{'.repeat(20)}right:0${'}'.repeat(21)}
      ${':nth-child(1 of '.repeat(40)}p${')'.repeat(40)}{bottom:0}`
    const page = await pageWith(css, `${'<div>'.repeat(60)}<p>`)
    expect(page.styleOf('p').getValue('inset')).toBe('auto auto 0 0')
  })

  test('deep markup, long chains and doubling variables end', async () => {
    const deep = await pageWith(
      'body{color:red;--a:1px}div{--b:var(--a);--a:inherit;top:var(--b)}',
      `${'<div>'.repeat(5000)}<p>`,
    )
    expect([deep.styleOf('p').getValue('color'), deep.styleOf('p').getValue('--b')]).toEqual(['red', '1px'])
    const chain = (length, link) =>
      Array.from({ length }, (_, at) => `--v${at + 1}:${link(`var(--v${at})`)};`).join('')
    const long = await styleWith(`p{--v0:1px;${chain(5000, (use) => use)}top:var(--v5000)}`)
    expect(long.getCascade('top').source).toBe('undecided')
    const doubling = await styleWith(
      `p{--v0:"${'a'.repeat(1000)}";${chain(60, (use) => `${use} ${use}`)}top:var(--v60,1px)}`,
    )
    expect(doubling.getValue('top')).toBe('1px')
  })

  test.each(['<style>', '<style media="', '<p style="top:'])(
    'deep brackets after %s are refused',
    async (opening) => {
      const error = await failure(
        assignStyles(`${opening}${'('.repeat(30_000)}"><p>`).then((page) => page.styleOf('p')),
      )
      expect(error.code).toBe('nesting-too-deep')
    },
  )
})

test.each([
  [':is(p, :host-context(.a))', [0, 2, 0]],
  ['p:not(:has(:scope > i))', [0, 1, 2]],
  [':is(p, :active-view-transition-type(a))', [0, 1, 0]],
])('%s weighs what the specification says', async (selector, specificity) => {
  const { winner } = (await styleWith(`${selector}{top:0}`)).getCascade('top')
  expect(winner.specificity).toEqual(specificity)
})
