import { join } from 'node:path'
import { type Browser, expect } from '@playwright/test'
import type { Serve } from '../support/server.ts'
import { type Built, startServer } from './build.ts'
import { visitWithExtension } from './extension.ts'
import { siteOf } from './fixtures.ts'
import { type Row, VISITS } from './rows.ts'
import { type Seen, visit } from './visit.ts'

/** Publishes a build as its host would, and makes each of the row's visits. */
export async function visitAll(browser: Browser, serve: Serve, row: Row, built: Built) {
  const { fixture, visits = VISITS } = row
  expect(built.hasFailed, built.log).toBe(false)
  const site = fixture.server
    ? await startServer(fixture, join(built.folder, fixture.server))
    : { ...(await serve(siteOf(fixture, built.folder))), stop() {} }
  try {
    if (fixture.isExtension)
      return await visitWithExtension(join(built.folder, fixture.published), site.url, visits)
    const pages: Seen[] = []
    for (const each of visits) pages.push(await visit(browser, site.url, each))
    return pages
  } finally {
    site.stop()
  }
}
