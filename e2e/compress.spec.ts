import { split } from 'css-splitter'
import { frameworkCss, FRAMEWORKS } from '../test/support/frameworks.ts'
import { testInBothBrowsers } from './support/browsers.ts'
import { expect, test } from './support/server.ts'

const ONE_FILE = { maxRules: Infinity, maxSelectors: Infinity }

/** The first top-level rule that the browser parses differently from two texts, and how many it compared. */
const compare = (page, texts: string[]) =>
  page.evaluate((texts) => {
    const [ours, theirs] = texts.map((text) => {
      const sheet = new CSSStyleSheet()
      sheet.replaceSync(text)
      return [...sheet.cssRules].map((rule) => rule.cssText)
    })
    const index = [...ours, undefined].findIndex((rule, index) => rule !== theirs[index])
    return { rules: ours.length, different: index < 0 ? [] : [ours[index], theirs[index]] }
  }, texts)

for (const name of FRAMEWORKS) {
  testInBothBrowsers(`the same rules are parsed from compressed ${name}`, async ({ page }) => {
    const css = frameworkCss(name)
    for (const compressLineBreak of [-1, 200]) {
      const { code } = split(css, { ...ONE_FILE, compress: true, compressLineBreak }).files[0]
      const { rules, different } = await compare(page, [css, code])
      expect(different).toEqual([])
      expect(rules).toBeGreaterThan(100)
      expect(code.length).toBeLessThan(css.length * 0.95)
    }
  })
}

test('the comparison sees a space that mattered', async ({ page }) => {
  expect((await compare(page, ['a{top:calc(1px + 2em)}', 'a{top:calc(1px+2em)}'])).different).toHaveLength(2)
})
