import { describe, expect, test } from 'vitest'
import { makeFolder } from '../../../test/support/folders.ts'
import { cli, rules } from './support.ts'

const many = (css) => Object.fromEntries(Array.from({ length: 100 }, (_, index) => [`css/${index}.css`, css]))
const lines = (text) => text.split('\n').slice(0, -1)
const COUNT = 'count css --max-selectors 2'
const SPLIT = 'split css -o out --max-selectors 2'
const UNLISTED = 'Not listed: 100 stylesheets within the limits. Add --verbose to list all.'

describe('of many sheets', () => {
  const project = () => makeFolder({ ...many(rules(1)), 'css/big.css': rules(3) })

  test('split lists those that it cut', async () => {
    expect(lines((await cli(project(), SPLIT)).stdout)).toEqual([
      'css/big.css -> out/big.css (2 parts)',
      UNLISTED,
      '101 stylesheets: 103 files written.',
    ])
  })

  test('count lists those that are over', async () => {
    expect(lines((await cli(project(), COUNT)).stdout)).toEqual([
      'File         Rules  Selectors  Bytes  Over       IE 9 stops at',
      'css/big.css      3          3     39  selectors',
      'Limit        4,095          2   none',
      '',
      UNLISTED,
      '1 of 101 stylesheets over a limit.',
    ])
  })

  test.each([COUNT, `${SPLIT} --dry-run`])('"%s" lists all with --verbose or --json', async (args) => {
    const folder = project()
    expect((await cli(folder, args)).stdout.match(/^css\//gm)).toHaveLength(1)
    expect((await cli(folder, `${args} --verbose`)).stdout.match(/^css\//gm)).toHaveLength(101)
    expect(JSON.parse((await cli(folder, `${args} --json --quiet`)).stdout).sheets).toHaveLength(101)
  })

  test.each([COUNT, SPLIT])('"%s" lists the first warnings', async (args) => {
    const { stderr } = await cli(makeFolder(many('a{top 0}')), args)
    expect(stderr.match(/: warning: /g)).toHaveLength(30)
    expect(lines(stderr).at(-1)).toBe('70 stylesheets: 70 more warnings. Add --verbose to list them all.')
  })
})

describe('--quiet', () => {
  test.each([COUNT, `${SPLIT} --report`, `${SPLIT} --skip`])(
    'keeps "%s" silent when it passes',
    async (args) => {
      const result = await cli(makeFolder({ 'css/a.css': 'a{top 0}' }), `${args} -q`, { isTTY: true })
      expect(result).toEqual({ code: 0, stdout: '', stderr: '' })
    },
  )

  test('leaves what makes a command fail', async () => {
    const folder = makeFolder({ 'css/a.css': '', 'css/b.css': `@layer{${rules(3)}}` })
    expect((await cli(folder, `${COUNT} --quiet`)).stdout.match(/^css\S+/gm)).toEqual(['css/b.css'])
    expect(await cli(folder, `${SPLIT} --quiet`)).toEqual({
      code: 1,
      stdout: '',
      stderr: expect.stringMatching(/^css\/b\.css:1:1: error: /),
    })
  })

  test.each([
    [{ quiet: true }, '', 0],
    [{ quiet: true }, '--verbose', 3],
    [{ quiet: true }, '--no-quiet', 2],
    [{ verbose: true }, '--quiet', 0],
  ])('with the configuration %j and "%s" prints %i lines', async (config, flags, count) => {
    const folder = makeFolder({ 'css/a.css': '', 'c.json': JSON.stringify(config) })
    expect(lines((await cli(folder, `${SPLIT} -c c.json ${flags}`)).stdout)).toHaveLength(count)
  })
})
