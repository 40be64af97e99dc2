import { expect, test } from 'vitest'
import { page } from '../../../test/support/vite-app.ts'
import { build } from './support.ts'

// Small stylesheets are checked many at a time.
const VIEWS = Array.from({ length: 150 }, (_, index) => `view${index}`)

const APP = {
  'index.html': page('<script type="module" src="/main.js"></script>'),
  'main.js': `window.views = [${VIEWS.map((view) => `() => import('./${view}.js')`)}]`,
  ...Object.fromEntries(VIEWS.map((view) => [`${view}.js`, `import './${view}.css'\nconsole.log(1)`])),
  ...Object.fromEntries(VIEWS.map((view) => [`${view}.css`, `.${view}{top:0}`])),
}

test('a fault in one of many small stylesheets is found, and no other is blamed', async () => {
  const app = { ...APP, 'view7.css': '..view7{top:0}' }
  const { warnings } = await build({ maxSelectors: 4095 }, { build: { cssMinify: false } }, app)
  expect(warnings).toEqual([expect.stringMatching(/view7-.*This selector is not valid/s)])
})

test('a build with no CSS is left as it is, with no warning', async () => {
  const app = { 'index.html': APP['index.html'], 'main.js': 'console.log(1)' }
  const { files, warnings } = await build({}, {}, app)
  expect(files).toEqual((await build({ skip: true }, {}, app)).files)
  expect(warnings).toEqual([])
})
