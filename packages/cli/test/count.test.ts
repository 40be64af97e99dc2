import { split } from '@css-splitter/core'
import { expect, test } from 'vitest'
import { makeFolder, ROOT } from '../../../test/support/folders.ts'
import { frameworkCss, frameworkPath } from '../../../test/support/frameworks.ts'
import { sizeByPostcss } from '../../../test/support/judge.ts'
import { cli, rules } from './support.ts'

test('prints a table against the limits, with the place where IE stops', async () => {
  const folder = makeFolder({ 'big.css': `${rules(4094)}.a, .b{top:0}`, '表.css': rules(2) })
  expect(await cli(folder, 'count .')).toEqual({
    code: 1,
    stderr: '',
    stdout: [
      'File     Rules  Selectors   Bytes  Over       IE 9 stops at',
      'big.css  4,095      4,096  75,579  selectors  line 4095, column 5',
      '表.css       2          2      26',
      'Limit    4,095      4,095    none',
      '',
      '1 of 2 stylesheets over a limit.',
      'The default limits are for IE 6–9. For current browsers, add --preset cache or --preset paint.',
      '',
    ].join('\n'),
  })
})

test.each(['Bootstrap 3', 'Semantic UI'] as const)('counts %s as PostCSS does', async (name) => {
  const { stdout } = await cli(ROOT, ['count', frameworkPath(name), '--json'])
  expect(JSON.parse(stdout).sheets).toMatchObject([sizeByPostcss(frameworkCss(name))])
})

test.each([
  ['--max-rules 2 --max-selectors 2 --max-bytes 26', []],
  ['--max-rules 1', ['rules']],
  ['--max-selectors 1 --max-bytes 25', ['selectors', 'bytes']],
  ['--max-bytes 24 --compress', []],
])('reads standard input, and with "%s" is over in %j', async (flags, over) => {
  const { code, stdout } = await cli(ROOT, `count - --json ${flags}`, { stdin: rules(2) })
  expect(JSON.parse(stdout)).toMatchObject({
    ok: over.length === 0,
    sheets: [{ source: '<stdin>', rules: 2, over, ieStopsAt: null }],
  })
  expect(code).toBe(over.length > 0 ? 1 : 0)
})

test('counts the others when one file is bad', async () => {
  const folder = makeFolder({ 'a.css': Buffer.from([0xe9]), 'b.css': rules(1) })
  const { code, stdout } = await cli(folder, 'count . --json')
  expect(JSON.parse(stdout)).toMatchObject({
    ok: false,
    sheets: [{ source: 'b.css' }],
    errors: [{ code: 'invalid-encoding', fileName: 'a.css' }],
  })
  expect(code).toBe(1)
})

test.each(['cache', 'paint'] as const)(
  '--preset %s says what split would do, and nothing of IE',
  async (preset) => {
    const css = `${frameworkCss('Semantic UI')}@media print{${rules(2000)}}`
    const folder = makeFolder({ 'big.css': css, 'small.css': rules(2) })
    const { length } = split(css, { preset }).parts
    const { code, stdout } = await cli(folder, `count . --preset ${preset} --max-bytes none`)
    expect([code, stdout]).toEqual([0, expect.stringMatching(/small.css .* stays whole/)])
    expect(stdout).not.toContain('IE')
    const { sheets } = JSON.parse((await cli(folder, `count . --preset ${preset} --json`)).stdout)
    expect(length).toBeGreaterThan(1)
    expect(sheets).toMatchObject([{ parts: length }, { parts: 1 }])
  },
)
