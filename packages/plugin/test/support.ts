import { expect } from 'vitest'
import { assertSameDeclarations, assertWithinLimits, followImports } from '../../../test/support/judge.ts'
import { APP, buildApp, LIMIT } from '../../../test/support/vite-app.ts'
import cssSplitter from '../src/vite.ts'

/** A Vite build with the plugin at the tests' small limit. */
export const build = (options, config = {}, app = APP) =>
  buildApp(app, { plugins: [cssSplitter({ ...LIMIT, ...options })], ...config })

/** Follows an entry's imports, has PostCSS judge the parts, and gives their names. */
export function expectSplit(
  files: Record<string, string>,
  entry: string,
  source: string,
  count: number,
  limits = LIMIT,
) {
  const names = followImports(files, entry, 31)
  const parts = names.map((name) => files[name])
  expect(names).toHaveLength(count)
  assertWithinLimits(parts, limits)
  assertSameDeclarations(source, parts)
  expect(parts.join('') + files[entry]).not.toContain('$vite$')
  return names
}

export { staleNames } from '../../../test/support/vite-app.ts'
