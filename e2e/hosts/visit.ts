import { type Browser, expect, type Page } from '@playwright/test'

export interface Visit {
  path: string
  scripts: boolean
  /** Whether to go on from there to the nested route, without a new document. */
  navigates?: boolean
  /** The event with which the router announces that it is about to show that route. */
  swapEvent?: string
  /** Whether no sheet arrives, which leaves what the first paint has from the page itself. */
  withholdsSheets?: boolean
}

/** Runs in the page. */
export function readPage() {
  const root = document.querySelector('shadow-ui')?.shadowRoot ?? document
  const sheets = [...root.styleSheets]
  const selectors: string[] = []
  const sizes: number[] = []
  let imports = 0
  const rulesOf = (sheet: CSSStyleSheet) => {
    try {
      return [...sheet.cssRules]
    } catch {
      // A page may not read what an extension's sheet imports.
      return []
    }
  }
  const readRules = (rules: Iterable<CSSRule>): number => {
    let size = 0
    for (const rule of rules) {
      if (rule instanceof CSSImportRule) {
        imports++
        if (rule.styleSheet) sizes.push(readRules(rulesOf(rule.styleSheet)))
      } else if (rule instanceof CSSStyleRule) {
        selectors.push(rule.selectorText)
        size++
      } else if (rule instanceof CSSGroupingRule) {
        size += readRules(rule.cssRules)
      }
    }
    return size
  }
  for (const sheet of sheets) if (!sheet.disabled) sizes.push(readRules(rulesOf(sheet)))

  const style = getComputedStyle(root.querySelector('.probe')!)
  const computed = [...style].sort().map((name) => `${name}: ${style.getPropertyValue(name)}`)
  return {
    // Two builds are served from two ports, or are two extensions.
    computed: computed.map((line) =>
      line.replaceAll(location.origin, '').replace(/chrome-extension:\/\/\w+/, ''),
    ),
    /** Every rule of every sheet, in cascade order. */
    selectors,
    largestSheet: Math.max(0, ...sizes),
    imports,
    linked: sheets.flatMap((sheet) =>
      sheet.href
        ? {
            path: new URL(sheet.href).pathname,
            css: rulesOf(sheet)
              .map(({ cssText }) => cssText)
              .join(''),
          }
        : [],
    ),
    mediaLinks: document.querySelectorAll('link[media*="900px"]').length,
  }
}

/** Runs in the page. A sheet that arrives after the swap is a flash, however fast it comes. */
function watchSwap(swapEvent: string) {
  const arrived = () =>
    performance.getEntriesByType('resource').flatMap(({ name }) => (name.endsWith('.css') ? name : []))
  let inTime: string[] = []
  document.addEventListener(swapEvent, () => (inTime = arrived()))
  return { lateSheets: () => arrived().filter((name) => !inTime.includes(name)) }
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

export class MissingScript extends Error {}

/** Rejects once a script is not found, as the page would then never become ready. */
function watchScripts(page: Page) {
  return new Promise<never>((_, reject) => {
    const fail = (url: string) => /\.m?js$/.test(url) && reject(new MissingScript(url))
    page.on('response', (response) => response.status() === 404 && fail(response.url()))
    // An extension's files have no status.
    page.on(
      'requestfailed',
      (request) => request.url().startsWith('chrome-extension:') && fail(request.url()),
    )
  })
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

async function navigate(page: Page) {
  await page.evaluate(() => Object.assign(window, { isFirstDocument: true }))
  await page.click('a')
  await page.waitForSelector('#nested')
  expect(await page.evaluate(() => 'isFirstDocument' in window)).toBe(true)
}

/** Goes to a path of the site, and reads the page once it is at rest. */
export async function open(page: Page, url: string, { path, scripts, navigates, swapEvent }: Visit) {
  try {
    const settle = watchRequests(page)
    const missingScript = watchScripts(page)
    const unlessBroken = (step: Promise<unknown>) => Promise.race([step, missingScript])
    await unlessBroken(page.goto(url + path))
    if (scripts) await unlessBroken(page.waitForSelector('body[data-ready]', { state: 'attached' }))
    const swap = swapEvent ? await page.evaluateHandle(watchSwap, swapEvent) : undefined
    if (navigates) await unlessBroken(navigate(page))
    const failures = await settle()
    const lateSheets = (await swap?.evaluate((watched) => watched.lateSheets())) ?? []
    return { ...(await page.evaluate(readPage)), failures, lateSheets }
  } finally {
    for (const event of EVENTS) page.removeAllListeners(event)
  }
}

/** What a new visitor gets. */
export async function visit(browser: Browser, url: string, how: Visit) {
  const page = await emptyPage(browser, how.scripts)
  try {
    if (how.withholdsSheets)
      await page.route('**/*.css', (route) => route.fulfill({ contentType: 'text/css' }))
    return await open(page, url, how)
  } finally {
    await page.unrouteAll()
    await page.goto('about:blank')
  }
}

export type Seen = Awaited<ReturnType<typeof open>>
