// The layout that docs/architecture.md describes. The linter finds circles of files, but none of folders.

import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join, posix, sep } from 'node:path'
import { expect, test } from 'vitest'
import { ROOT } from '../../../test/support/folders.ts'

const SOURCE = join(ROOT, 'packages/plugin/src')

/** Each may import only those after it. */
const LAYERS = [
  'vite.ts',
  'rollup.ts',
  'hosts/',
  ...['log', 'check', 'link', 'hash', 'decide', 'split', 'configure'].map((step) => `steps/${step}/`),
  'records/',
  'options/',
  'messages.ts',
  'bundler/',
  'digest.ts',
]

const FILES = Object.fromEntries(
  readdirSync(SOURCE, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => [name.replaceAll(sep, '/'), readFileSync(join(SOURCE, name), 'utf8')]),
)

const layerOf = (name: string) => LAYERS.findIndex((layer) => name.startsWith(layer))

const importsUpwardIn = (files: Record<string, string>) =>
  Object.entries(files).flatMap(([name, code]) =>
    [...code.matchAll(/(?:from |import\()'(\.[^']*)'/g)]
      .map(([, path]) => posix.join(posix.dirname(name), path))
      .filter((imported) => layerOf(imported) < layerOf(name))
      .map((imported) => `${name} → ${imported}`),
  )

test('imports point one way, types included', () => {
  expect(Object.keys(FILES).filter((name) => layerOf(name) < 0)).toEqual([])
  expect(importsUpwardIn(FILES)).toEqual([])
})

test('an import of a later step is noticed', () => {
  const files = {
    'steps/split/a.ts': "import type { A } from '../log/a.ts'\nimport { b } from '../../records/b.ts'",
  }
  expect(importsUpwardIn(files)).toEqual(['steps/split/a.ts → steps/log/a.ts'])
})

test("no code outside bundler/ names Vite's or Rolldown's insides", () => {
  const insides =
    /viteMetadata|\.imported(Css|Assets)\b|__vite_|\$vite\$|vite:(css-post|build-)|mainConfig'|rolldownVersion|!~/
  const outside = Object.keys(FILES).filter((name) => !name.startsWith('bundler/'))
  expect(outside.filter((name) => insides.test(FILES[name]))).toEqual([])
})

test.each(Object.keys(FILES).filter((name) => name.startsWith('bundler/')))(
  '%s gives its versions, its source and tests that exist',
  (name) => {
    const [, tests] = /^\/\/ Holds for: .+\n\/\/ Source: https:.+\n\/\/ Test: (.+)/m.exec(FILES[name])!
    const exists = (file) =>
      ['packages/plugin/test', 'e2e'].some((folder) => existsSync(join(ROOT, folder, file)))
    expect(tests.split(', ').filter((file) => !exists(file))).toEqual([])
  },
)
