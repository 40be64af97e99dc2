import { expect, type Page, test } from '@playwright/test'
import { parse } from 'css-splitter/stylesheet'
import fc from 'fast-check'
import { FRAMEWORKS, frameworkCss } from '../test/support/frameworks.ts'

/** The rules that Chromium reads from each sheet, less the empty ones. */
function rulesOf(page: Page, sheets: string[]) {
  return page.evaluate(
    (sheets) =>
      sheets.map((css) => {
        const sheet = new CSSStyleSheet()
        sheet.replaceSync(css)
        return [...sheet.cssRules].map((rule) => rule.cssText).filter((text) => !/^[^{]*\{\s*\}$/.test(text))
      }),
    sheets,
  )
}

for (const name of FRAMEWORKS) {
  test(`Chromium reads the same rules from ${name}, compact or pretty`, async ({ page }) => {
    const css = frameworkCss(name)
    const sheet = parse(css)
    const [source, ...rendered] = await rulesOf(page, [css, sheet.render('compact'), sheet.render('pretty')])
    expect(source.length).toBeGreaterThan(100)
    for (const rules of rendered) {
      expect(rules.length).toBe(source.length)
      expect(rules.filter((rule, index) => rule !== source[index])).toEqual([])
    }
  })
}

test('a rule that is appended to a sheet cut off anywhere works, and changes no other', async ({ page }) => {
  const whole = `@layer a,b;/* c */.a\\:b[x="}"]{color:red!important;content:"a\\"b";background:url(a\\).png) , url("b")}
;} @media (min-width:1px){.c{width:calc((1px + 2%)*2);.d{top:0}left:0}stray}@keyframes k{to{top:0}}.e{content:"cut
;top:0}`
  const cuts = Array.from(whole, (_, index) => whole.slice(0, index + 1))
  const appended = cuts.map((css) => {
    const sheet = parse(css)
    sheet.append('.new{top:1px}')
    return sheet.toString()
  })
  const expected = (await rulesOf(page, cuts)).map((rules) => [...rules, '.new { top: 1px; }'])
  expect(await rulesOf(page, appended)).toEqual(expected)
  // Plain concatenation does not pass this check.
  expect(
    await rulesOf(
      page,
      cuts.map((css) => `${css}.new{top:1px}`),
    ),
  ).not.toEqual(expected)
})

test('Chromium reads back any text set as a string, URL, name or comment', async ({ page }) => {
  const unit = fc.constantFrom(...'"\'\\(){};:*/!<>- \n\r\f\ta1é', '😀', '</style>', '*/', '/*', 'url(')
  const texts = fc.sample(fc.string({ unit, minLength: 1, maxLength: 8 }), { numRuns: 400, seed: 1 })
  const sheet = parse(texts.map(() => 'a{content:"";cursor:url(a),auto;animation-name:a;top:0}').join(''))
  sheet.getAllDeclarationBlocks().forEach((block, index) => {
    const [string, url, , keyword] = block.getAllValues()
    string.value = url.url = texts[index]
    keyword.name = `x${texts[index]}`
    block.addComment(texts[index])
    block.addDeclaration(`--${texts[index]}`, 1)
  })
  await page.setContent(`<!doctype html><style>${sheet}</style>`)
  const { read, expected } = await page.evaluate((texts) => {
    const { style } = document.createElement('a')
    return {
      read: [...document.styleSheets[0].cssRules].map((rule) => rule.style.cssText),
      expected: texts.map((text) => {
        const escaped = CSS.escape(`x${text}`).slice(1)
        style.cssText = `content:"${escaped}";cursor:url("${escaped}"),auto;animation-name:x${escaped};top:0;--${escaped}:1`
        return style.cssText
      }),
    }
  }, texts)
  expect(read).toEqual(expected)
})

test('specificity is what Chromium cascades by', async ({ page }) => {
  // oxfmt-ignore
  const selectors = [
    '*', 'p', '#p.a', '[id]:first-child', 'body > p', ':is(#p, .a)', ':where(#p) ', 'p:not(#q, .z)', 'p:has(> #b, i)', ':has(> b)#p',
    'p:nth-child(1 of #p, .a)', ':nth-last-child(n of p.a)', ':is(:where(#p), :not(:is(.z.z, i)))', ':-webkit-any(#p)',
    'p:not(:active-view-transition-type(a))',
    '#nope, body { p', '.z, body { & > .a', 'p { &&.a', 'p, #q { :is(&.a)', 'html { body.z, body { @media all { > p',
    '@scope (body) { p', '@scope (body) { & > p', '@scope (body) { :scope > p', 'html { @scope (body) { p',
  ]
  await page.setContent('<!doctype html><style></style><p id="p" class="a"><b id="b"></b></p>')
  for (const selector of selectors) {
    const css = `${selector}{order:1}${'}'.repeat(selector.split('{').length - 1)}`
    const [a, b, c] = parse(css).getAllDeclarationBlocks().at(-1).selectors[0].specificity
    // Of two rules with the same specificity, in the same scope, the later wins.
    const rule = `:where(p)${'#p'.repeat(a)}${'.a'.repeat(b)}${':is(p)'.repeat(c)}{order:2}`
    const rival = selector.includes('@scope') ? `@scope (body){${rule}}` : rule
    const orders = await page.evaluate(
      (sheets) =>
        sheets.map((css) => {
          document.querySelector('style').textContent = css
          return getComputedStyle(document.querySelector('p')).order
        }),
      [css + rival, rival + css],
    )
    expect(orders, selector).toEqual(['2', '1'])
  }
})

test('every selector that Chromium accepts can be set, and has a specificity', async ({ page }) => {
  const elements =
    `before after first-line marker selection placeholder backdrop file-selector-button details-content part(a)
    slotted(a) picker(select) picker-icon checkmark cue cue(a,b) highlight(a) search-text target-text column scroll-marker
    scroll-button(up) view-transition-group(a) -webkit-scrollbar -webkit-slider-thumb`
      .split(/\s+/)
      .map((name) => `::${name}`)
  const classes =
    `hover focus-visible disabled checked current target-current popover-open open first-child only-child
    window-inactive horizontal not(:disabled) is(:hover) state(a) lang(a) dir(ltr) dir(up) has(a)`
      .split(/\s+/)
      .map((name) => `:${name}`)
  const followers = ['', ...elements, ...classes]
  const selectors = [
    ...elements.flatMap((element) => followers.map((follower) => `a${element}${follower}`)),
    ...[
      '::details-content::before',
      '::part(a):open',
      '::part(a)::scroll-marker',
      '::slotted(a)::details-content',
    ].flatMap((start) => followers.map((follower) => start + follower)),
    'a:BEFORE::marker',
    'a:dir(up) b',
  ]
  const accepted = await page.evaluate(
    (all) => all.filter((text) => CSS.supports(`selector(${text})`)),
    selectors,
  )
  expect(accepted.length).toBeGreaterThan(200)
  const [block] = parse('x{}').contents
  const failed = accepted.filter((selector) => {
    try {
      block.setSelectors(selector)
      return !block.selectors[0].specificity
    } catch {
      return true
    }
  })
  expect(failed).toEqual([])
})
