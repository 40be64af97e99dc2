import { EventEmitter, once } from 'node:events'
import { existsSync, readFileSync, statSync } from 'node:fs'
import { createServer, type Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import { extname, join } from 'node:path'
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
  /** A path's answer waits for the promise that this gives, if it gives one. */
  hold?: (path: string, site: Site) => Promise<unknown> | undefined
  /** Headers to add to a path's answer, or to replace its own, with names in lower case. */
  headers?: (path: string) => Record<string, string> | undefined
  /** Whether a path is answered with its `.br` file, as a server of precompressed files does. */
  isPrecompressed?: boolean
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
  /** Settles once all these paths have been answered. */
  whenAnswered: (paths: string[]) => Promise<void>
}

export type Serve = (content: string | Files, options?: ServeOptions) => Promise<Site>

function lookUp(content: string | Files, path: string) {
  if (typeof content !== 'string') return content[path.slice(1)]
  const file = join(content, path)
  return existsSync(file) && statSync(file).isFile() ? readFileSync(file) : undefined
}

async function startServer(
  content: string | Files,
  { hold, headers, isPrecompressed, rewriteCss }: ServeOptions,
) {
  const server = createServer()
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const answers = new EventEmitter()
  const site: Site = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    answered: [],
    missing: [],
    async whenAnswered(paths) {
      while (!paths.every((path) => site.answered.includes(path))) await once(answers, 'answer')
    },
  }
  server.on('request', async (request, response) => {
    const asked = decodeURIComponent(new URL(request.url!, site.url).pathname)
    const path = asked.endsWith('/') ? `${asked}index.html` : asked
    const compressed = isPrecompressed ? lookUp(content, `${path}.br`) : undefined
    const body = compressed ?? lookUp(content, path)
    if (body === undefined) {
      if (path !== '/favicon.ico') site.missing.push(path)
      return response.writeHead(404).end()
    }
    await hold?.(path, site)
    const type = TYPES[extname(path).toLowerCase()] ?? 'application/octet-stream'
    if (compressed) response.setHeader('content-encoding', 'br')
    response.writeHead(200, { 'content-type': type, 'access-control-allow-origin': '*', ...headers?.(path) })
    response.end(rewriteCss && type === 'text/css' ? rewriteCss(Buffer.from(body).toString(), path) : body)
    site.answered.push(path)
    answers.emit('answer')
  })
  return { server, site }
}

/** Playwright's `test`, with `serve(folder or files)`: a static site on the loopback address for one test. */
export const test = base.extend<{ serve: Serve }>({
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  serve: async ({}, use) => {
    const servers: Server[] = []
    await use(async (content, options = {}) => {
      const { server, site } = await startServer(content, options)
      servers.push(server)
      return site
    })
    for (const server of servers) server.close().closeAllConnections()
  },
})

export { expect } from '@playwright/test'
