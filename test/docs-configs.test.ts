// Builds an app with each config that the manual shows. e2e/legacy.spec.ts builds the recipe in old-browsers.md.

import { join } from 'node:path'
import rollupSplitter from 'css-splitter/rollup'
import cssSplitter from 'css-splitter/vite'
import { rollup } from 'rollup'
import postcss from 'rollup-plugin-postcss'
import { describe, expect, test } from 'vitest'
import { makeFolder } from './support/folders.ts'
import { examplesOf, readRepoFile } from './support/repository.ts'
import { buildApp, page, sheet } from './support/vite-app.ts'

const PAGES = ['how-to', 'vite-and-rollup', 'hosts', 'backends', 'options', 'troubleshooting']

/** Large enough for every preset to split it. */
const CSS = `${readRepoFile('node_modules/bootstrap/dist/css/bootstrap.css')}@media (min-width:640px){${sheet('w', 1500)}}`
const APP = {
  'site.html': page('<script type="module" src="/main.js"></script>'),
  'main.js': "import './main.css'\nconsole.log(1)",
  'main.css': CSS,
  'src/app.js': "import '../main.css'\nconsole.log(1)",
  'src/app.css': sheet('a', 5),
  'resources/js/app.js': 'console.log(1)',
  'resources/css/app.css': CSS,
}

/** A model of laravel-vite-plugin. e2e/hosts builds with the real one. */
const laravel = ({ input }) => ({
  name: 'laravel',
  config: () => ({ build: { manifest: true, rollupOptions: { input } } }),
})

/** An example is a whole config, a framework's config, or only the call of the plugin. */
function configOf(example: string, names: object) {
  const code = example.replace(/^(import|\/\/) .*/gm, '').replace('export default', '')
  const value = new Function(...Object.keys(names), `return (${code})`)(...Object.values(names))
  return value.plugins ? value : (value.vite ?? { plugins: [value] })
}

async function expectRollupToSplit(example: string) {
  const { input, output, plugins } = configOf(example, { cssSplitter: rollupSplitter, postcss })
  const root = makeFolder(APP)
  const bundle = await rollup({ input: join(root, input), plugins, logLevel: 'silent' })
  const written = await bundle.write({ dir: join(root, output.dir) })
  expect(written.output.filter(({ fileName }) => fileName.endsWith('.css')).length).toBeGreaterThan(2)
}

async function expectViteToSplit(example: string) {
  const config = configOf(example, { cssSplitter, laravel })
  const root = makeFolder(APP)
  if (!example.includes('input:')) {
    const rollupOptions = { ...config.build?.rollupOptions, input: join(root, 'site.html') }
    config.build = { ...config.build, rollupOptions }
  } else if (config.build) {
    config.build.rollupOptions.input = config.build.rollupOptions.input.map((name) => join(root, name))
  }
  const { infos, warnings } = await buildApp(root, config)
  expect(infos.some((line) => line.includes('✓ split'))).toBe(!example.includes("exclude: '**'"))
  // The manual announces these: this app has other stylesheets' names, no template, and sometimes no manifest.
  const announced = /matches no stylesheet|must link every file in css|linkInputs has no effect/
  expect(warnings.filter((warning) => !announced.test(warning))).toEqual([])
}

describe.each(['README.md', ...PAGES.map((name) => `docs/${name}.md`)])('%s', (path) => {
  const examples = examplesOf(path, 'js').filter((code) => code.includes('cssSplitter('))

  test.each(examples.map((code, index) => [index + 1, code]))('config %i builds', async (_, code) => {
    expect.hasAssertions()
    await (code.startsWith('// rollup') ? expectRollupToSplit(code) : expectViteToSplit(code))
  })
})
