import { type Browser, expect, type Page } from '@playwright/test'

export interface Visit {
  path: string
  scripts: boolean
  /** Whether to go on from there to the nested route, without a new document. */
  navigates?: boolean
}

/** Runs in the page. */
function readPage() {
  const selectors: string[] = []
  const sizes: number[] = []
  let imports = 0
  const readRules = (rules: CSSRuleList): number => {
    let size = 0
    for (const rule of rules) {
      if (rule instanceof CSSImportRule) {
        imports++
        if (rule.styleSheet) sizes.push(readRules(rule.styleSheet.cssRules))
      } else if (rule instanceof CSSStyleRule) {
        selectors.push(rule.selectorText)
        size++
      } else if (rule instanceof CSSGroupingRule) {
        size += readRules(rule.cssRules)
      }
    }
    return size
  }
  for (const sheet of document.styleSheets) if (!sheet.disabled) sizes.push(readRules(sheet.cssRules))

  const style = getComputedStyle(document.querySelector('.probe')!)
  const computed = [...style].sort().map((name) => `${name}: ${style.getPropertyValue(name)}`)
  return {
    // Two builds are served from two ports.
    computed: computed.map((line) => line.replaceAll(location.origin, '')),
    /** Every rule of every sheet, in cascade order. */
    selectors,
    largestSheet: Math.max(0, ...sizes),
    imports,
    linkedParts: [...document.styleSheets].filter(({ href }) => /-\d+-\w+\.css/.test(href ?? '')).length,
    mediaLinks: document.querySelectorAll('link[media*="900px"]').length,
  }
}

const EVENTS = ['request', 'requestfinished', 'requestfailed', 'pageerror', 'response']

/** Gives a function that waits until the page has nothing in flight, and tells what failed. */
function watchRequests(page: Page) {
  const failures: string[] = []
  let pending = 0
  page.on('request', () => pending++)
  page.on('requestfinished', () => pending--)
  page.on('requestfailed', () => pending--)
  page.on('pageerror', (error) => failures.push(error.message))
  page.on('response', (response) => {
    const { pathname } = new URL(response.url())
    if (response.status() >= 400 && pathname !== '/favicon.ico')
      failures.push(`${response.status()} ${pathname}`)
  })
  return async () => {
    // A round trip lets the page report the requests that it has just begun.
    const isIdle = async () => pending === 0 && (await page.evaluate(() => true)) && pending === 0
    await expect.poll(isIdle, { intervals: [20], timeout: 120_000 }).toBe(true)
    return failures
  }
}

/** A new page costs several times a visit, so each worker keeps one with scripts and one without. */
const pages = new Map<boolean, Page>()

async function emptyPage(browser: Browser, scripts: boolean) {
  const page =
    pages.get(scripts) ??
    (await browser.newPage({ javaScriptEnabled: scripts, viewport: { width: 1000, height: 600 } }))
  pages.set(scripts, page)
  const session = await page.context().newCDPSession(page)
  await session.send('Network.clearBrowserCache')
  await session.detach()
  return page
}

export async function closePages() {
  for (const page of pages.values()) await page.close()
  pages.clear()
}

/** What a new visitor gets. */
export async function visit(browser: Browser, url: string, { path, scripts, navigates }: Visit) {
  const page = await emptyPage(browser, scripts)
  try {
    const settle = watchRequests(page)
    await page.goto(url + path)
    if (scripts) await page.waitForSelector('body[data-ready]', { state: 'attached' })
    if (navigates) {
      await page.evaluate(() => Object.assign(window, { isFirstDocument: true }))
      await page.click('a')
      await page.waitForSelector('#nested')
      expect(await page.evaluate(() => 'isFirstDocument' in window)).toBe(true)
    }
    const failures = await settle()
    return { ...(await page.evaluate(readPage)), failures }
  } finally {
    for (const event of EVENTS) page.removeAllListeners(event)
    await page.goto('about:blank')
  }
}

export type Seen = Awaited<ReturnType<typeof visit>>
