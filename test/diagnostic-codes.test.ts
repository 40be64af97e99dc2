import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { ROOT } from './support/folders.ts'

const namesIn = (file: string, pattern: RegExp) =>
  [...readFileSync(join(ROOT, file), 'utf8').matchAll(pattern)].map(([, name]) => name).sort()

// The type checker holds every warning and error to that union.
test('the diagnostics page explains every code once, and no other', () => {
  const codes = namesIn('packages/core/src/diagnostics/codes.ts', /\| '([a-z-]+)'/g)
  expect(codes).toContain('oversized')
  expect(namesIn('docs/diagnostics.md', /^(?:\||-) `([a-z-]+)`/gm)).toEqual(codes)
})
