import { expect, test } from 'vitest'
import { frameworkCss } from '../../../test/support/frameworks.ts'
import { buildApp, page, stylesheetsOf } from '../../../test/support/vite-app.ts'
import { split } from '../../core/src/index.ts'
import cssSplitter from '../src/vite.ts'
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

test.each(['maxSimpleSelectors', 'maxRules', 'maxSelectors', 'maxBytes', 'maxImports', 'rulesLimit'])(
  "with %s lifted beside 'cache', the plugin makes the parts that split() does",
  async (limit) => {
    const options = { preset: 'cache', [limit]: Infinity }
    const app = {
      'index.html': page('', '<link rel="stylesheet" href="/a.css">'),
      'a.css': frameworkCss('Bootstrap 5'),
    }
    const { files } = await buildApp(app, { plugins: [cssSplitter(options)], build: { manifest: true } })
    const linked = stylesheetsOf(files['index.html']).map((href) => files[href.slice(1)])
    const whole = Object.values(files).toSorted((one, other) => other.length - one.length)[0]
    expect(linked.length).toBeGreaterThan(5)
    expect(linked).toEqual(split(whole, options).parts.map(({ code }) => code))
  },
)

test("under 'cache', the log names a large stylesheet in public/, and no small one", async () => {
  const app = {
    'index.html': page(''),
    'public/large.css': frameworkCss('Bootstrap 5'),
    'public/small.css': '.a{top:0}',
  }
  const { infos } = await buildApp(app, { plugins: [cssSplitter({ preset: 'cache' })] })
  expect(infos.join()).toMatch(/1 stylesheet unsplit:\n {2}public\/large\.css: Vite copies/)
})
