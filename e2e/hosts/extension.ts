// Visits with an unpacked extension loaded, which needs a browser of its own.

import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { chromium, type Page } from '@playwright/test'
import { chromiumOptions } from '../../scripts/browsers.js'
import { open, readPage, type Seen, type Visit } from './visit.ts'

/** A visit to this path goes to the extension's own page. It must follow one that runs a content script. */
export const POPUP = '/popup.html'

function injectedSheets(folder: string, address: string): string[] {
  const manifest = JSON.parse(readFileSync(join(folder, 'manifest.json'), 'utf8'))
  const portless = address.replace(/:\d+/, '')
  const fits = (match: string) =>
    match.endsWith('*') ? portless.startsWith(match.slice(0, -1)) : portless === match
  return manifest.content_scripts.flatMap(({ matches, css = [] }) => (matches.some(fits) ? css : []))
}

/** Runs in the page. */
function takeExtensionLinks() {
  const links = [...document.querySelectorAll<HTMLLinkElement>('link[href^="chrome-extension:"]')]
  for (const link of links) link.remove()
  return links.map(({ href }) => new URL(href).pathname.slice(1))
}

/** A page cannot read an extension's sheets, so once its styles are known, the site's copies stand in. */
async function withInjectedRules(page: Page, seen: Seen, folder: string): Promise<Seen> {
  const files = [...injectedSheets(folder, page.url()), ...(await page.evaluate(takeExtensionLinks))]
  for (const file of files) await page.addStyleTag({ url: `/${file}` })
  return { ...seen, ...(await page.evaluate(readPage)), computed: seen.computed }
}

export async function visitWithExtension(folder: string, url: string, visits: Visit[]) {
  const { executablePath, args } = chromiumOptions()
  const context = await chromium.launchPersistentContext('', {
    // The headless shell loads no extensions.
    channel: 'chromium',
    executablePath,
    args: [...args, `--disable-extensions-except=${folder}`, `--load-extension=${folder}`],
    viewport: { width: 1000, height: 600 },
  })
  try {
    const [page] = context.pages()
    const pages: Seen[] = []
    for (const each of visits) {
      // A content script gives the extension's id as its sign of being ready.
      const origin =
        each.path === POPUP ? `chrome-extension://${await page.getAttribute('body', 'data-ready')}` : url
      pages.push(await withInjectedRules(page, await open(page, origin, each), folder))
    }
    return pages
  } finally {
    await context.close()
  }
}
