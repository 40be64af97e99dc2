// Each cell of the table in docs/hosts.md must be a result that hosts.spec.ts or hosts-import-map.spec.ts requires of
// a real build.

import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from '@playwright/test'
import { ROOT } from '../test/support/folders.ts'
import { WITH_IMPORT_MAP } from './hosts/import-map-rows.ts'
import { ROWS } from './hosts/rows.ts'

const PRESETS = ['cache', 'paint', 'ie'] as const

/** What Chromium may find in a build, for each of the table's words. */
const DELIVERIES: Record<string, string[]> = {
  Links: ['links', 'links and whole'],
  'Links with `media`': ['links with media', 'links and whole'],
  Imports: ['imports'],
  Conditional: ['unsplit'],
  'Not split': ['unsplit'],
  'Build fails': ['fails'],
}

function isProven(host: string, preset: (typeof PRESETS)[number], claim: string) {
  const found = ROWS.filter(({ title }) => title.startsWith(host)).flatMap(
    ({ modes }) => modes[preset]?.[0] ?? [],
  )
  return found.some((delivery) => DELIVERIES[claim]?.includes(delivery))
}

const isProvenOfMap = (host: string, claim: string) =>
  Object.entries(WITH_IMPORT_MAP).some(([title, result]) => title.startsWith(host) && result === claim)

function unprovenCells(page: string) {
  const table = /^\|.*`'cache'`.*(?:\r?\n\|.*)+/m.exec(page)![0]
  const [header, , ...lines] = table.split('\n').map((line) => line.split('|').map((cell) => cell.trim()))
  return lines.flatMap((cells) => {
    const [host, ofMap] = [cells[1], cells[header.indexOf('Import map')]]
    const ofPresets = PRESETS.flatMap((preset) => {
      const claim = cells[header.indexOf(`\`'${preset}'\``)]
      return isProven(host, preset, claim) ? [] : `${host}, ${preset}: ${claim}`
    })
    return isProvenOfMap(host, ofMap) ? ofPresets : [...ofPresets, `${host}, import map: ${ofMap}`]
  })
}

test('a build proves what the table of frameworks says of each preset, and of the import map', () => {
  expect(unprovenCells(readFileSync(join(ROOT, 'docs/hosts.md'), 'utf8'))).toEqual([])
})

test('a wrong cell, and a framework that is never built, are noticed', () => {
  const page = `| Framework | \`'cache'\` | \`'paint'\` | \`'ie'\` | Import map |
| --- | --- | --- | --- | --- |
| Nuxt | Links | Links | Imports | Works |
| Other | Links | Not split | Imports | Works |`
  expect(unprovenCells(page)).toEqual([
    'Nuxt, paint: Links',
    'Nuxt, import map: Works',
    'Other, cache: Links',
    'Other, paint: Not split',
    'Other, ie: Imports',
    'Other, import map: Works',
  ])
})
