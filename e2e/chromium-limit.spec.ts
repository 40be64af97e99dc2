import { split } from 'css-splitter'
import { page as html } from '../test/support/vite-app.ts'
import { expect, test } from './support/server.ts'

const NO_IE_LIMITS = { maxSelectors: Infinity, maxRules: Infinity }

test('Chromium drops the end of a list of 9,000 classes, and applies all of the split one', async ({
  page,
  serve,
}) => {
  const names = Array.from({ length: 9000 }, (_, index) => `c${index}`)
  const css = `${names.map((name) => `.${name}`).join(',')}{z-index:1}`
  const body = html(
    names.map((name) => `<i class="${name}"></i>`).join(''),
    '<link rel="stylesheet" href="style.css">',
  )
  const unstyled = async (style) => {
    await page.goto((await serve({ 'index.html': body, 'style.css': style })).url)
    return page.$$eval('i', (all) => all.filter((element) => getComputedStyle(element).zIndex !== '1').length)
  }
  const { files } = split(css, NO_IE_LIMITS)
  expect(files).toHaveLength(1)
  expect(await unstyled(css)).toBe(808)
  expect(await unstyled(files[0].code)).toBe(0)
})

const NAMESPACE = '@namespace url(http://www.w3.org/1999/xhtml);'

test('we count simple selectors as Chromium does', async ({ page }) => {
  await page.setContent('<style></style><div class="p"><div class="t"></div></div>')
  const applies = (css) =>
    page.evaluate((css) => {
      document.querySelector('style').textContent = css
      return getComputedStyle(document.querySelector('.t')).zIndex === '1'
    }, css)

  for (const [selector, slots, before = '', after = ''] of [
    ['.a.b', 2],
    ['a > b.c', 3],
    ['* a', 2],
    ['*.a', 1],
    ['*|a.a', 2],
    [':is(.a, .b .c)', 1],
    ['a:not(.b.c)', 2],
    [':nth-child(1 of a, b)', 1],
    ['::before', 1],
    ['::placeholder', 2],
    ['a::placeholder', 2],
    ['*:host', 2],
    ['.a', 2, '.p{', '}'],
    ['> .a &', 3, '.p{', '}'],
    ['.a', 2, '@scope (.p){', '}'],
    ['.a .b', 4, NAMESPACE],
    ['a.b', 2, NAMESPACE],
  ] as [string, number, string?, string?][]) {
    const rule = (count) => `${before}${`${selector},`.repeat(count)}.t{z-index:1}${after}`
    const most = Math.floor(8191 / slots)
    expect([await applies(rule(most)), await applies(rule(most + 1))], `Chromium: ${selector}`).toEqual([
      true,
      false,
    ])
    const isCut = (max) =>
      split(`${before}${selector},${selector}{top:0}${after}`, { maxSimpleSelectors: max }).warnings.length >
      0
    expect([isCut(2 * slots), isCut(2 * slots - 1)], `ours: ${selector}`).toEqual([false, true])
    expect(await applies(split(rule(most + 1), NO_IE_LIMITS).files[0].code)).toBe(true)
  }
})
