// What keeps large builds quick. These count calls; bench/ has the times.

import { anyHasFaults, splitSheet } from '@css-splitter/core/splitting'
import { listFolder, versionOf } from '@css-splitter/site/check'
import { beforeEach, expect, test, vi } from 'vitest'
import { APP, page } from '../../../test/support/vite-app.ts'
import { build } from './support.ts'

vi.mock('@css-splitter/core/splitting', { spy: true })
vi.mock('@css-splitter/site/check', { spy: true })

beforeEach(() => vi.clearAllMocks())

const PAGE = { 'index.html': page('<script type="module" src="/main.js"></script>') }

test('the output folder is looked at only if the build has CSS', async () => {
  await build({}, { publicDir: false }, { ...PAGE, 'main.js': 'console.log(1)' })
  expect(listFolder).not.toHaveBeenCalled()
  expect(versionOf).not.toHaveBeenCalled()

  await build({}, { publicDir: false }, APP)
  expect(listFolder).toHaveBeenCalled()
})

test('small stylesheets are read together, and a fault in one is still found', async () => {
  const views = Array.from({ length: 150 }, (_, index) => `view${index}`)
  const app = {
    ...PAGE,
    'main.js': `window.views = [${views.map((view) => `() => import('./${view}.js')`)}]`,
    ...Object.fromEntries(views.map((view) => [`${view}.js`, `import './${view}.css'\nconsole.log(1)`])),
    ...Object.fromEntries(views.map((view) => [`${view}.css`, `.${view}{top:0}`])),
  }
  const [options, config] = [{ maxSelectors: 4095 }, { build: { cssMinify: false } }]
  await build(options, config, app)
  expect(anyHasFaults).toHaveBeenCalledTimes(2)
  expect(splitSheet).not.toHaveBeenCalled()

  const { warnings } = await build(options, config, { ...app, 'view7.css': '..view7{top:0}' })
  expect(warnings).toEqual([expect.stringMatching(/view7-.*This selector is not valid/s)])
})
