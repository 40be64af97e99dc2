// Each cell of the table in docs/hosts.md must be a result that hosts.spec.ts requires of a real build.

import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from '@playwright/test'
import { ROOT } from '../test/support/folders.ts'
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

function unprovenCells(page: string) {
  const table = /^\|.*`'cache'`.*(?:\r?\n\|.*)+/m.exec(page)![0]
  const [header, , ...lines] = table.split('\n').map((line) => line.split('|').map((cell) => cell.trim()))
  return lines.flatMap((cells) =>
    PRESETS.flatMap((preset) => {
      const [host, claim] = [cells[1], cells[header.indexOf(`\`'${preset}'\``)]]
      const found = ROWS.filter(({ title }) => title.startsWith(host)).flatMap(
        ({ modes }) => modes[preset]?.[0] ?? [],
      )
      return found.some((delivery) => DELIVERIES[claim]?.includes(delivery))
        ? []
        : `${host}, ${preset}: ${claim}`
    }),
  )
}

test('a build proves what the table of frameworks says of each preset', () => {
  expect(unprovenCells(readFileSync(join(ROOT, 'docs/hosts.md'), 'utf8'))).toEqual([])
})

test('a wrong cell, and a framework that is never built, are noticed', () => {
  const page = `| Framework | \`'cache'\` | \`'paint'\` | \`'ie'\` |
| --- | --- | --- | --- |
| Nuxt | Links | Links | Imports |
| Other | Links | Not split | Imports |`
  expect(unprovenCells(page)).toEqual([
    'Nuxt, paint: Links',
    'Other, cache: Links',
    'Other, paint: Not split',
    'Other, ie: Imports',
  ])
})
