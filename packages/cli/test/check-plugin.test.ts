import { expect, test } from 'vitest'
import { APP, buildApp, page, sheet } from '../../../test/support/vite-app.ts'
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
  [{ media: 1000 }, 'media="print"'],
  [{ load: 'conditional', media: 1000 }, '<!--[if gt IE 9]>'],
])('nothing is found on a site built with %j', async (options, sign) => {
  const { html, result } = await check({ 'main.css': MAIN, 'view.css': sheet('v', 4200) }, options)
  expect(html).toContain(sign)
  expect(result).toEqual([0, [], []])
})

test('the plugin and check agree on the sheets in conditional comments', async () => {
  const styles = '<!--[if lt IE 10]><style>a{top:0}</style><style>b{top:0}</style><![endif]-->'
  const app = {
    'index.html': page('<script type="module" src="/main.js"></script>', styles),
    'main.js': "import './main.css'",
    'main.css': sheet('m', 31),
  }
  const { result } = await check(app, { legacy: true, load: 'link', maxSelectors: 1 })
  expect(result).toEqual([0, [], []])
})
