// What Chromium fetches from each release of a site, with its own HTTP cache. It shares no code with `diff`.

import { extname } from 'node:path'
import { brotliCompressSync, constants } from 'node:zlib'
import type { Browser } from '@playwright/test'
import type { Serve } from '../support/server.ts'

export interface Built {
  files: Record<string, string>
  outDir: string
  base: string
}

export type Scope = 'atOnce' | 'all'

export interface Fetched {
  page: number
  js: number
  css: number
  total: number
  requests: number
}

const brotli = (text: string) =>
  brotliCompressSync(text, { params: { [constants.BROTLI_PARAM_QUALITY]: 5 } }).length

const headers = (path: string) => ({
  'cache-control': path.includes('/assets/') ? 'max-age=31536000, immutable' : 'no-cache',
})

/** A backend's page, which links every input of the manifest. */
function template({ files, base }: Built) {
  const inputs = Object.values(JSON.parse(files['.vite/manifest.json'])).filter(({ isEntry }) => isEntry)
  const tags = inputs
    .flatMap(({ file, css = [] }) => [file, ...css])
    .map((name) =>
      name.endsWith('.css')
        ? `<link rel="stylesheet" href="${base}${name}">`
        : `<script type="module" src="${base}${name}"></script>`,
    )
  return `<!doctype html><link rel="icon" href="data:,">${tags.join('')}`
}

/** For each release, the mean over its pages. The first is a first visit. A backend's page counts as no bytes. */
export async function fetchedFrom(
  browser: Browser,
  serve: Serve,
  builds: Built[],
  scope: Scope,
): Promise<Fetched[]> {
  const written = Object.keys(builds[0].files).filter((name) => name.endsWith('.html'))
  const pages = written.length > 0 ? written : ['backend.html']
  const sums = builds.map(() => ({ '.html': 0, '.js': 0, '.css': 0, requests: 0 }))
  for (const measured of pages) {
    const published = {}
    const site = await serve(published, { headers })
    const context = await browser.newContext()
    const tab = await context.newPage()
    for (const [index, build] of builds.entries()) {
      const files = written.length > 0 ? build.files : { ...build.files, 'backend.html': template(build) }
      for (const name of Object.keys(published)) delete published[name]
      for (const [name, text] of Object.entries(files)) published[build.base.slice(1) + name] = text
      // The visitor goes on to the other pages, and so has all their files at the next release.
      for (const name of new Set([measured, ...pages])) {
        await tab.goto('about:blank')
        await tab.goto(site.url + build.base + name)
        if (scope === 'all') await tab.evaluate('openRoutes().then(() => {})')
        for (const path of site.answered.splice(0)) {
          if (name !== measured) continue
          sums[index].requests++
          if (!path.endsWith('backend.html')) sums[index][extname(path)] += brotli(published[path.slice(1)])
        }
      }
    }
    await context.close()
    if (site.missing.length > 0) throw new Error(`Not found: ${site.missing.join(', ')}`)
  }
  return sums.map((sum) => {
    const [page, js, css, requests] = Object.values(sum).map((value) => Math.round(value / pages.length))
    return { page, js, css, total: page + js + css, requests }
  })
}
