// A visitor has a page open while a new release is deployed, and then follows a link.

import { build } from './hosts/build.ts'
import { astro5, astro7, siteOf } from './hosts/fixtures.ts'
import { MODES, tagIfSlow } from './hosts/modes.ts'
import { SHEETS } from './hosts/sheets.ts'
import { expect, test } from './support/server.ts'

for (const fixture of [astro7, astro5]) {
  test(
    `the router of ${fixture.version} keeps the parts in order`,
    tagIfSlow(fixture),
    async ({ page, serve }) => {
      const edited = {
        'styles/global.css': SHEETS['styles/global.css'].replace('--global1:own', '--global1:new'),
      }
      const releases = []
      for (const files of [{}, edited]) {
        const built = await build(fixture, `deploy ${releases.length}`, { options: MODES.cache, files })
        expect(built.hasFailed, built.log).toBe(false)
        releases.push(siteOf(fixture, built.folder))
      }
      const scriptsOf = (site) => Object.keys(site).filter((name) => name.endsWith('.js'))
      expect(scriptsOf(releases[1])).toEqual(scriptsOf(releases[0]))

      const published = { ...releases[0] }
      const { url } = await serve(published)
      const globalParts = () =>
        page.evaluate(() =>
          [...document.styleSheets].flatMap(({ href, cssRules }) =>
            [...cssRules].some(({ cssText }) => cssText.includes('global')) ? href : [],
          ),
        )
      await page.goto(`${url}/base/`)
      await page.waitForSelector('body[data-ready]', { state: 'attached' })
      const before = await globalParts()
      Object.assign(published, releases[1])
      await page.click('a')
      await page.waitForSelector('#nested')
      await expect(page.locator('.probe')).toHaveCSS('--global1', 'new')
      const afterSwap = await globalParts()

      await page.reload()
      expect(afterSwap).toEqual(await globalParts())
      expect(afterSwap.map((href) => before.includes(href)).slice(0, 2)).toEqual([false, true])
    },
  )
}
