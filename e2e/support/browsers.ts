import type { Page } from '@playwright/test'
import type { Browser, Page as FirefoxPage } from 'puppeteer-core'
import { findBrowser, FIREFOX, firefoxOptions, missingBrowserMessage } from '../../scripts/browsers.js'
import { type Serve, test as base } from './server.ts'

/** What Playwright's page and Puppeteer's have in common. Give `evaluate` one argument at most. */
export type CommonPage = Pick<Page, 'goto' | 'evaluate' | '$eval' | '$$eval' | 'click' | 'waitForSelector'>

interface BrowserTestArguments {
  page: CommonPage
  serve: Serve
  browserName: 'Chromium' | 'Firefox'
}

// Playwright drives only its own build of Firefox, so Puppeteer drives the installed one.
const test = base.extend<{ firefoxPage: FirefoxPage }, { firefox: Browser }>({
  firefox: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const { launch } = await import('puppeteer-core')
      const firefox = await launch(firefoxOptions())
      await use(firefox)
      await firefox.close()
    },
    { scope: 'worker' },
  ],
  firefoxPage: async ({ firefox }, use) => {
    // A context of its own has a cache of its own.
    const context = await firefox.createBrowserContext()
    const page = await context.newPage()
    page.setDefaultTimeout(0)
    await page.setViewport({ width: 1280, height: 720 })
    await use(page)
    await context.close()
  },
})

/** Declares the test twice, as "<title> (Chromium)" and "<title> (Firefox)". */
export function testInBothBrowsers(title: string, body: (args: BrowserTestArguments) => Promise<void>) {
  test(`${title} (Chromium)`, ({ page, serve }) => body({ page, serve, browserName: 'Chromium' }))
  if (!findBrowser(FIREFOX)) {
    const annotation = { type: 'skip', description: missingBrowserMessage(FIREFOX) }
    return test.skip(`${title} (Firefox)`, { annotation }, () => {})
  }
  test(`${title} (Firefox)`, ({ firefoxPage, serve }) =>
    body({ page: firefoxPage, serve, browserName: 'Firefox' }))
}
