import { chmodSync, existsSync, statSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { makeFolder, readFolder, writeFiles } from '../../../test/support/folders.ts'
import { frameworkCss } from '../../../test/support/frameworks.ts'
import { assertSameDeclarations, assertWithinLimits, followImports } from '../../../test/support/judge.ts'
import { cli, rules } from './support.ts'

const SPLIT = 'split css -o out --max-selectors 2'
const output = (folder) => readFolder(join(folder, 'out'))

test('mirrors folders, and says what it did', async () => {
  const folder = makeFolder({
    'css/a.css': rules(1),
    'css/sub/b.css': rules(3),
    'c.css': '',
    'css/x.png': '',
  })
  expect(await cli(folder, `${SPLIT} c.css`)).toEqual({
    code: 0,
    stderr: '',
    stdout: [
      'css/a.css -> out/a.css (one file)',
      'css/sub/b.css -> out/sub/b.css (2 parts)',
      'c.css -> out/c.css (one file)',
      '3 stylesheets: 5 files written.\n',
    ].join('\n'),
  })
  expect(output(folder)).toMatchObject({
    'a.css': rules(1),
    'c.css': '',
    'sub/b.css': '@import "b-1.css";\n@import "b-2.css";\n',
  })
})

test('keeps every declaration of a real framework in order, within the limits', async () => {
  const css = frameworkCss('Semantic UI')
  const folder = makeFolder({ 'css/ui.css': css })
  expect((await cli(folder, 'split css -o out --max-bytes 100kB --max-imports 3')).code).toBe(0)
  const files = output(folder)
  const parts = followImports(files, 'ui.css', 3).map((name) => files[name])
  assertWithinLimits(parts, { maxBytes: 100_000 })
  assertSameDeclarations(css, parts)
})

test.each([
  ['', ['Mixed.Css', 'UP-1.css', 'UP-2.css', 'UP.CSS']],
  ['--output-file-name-pattern {fileName}.ie.css', ['Mixed.ie.css', 'UP-1.css', 'UP-2.css', 'UP.ie.css']],
])('an extension in capitals with "%s" gives %j', async (flags, names) => {
  const folder = makeFolder({ 'css/UP.CSS': rules(3), 'css/Mixed.Css': '' })
  expect(await cli(folder, `${SPLIT} ${flags}`)).toMatchObject({ code: 0, stderr: '' })
  expect(Object.keys(output(folder))).toEqual(names)
})

test('writes to a folder that is named like a file, if it ends with a slash or is there', async () => {
  const folder = makeFolder({ 'a.css': '' })
  for (const outDir of ['animate.css/', 'animate.css']) {
    expect((await cli(folder, `split a.css -o ${outDir}`)).code).toBe(0)
  }
  expect(Object.keys(readFolder(folder))).toEqual(['a.css', 'animate.css/a.css'])
})

test('passes on patterns, tokens and compression', async () => {
  const folder = makeFolder({ 'css/$&.css': '.a { top: 0 }\n.b { top: 0 }\n.c { top: 0 }\n' })
  const names = '--output-file-name-pattern ie/{fileName}.min.css --output-part-name-pattern p{index}.css'
  const token = '--cache-token-type custom --cache-token-parameter t --cache-token-value 007'
  await cli(folder, `${SPLIT} ${names} ${token} --compress --compress-line-break -1`)
  expect(output(folder)).toEqual({
    'ie/$&.min.css': '@import "p1.css?t=007";@import "p2.css?t=007";',
    'ie/p1.css': '.a{top:0}.b{top:0}',
    'ie/p2.css': '.c{top:0}',
  })
})

test('gives all sheets one date token, though each takes milliseconds', async () => {
  const folder = makeFolder({ 'css/a.css': rules(5000), 'css/b.css': rules(5000) })
  await cli(folder, 'split css -o out --cache-token-type date --cache-token-value ssSSS')
  const tokens = Object.values(output(folder)).flatMap((css) => css.match(/\?v=\d{5}/g) ?? [])
  expect(tokens).toEqual(Array(4).fill(tokens[0]))
})

test('rewrites only what would differ, or all with --force, and keeps permissions', async () => {
  const folder = makeFolder({ 'css/a.css': rules(3) })
  await cli(folder, SPLIT)
  chmodSync(join(folder, 'out/a.css'), 0o640)
  const rewritten = async (flags = '') => {
    const names = Object.keys(output(folder))
    const inode = (name) => statSync(join(folder, 'out', name)).ino
    const before = names.map(inode)
    await cli(folder, `${SPLIT} ${flags}`)
    return names.filter((name, index) => inode(name) !== before[index])
  }
  expect(await rewritten()).toEqual([])
  expect(await rewritten('--force')).toEqual(['a-1.css', 'a-2.css', 'a.css'])
  writeFiles(folder, { 'css/a.css': rules(4) })
  expect(await rewritten()).toEqual(['a-2.css'])
  writeFiles(folder, { 'out/a-1.css': 'damaged' })
  expect(await rewritten()).toEqual(['a-1.css'])
  expect(await rewritten('--cache-token-type custom --cache-token-value 2')).toEqual(['a.css'])
  expect(statSync(join(folder, 'out/a.css')).mode & 0o777).toBe(0o640)
})

test.each(['--dry-run --report', '--skip'])('%s does not even make the folder', async (flags) => {
  const folder = makeFolder({ 'css/a.css': rules(3) })
  expect((await cli(folder, `${SPLIT} ${flags}`)).code).toBe(0)
  expect(existsSync(join(folder, 'out'))).toBe(false)
})

test('--dry-run lists what a real run then does', async () => {
  const folder = makeFolder({ 'css/a.css': rules(5) })
  await cli(folder, SPLIT)
  writeFiles(folder, { 'css/a.css': rules(4) })
  const before = readFolder(folder)
  expect((await cli(folder, `${SPLIT} --dry-run`)).stdout).toMatch(
    /would write +out\/a\.css\n +unchanged +out\/a-1\.css +2 rules +2 selectors +25 B\n.*\n +would remove +out\/a-3\.css\n/,
  )
  const dry = JSON.parse((await cli(folder, `${SPLIT} --dry-run --json`)).stdout)
  expect(readFolder(folder)).toEqual(before)
  expect(JSON.parse((await cli(folder, `${SPLIT} --json`)).stdout)).toEqual({ ...dry, dryRun: false })
})

test('a bad file keeps its old output, and does not hide the others', async () => {
  const folder = makeFolder({ 'css/a.css': rules(3), 'css/b.css': rules(1) })
  await cli(folder, SPLIT)
  const before = output(folder)
  writeFiles(folder, { 'css/a.css': `@layer{${rules(3)}}`, 'css/b.css': rules(2), 'css/c\\d.css': '' })
  const { code, stdout, stderr } = await cli(folder, `${SPLIT} --json`)
  expect({ code, stderr }).toEqual({ code: 1, stderr: '' })
  expect(JSON.parse(stdout)).toMatchObject({
    ok: false,
    sheets: [
      { source: 'css/a.css', files: [], errors: [{ fileName: 'css/a.css', line: 1, column: 1 }] },
      { source: 'css/b.css', files: [{ path: 'out/b.css', status: 'written' }], errors: [] },
      { errors: [{ code: 'invalid-name' }] },
    ],
  })
  expect(output(folder)).toEqual({ ...before, 'b.css': rules(2) })
})

test('lists ten warnings of a file, or all with --verbose', async () => {
  const folder = makeFolder({ 'css/a.css': '.a{top 0}\n'.repeat(12) })
  const { code, stderr } = await cli(folder, 'split css -o out')
  expect(stderr.match(/: warning: /g)).toHaveLength(10)
  expect(stderr).toContain('css/a.css: 2 more warnings')
  expect(code).toBe(0)
  expect((await cli(folder, 'split css -o out --verbose')).stderr.match(/: warning: /g)).toHaveLength(12)
})

describe('--report', () => {
  test('follows a link that it is given', async () => {
    const folder = makeFolder({ 'css/a.css': rules(3), 'site/r.html': '' })
    symlinkSync('site/r.html', join(folder, 'r.html'))
    await cli(folder, `${SPLIT} --report r.html`)
    expect(readFolder(folder)['site/r.html']).toContain('a-2.css')
  })

  test.each([
    ['--report css', 'out/css-splitter-report.html'],
    ['css --report', 'out/css-splitter-report.html'],
    ['--report docs/r.html css', 'docs/r.html'],
    ['--report=r css', 'r'],
  ])('"%s" writes %s', async (args, path) => {
    const folder = makeFolder({ 'css/a.css': rules(3) })
    const { stdout } = await cli(folder, `split -o out --max-rules 2 ${args}`)
    expect(stdout).toContain(`The report is ${path}\n`)
    expect(stdout.includes('will be deployed')).toBe(path.startsWith('out/'))
    expect(readFolder(folder)[path]).toMatch(/^<!doctype html>.*css\/a\.css.*a-2\.css/s)
  })
})
