import { split } from 'css-splitter'
import { FRAMEWORKS } from '../test/support/frameworks.ts'
import { testInBothBrowsers } from './support/browsers.ts'
import { byFileName, frameworkPage, pageLinking } from './support/framework-page.ts'
import { expect } from './support/server.ts'
import { computedStyles, differences } from './support/styles.ts'

for (const name of FRAMEWORKS) {
  testInBothBrowsers(`${name} styles a page alike, whole and in parts`, async ({ page, serve }) => {
    const { css, body } = frameworkPage(name)
    const stylesFrom = async (linked, files) => {
      await page.goto((await serve({ 'index.html': pageLinking(linked, body), ...files })).url)
      return computedStyles(page)
    }
    const expected = await stylesFrom([{ fileName: 'style.css' }], { 'style.css': css })

    // About 25 parts for any framework, under a tree of imports.
    const maxBytes = Math.round(css.length / 25)
    const tree = split(css, { maxBytes, maxImports: 4, oversized: 'warn' })
    expect(tree.depth).toBeGreaterThan(2)
    expect(differences(expected, await stylesFrom([tree.files[0]], byFileName(tree.files)))).toEqual([])

    const { parts } = split(css, {
      maxBytes,
      boundaries: 'stable',
      compress: true,
      media: 500,
      oversized: 'warn',
    })
    expect(differences(expected, await stylesFrom(parts, byFileName(parts)))).toEqual([])

    // The comparison can fail.
    expect(differences(expected, await stylesFrom(parts.toReversed(), byFileName(parts)))).not.toEqual([])
  })
}
