// A later plugin gives a page a stylesheet under another address than its lazy imports know.

import { describe, expect, test } from 'vitest'
import { makeFolder } from '../../../test/support/folders.ts'
import { APP, buildApp, LIMIT, only, page } from '../../../test/support/vite-app.ts'
import { cli } from '../../cli/test/support.ts'
import cssSplitter from '../src/vite.ts'
import { addToHead, editing } from './other-plugins.ts'

const link = (name, attributes = '') => `<link rel="stylesheet" href="/${name}"${attributes}>`
const ownFileOf = (files) => only(files, /view-[\w-]{8}\.css$/)
const partsOf = (files) => Object.keys(files).filter((name) => /view-\d-\w{8}\.css$/.test(name))
const run = (options, edit, build = {}) =>
  buildApp(APP, { plugins: [cssSplitter({ ...LIMIT, ...options }), editing(edit)], build })

describe.each([
  [{ load: 'link' }, {}],
  [{ fallback: 'whole' }, {}],
  [{ fallback: 'whole' }, { chunkImportMap: true }],
])('with %j and %j, where a lazy route loads the parts', (options, build) => {
  test("a link to the stylesheet's own file fails the build, and the command", async () => {
    const edit = addToHead((files) => link(ownFileOf(files)))
    const message = /index.html loads assets\/view-.* a lazy import in assets\/index-.* loads the parts/
    await expect(run(options, edit, build)).rejects.toThrow(message)
    const { outDir } = await run({ ...options, deliveryCheck: 'off' }, edit, build)
    expect(await cli(outDir, 'check .')).toMatchObject({ code: 1, stdout: expect.stringMatching(message) })
  })

  test.each([
    ['links to the parts', (files) => partsOf(files).map((name) => link(name))],
    ['a disabled link to its own file', (files) => [link(ownFileOf(files), ' disabled')]],
  ])('%s passes', async (_, linksOf) => {
    const { warnings } = await run(
      options,
      addToHead((files) => linksOf(files).join('')),
      build,
    )
    expect(warnings).toEqual([])
  })

  test.each([
    ['a script', (files) => (files[only(files, /index-.*js$/)] += `;window.css="/${ownFileOf(files)}"`)],
    ['a JSON list', (files) => (files['css.json'] = JSON.stringify({ stylesheets: [ownFileOf(files)] }))],
  ])('%s that names its own file gets a warning', async (_, edit) => {
    const { warnings } = await run(options, edit, build)
    expect(warnings).toEqual([expect.stringContaining('If a page gets both')])
  })
})

test('links to the parts fail the build where a lazy route loads the entry', async () => {
  const edit = addToHead((files) =>
    partsOf(files)
      .sort()
      .map((name) => link(name))
      .join(''),
  )
  await expect(run({}, edit)).rejects.toThrow(/index.html loads the parts, and a lazy import/)
})

test("a page's own <style> may import a stylesheet that a lazy route loads too", async () => {
  const html = page('<script type="module" src="/main.js"></script>', '<style>@import "/view.css";</style>')
  const { warnings } = await buildApp({ ...APP, 'index.html': html }, { plugins: [cssSplitter(LIMIT)] })
  expect(warnings).toEqual([expect.stringMatching(/Its rules are also in a <style> .* 15 selectors/)])
})

test("the name of a source in an unminified script's comment is no address", async () => {
  const build = { minify: false, rollupOptions: { output: { assetFileNames: '[name][extname]' } } }
  const plugins = [cssSplitter({ ...LIMIT, fallback: 'whole' })]
  const { files, warnings } = await buildApp(APP, { plugins, build })
  expect(warnings).toEqual([])
  expect(partsOf(files)).toHaveLength(2)
})

test('equal stylesheets may share a whole copy, while a lazy route loads one of them', async () => {
  const app = {
    ...APP,
    'index.html': page('<script type="module" src="/main.js"></script>', link('view.css', ' media="screen"')),
    'other.html': page('<script type="module" src="/view.js"></script>'),
    'view.js': "import './view.css'\nexport default 1",
  }
  const root = makeFolder(app)
  const input = ['index.html', 'other.html'].map((name) => `${root}/${name}`)
  const plugins = [cssSplitter({ ...LIMIT, load: 'conditional' })]
  const { files } = await buildApp(root, {
    plugins,
    build: { cssMinify: false, assetsInlineLimit: 0, rollupOptions: { input } },
  })
  const copy = only(files, /view-whole/)
  expect([files['index.html'], files['other.html']]).toEqual([
    expect.stringContaining(copy),
    expect.stringContaining(copy),
  ])
})
