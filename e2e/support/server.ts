import { existsSync, readFileSync, statSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { extname, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { test as base } from '@playwright/test'
import type { Files } from '../../test/support/folders.ts'

const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
}

export interface ServeOptions {
  /** Milliseconds to hold a path's answer back. */
  delay?: (path: string) => number
  /** Changes each stylesheet as it is served. */
  rewriteCss?: (css: string, path: string) => string
}

export interface Site {
  /** With no closing slash. */
  url: string
  /** Paths in the order in which they were answered. */
  answered: string[]
  /** Paths that were asked for and do not exist. */
  missing: string[]
}

function lookUp(site: string | Files, path: string) {
  if (typeof site !== 'string') return site[path.slice(1)]
  const file = join(site, path)
  return existsSync(file) && statSync(file).isFile() ? readFileSync(file) : undefined
}

/** Playwright's `test`, with `serve(folder or files)`: a static site on the loopback address for one test. */
export const test = base.extend<{ serve: (site: string | Files, options?: ServeOptions) => Promise<Site> }>({
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  serve: async ({}, use) => {
    const servers: ReturnType<typeof createServer>[] = []
    await use(async (site, { delay, rewriteCss } = {}) => {
      const answered: string[] = []
      const missing: string[] = []
      const server = createServer(async (request, response) => {
        const asked = decodeURIComponent(new URL(request.url!, 'http://localhost').pathname)
        const path = asked.endsWith('/') ? `${asked}index.html` : asked
        const body = lookUp(site, path)
        if (body === undefined) {
          if (path !== '/favicon.ico') missing.push(path)
          return response.writeHead(404).end()
        }
        await sleep(delay?.(path) ?? 0)
        answered.push(path)
        const type = TYPES[extname(path).toLowerCase()] ?? 'application/octet-stream'
        response.writeHead(200, { 'content-type': type, 'access-control-allow-origin': '*' })
        response.end(
          rewriteCss && type === 'text/css' ? rewriteCss(Buffer.from(body).toString(), path) : body,
        )
      })
      servers.push(server)
      await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve))
      return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, answered, missing }
    })
    for (const server of servers) server.close().closeAllConnections()
  },
})

export { expect } from '@playwright/test'
