import { describe, expect, test } from 'vitest'
import { makeFolder } from '../../../test/support/folders.ts'
import { APP, buildApp, page, sheet, stylesheetsOf } from '../../../test/support/vite-app.ts'
import cssSplitter from '../../plugin/src/vite.ts'
import { cli } from './support.ts'

const MAIN = `${sheet('m', 4200)}@media print{${sheet('p', 100)}}`

async function check(app, options) {
  const { outDir, files } = await buildApp({ ...APP, ...app }, { plugins: [cssSplitter(options)] })
  const { code, stdout } = await cli(outDir, 'check . --json')
  const { findings, warnings } = JSON.parse(stdout)
  return { html: files['index.html'], result: [code, findings, warnings] }
}

test.each([
  [{}, 'rel="stylesheet"'],
  [{ load: 'link', boundaries: 'stable' }, 'rel="stylesheet"'],
  [{ load: 'conditional' }, '<!--[if lte IE 9]>'],
  [{ fallback: 'whole' }, 'rel="stylesheet"'],
  [{ preset: 'ie' }, '<!--[if lte IE 9]>'],
  [{ media: 1000 }, 'media="print"'],
  [{ load: 'conditional', media: 1000 }, '<!--[if gt IE 9]>'],
])('nothing is found on a site built with %j', async (options, sign) => {
  const { html, result } = await check({ 'main.css': MAIN, 'view.css': sheet('v', 4200) }, options)
  expect(html).toContain(sign)
  expect(result).toEqual([0, [], []])
})

test('the plugin and check agree on the stylesheets in conditional comments', async () => {
  const styles = '<!--[if lt IE 10]><style>a{top:0}</style><style>b{top:0}</style><![endif]-->'
  const app = {
    'index.html': page('<script type="module" src="/main.js"></script>', styles),
    'main.js': "import './main.css'",
    'main.css': sheet('m', 31),
  }
  const { result } = await check(app, { legacy: true, load: 'link', maxSelectors: 1 })
  expect(result).toEqual([0, [], []])
})

const LONG_LIST = `${Array.from({ length: 900 }, (_, index) => `.s${index}`)}{top:0}`

describe.each([
  ['stable', { preset: 'cache', maxBytes: '20 kB' }, MAIN],
  ['media', { preset: 'paint', media: 1000 }, `${MAIN}${sheet('n', 9)}`],
  [
    'cut in a selector list',
    { preset: 'cache', maxBytes: '4 kB' },
    sheet('a', 600) + LONG_LIST + sheet('b', 600),
  ],
])('beside a whole stylesheet, parts that are %s', async (_, options, css) => {
  const { files } = await buildApp({ ...APP, 'main.css': css }, { plugins: [cssSplitter(options)] })
  const html = files['index.html']
  const [first, second] = html.match(/<link [^>]*>/g)
  const secondFile = stylesheetsOf(html)[1].slice(1)

  async function codesWith(page, without = '') {
    const site = Object.entries({ ...files, 'index.html': page }).filter(([name]) => name !== without)
    const { findings } = JSON.parse(
      (await cli(makeFolder(Object.fromEntries(site)), 'check . --no-ie --json')).stdout,
    )
    return findings.map(({ code }) => code)
  }

  test('pass as they were built', async () => {
    expect(await codesWith(html)).toEqual([])
  })

  test('are found missing or misplaced', async () => {
    expect(await codesWith(html, secondFile)).toContain('missing-sheet')
    expect(await codesWith(html.replace(second, ''))).toEqual(['unloaded-part'])
    expect(await codesWith(html.replace(second, ''), secondFile)).toEqual(['unloaded-part'])
    expect(await codesWith(html.replace(second, '').replace(first, second + first))).toEqual([
      'parts-out-of-order',
    ])
  })
})
