import { readFileSync } from 'node:fs'
import { SourceMap } from 'node:module'
import { join, relative } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import postcss from 'postcss'
import { describe, expect, test } from 'vitest'
import { makeFolder, readFolder } from '../../../test/support/folders.ts'
import { cli, rules } from './support.ts'

const SPLIT = 'split css -o dist/deep/out --max-selectors 1 --source-map'

/** Where a part's first rule comes from, by following its link as a browser would. */
function originOf(folder, name) {
  const path = join(folder, 'dist/deep/out', name)
  const css = readFileSync(path, 'utf8')
  const mapUrl = new URL(/sourceMappingURL=(\S+) \*\/$/.exec(css)![1], pathToFileURL(path))
  const { line, column } = postcss.parse(css, { map: { prev: false } }).first!.source!.start!
  const entry = new SourceMap(JSON.parse(readFileSync(mapUrl, 'utf8'))).findEntry(line - 1, column - 1)
  const source = new URL(entry.originalSource, mapUrl)
  const place = source.protocol === 'file:' ? relative(folder, fileURLToPath(source)) : source.href
  return `${place}:${entry.originalLine + 1}`
}

// Lines 1 and 2 come from lines 1 and 11.
const mapOf = (source, more = {}) =>
  JSON.stringify({ version: 3, sources: [source], names: [], mappings: 'AAAA;AAUA', ...more })
const linked = (url) => `${rules(2)}/*# sourceMappingURL=${url} */`

test('maps lead from the output folder to the source, whatever its name', async () => {
  const folder = makeFolder({ 'css/a b/é #1%.css': rules(2), 'css/small.css': `\n\n${rules(1)}` })
  expect(await cli(folder, SPLIT)).toMatchObject({ code: 0, stderr: '' })
  expect(originOf(folder, 'a b/é #1%-2.css')).toBe('css/a b/é #1%.css:2')
  expect(originOf(folder, 'small.css')).toBe('css/small.css:3')
})

describe("the source's own map", () => {
  const base64 = Buffer.from(mapOf('../scss/a.scss')).toString('base64')
  test.each([
    ['a file', linked('a.css.map'), { 'css/a.css.map': `\uFEFF${mapOf('../scss/a.scss')}` }],
    ['another folder', linked('../m%20s/x/a.map?v=1'), { 'm s/x/a.map': mapOf('../../scss/a.scss') }],
    [
      'a file that no comment names',
      rules(2),
      { 'css/a.css.map': mapOf('a.scss', { sourceRoot: '../scss' }) },
    ],
    ['a data: address', linked(`data:application/json;base64,${base64}`), {}],
  ])('is followed from %s', async (_, css, maps) => {
    const folder = makeFolder({ 'css/a.css': css, ...maps })
    expect(await cli(folder, SPLIT)).toMatchObject({ code: 0, stderr: '' })
    expect(originOf(folder, 'a-2.css')).toBe('scss/a.scss:11')
  })

  test('keeps addresses that are not files', async () => {
    const folder = makeFolder({ 'css/a.css': rules(2), 'css/a.css.map': mapOf('webpack://app/a.scss') })
    await cli(folder, SPLIT)
    expect(originOf(folder, 'a-2.css')).toBe('webpack://app/a.scss:11')
  })

  test.each(['a.css.map', '/maps/a.css.map', 'webpack://app/a.css.map'])(
    'at %s is missed with a warning',
    async (url) => {
      const folder = makeFolder({ 'css/a.css': linked(url) })
      expect(await cli(folder, SPLIT)).toMatchObject({
        code: 0,
        stderr: expect.stringContaining(`"${url}" is not a file`),
      })
      expect(originOf(folder, 'a-2.css')).toBe('css/a.css:2')
    },
  )

  test('fails only its own sheet when it is broken', async () => {
    const folder = makeFolder({ 'css/a.css': rules(2), 'css/a.css.map': '{"version', 'css/b.css': rules(1) })
    const { code, stderr } = await cli(folder, SPLIT)
    expect(stderr).toMatch(/^css\/a\.css: error: .*source map cannot be read/)
    expect(code).toBe(1)
    expect(Object.keys(readFolder(join(folder, 'dist/deep/out')))).toEqual(['b.css', 'b.css.map'])
  })
})

test('the link counts toward --max-bytes', async () => {
  const folder = makeFolder({ 'css/a.css': rules(40) })
  await cli(folder, 'split css -o out --max-bytes 200 --source-map')
  const parts = Object.entries(readFolder(folder)).filter(([name]) => /-\d+\.css$/.test(name))
  expect(parts.length).toBeGreaterThan(3)
  for (const [, css] of parts) expect(css.length).toBeLessThanOrEqual(200)
})
