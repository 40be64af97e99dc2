// Each host is built once with Vite's `build.chunkImportMap` and the 'cache' preset, and visited in Chromium.

import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Browser } from '@playwright/test'
import { ROOT } from '../test/support/folders.ts'
import { build, type Built } from './hosts/build.ts'
import { type MapResult, NEEDS_LAZY_IMPORT, WITH_IMPORT_MAP } from './hosts/import-map-rows.ts'
import { MODES } from './hosts/modes.ts'
import { type Row, ROWS } from './hosts/rows.ts'
import { closePages, MissingScript } from './hosts/visit.ts'
import { visitAll } from './hosts/visit-all.ts'
import { expect, type Serve, test } from './support/server.ts'

const WARNING = /css-splitter.*build\.chunkImportMap is on/
const WROTE_MAP = 'The build wrote an import map.'

/** It sets the option before any other plugin reads the config, as if the user had. */
const TURNS_MAP_ON = `{
  name: 'turns-map-on',
  config: { order: 'pre', handler: () => ({ build: { chunkImportMap: true } }) },
  generateBundle(_, bundle) {
    if (bundle['importmap.json']) console.warn('${WROTE_MAP}')
  },
}`

function filesOf({ title, fixture, files }: Row) {
  const script = NEEDS_LAZY_IMPORT[title]
  if (!script) return files
  const code = readFileSync(join(ROOT, 'e2e/hosts/apps', String(fixture.app), script), 'utf8')
  // Playwright does not see a content script's imports, so one that fails asks the site for a missing script.
  const lazyImport = "import('./lazy.js').then(() => ($&), () => fetch('/missing.js'))"
  const waiting = code.replace(/document\.body\.dataset\.ready = [\w.']+/, lazyImport)
  return { ...files, [script]: waiting, [join(script, '../lazy.js')]: 'window.isLazy = true' }
}

async function resultOf(browser: Browser, serve: Serve, row: Row, built: Built): Promise<MapResult> {
  // The server's build gets keys too, and Node knows no import map.
  if (built.hasFailed && /ERR_MODULE_NOT_FOUND|Cannot find module|Could not resolve/.test(built.log))
    return 'Build fails'
  try {
    for (const page of await visitAll(browser, serve, row, built)) {
      expect(page.failures).toEqual([])
      expect(page.computed).toContain('--global0: own')
    }
  } catch (error) {
    if (error instanceof MissingScript) return 'Breaks'
    throw error
  }
  return built.log.includes(WROTE_MAP) ? 'Works' : 'Ignored'
}

test.describe.configure({ mode: 'parallel', timeout: 600_000 })
test.afterAll(closePages)

for (const [title, expected] of Object.entries(WITH_IMPORT_MAP)) {
  test(`${title} with the import map: ${expected}`, { tag: '@slow' }, async ({ browser, serve }) => {
    const row = ROWS.find((each) => each.title === title)!
    const { fixture, settings } = row
    const options = { settings, files: filesOf(row), options: MODES.cache, otherPlugin: TURNS_MAP_ON }
    const built = await build(fixture, `${title} map`, options)
    expect(await resultOf(browser, serve, row, built)).toBe(expected)
    const isBroken = expected === 'Breaks' || expected === 'Build fails'
    expect(WARNING.test(built.log), built.log).toBe(isBroken)
  })
}
