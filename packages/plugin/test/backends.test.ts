// Builds with a manifest and no pages.

import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { makeFolder, writeFiles } from '../../../test/support/folders.ts'
import { assertSameDeclarations } from '../../../test/support/judge.ts'
import { tagsFor, TEMPLATES } from '../../../test/support/templates.ts'
import { APP, buildApp, LIMIT, sheet, staleNames, stylesheetsOf } from '../../../test/support/vite-app.ts'
import cssSplitter from '../src/vite.ts'

const CACHE = { preset: 'cache', maxBytes: 120 }
const FILES = { ...APP, 'app.css': sheet('a', 30), 'app.js': 'window.app = 1' }
const LARAVEL = { name: 'laravel' }

async function build(
  options,
  { root = makeFolder(FILES), inputs = ['main.js'], plugins = [], vite = undefined, ...own } = {},
) {
  const rollupOptions = { input: inputs.map((name) => join(root, name)) }
  const config = {
    plugins: [plugins, cssSplitter(options)],
    build: { manifest: true, rollupOptions, ...own },
  }
  const built = await buildApp(root, config, vite)
  const warnings = built.warnings.filter((warning) => !warning.includes('first visit'))
  return { ...built, warnings, manifest: JSON.parse(built.files['.vite/manifest.json'] ?? '{}') }
}

describe('a template that the build cannot see', () => {
  test('gets one warning, whose loop links every part', async () => {
    const { warnings, manifest, files } = await build(CACHE)
    expect(warnings).toEqual([expect.stringContaining('must link every file in css, in order')])
    const loop = /^ *for .*/m.exec(warnings[0])[0]
    const html = new Function('manifest', 'entry', 'base', `let html = ''\n${loop}\nreturn html`)(
      manifest,
      'main.js',
      '/',
    )
    assertSameDeclarations(
      APP['main.css'],
      stylesheetsOf(html).map((href) => files[href.slice(1)]),
    )
  })

  test.each([
    ['load is set to links', { ...CACHE, load: 'link' }, {}],
    ['load is set to imports', { ...CACHE, load: 'import' }, {}],
    ['the backend is known to link them all', CACHE, { plugins: [LARAVEL] }],
    ['the build has a page', CACHE, { inputs: ['index.html'] }],
    ['nothing is split', { preset: 'cache' }, {}],
    ['the parts are imported', LIMIT, {}],
    ['the build is for a server', CACHE, { ssr: true, ssrEmitAssets: true }],
  ])('gets none when %s', async (_, options, config) => {
    expect((await build(options, config)).warnings).toEqual([])
  })
})

describe('build.chunkImportMap', () => {
  const options = { ...CACHE, load: 'link' }

  test.each([
    ['a backend', {}],
    ['a library', { lib: { entry: 'main.js', formats: ['es'], cssFileName: 'a' }, manifest: false }],
  ])('gets one warning in the build of %s, which passes', async (_, config) => {
    const { warnings } = await build(options, { chunkImportMap: true, ...config })
    expect(warnings).toEqual([
      expect.stringMatching(/no page of this build holds the import map.*404s.*importmap\.json/),
    ])
  })

  test.each([
    ['a page holds the map', { inputs: ['index.html'] }, 'vite'],
    ['Vite ignores the option', {}, 'vite80'],
  ])('gets none when %s', async (_, config, alias) => {
    const { warnings } = await build(options, { chunkImportMap: true, vite: await import(alias), ...config })
    expect(warnings).toEqual([])
  })
})

describe.each(['vite5', 'vite6', 'vite7', 'vite'])('linkInputs, in %s', (alias) => {
  const inputs = ['app.css', 'app.js']
  const buildInputs = async (options, root = undefined) =>
    build(options, { root, inputs, plugins: [LARAVEL], vite: await import(alias) })

  test.each([CACHE, { ...LIMIT, load: 'link' }])(
    'lists every part in css, and no rules in file: %o',
    async (options) => {
      const { manifest, files, warnings } = await buildInputs({ ...options, linkInputs: true })
      const { file, css } = manifest['app.css']
      expect(css.length).toBeGreaterThan(2)
      expect(files[file]).toMatch(/^\/\*[^*]*\*\/\s*$/)
      for (const template of Object.keys(TEMPLATES)) {
        const linked = stylesheetsOf(tagsFor(template, manifest, inputs))
        assertSameDeclarations(
          FILES['app.css'],
          linked.map((href) => files[href.slice(1)]),
        )
      }
      expect(warnings).toEqual([])
    },
  )

  test('makes an edit change one of the files that a page loads', async () => {
    const root = makeFolder(FILES)
    const before = await buildInputs({ ...CACHE, linkInputs: true }, root)
    writeFiles(root, { 'app.css': FILES['app.css'].replace(':13}', ':77}') })
    const after = await buildInputs({ ...CACHE, linkInputs: true }, root)
    const loaded = inputs.flatMap((name) => TEMPLATES.laravel(after.manifest, name))
    expect(loaded.filter((name) => !(name in before.files)).map((name) => after.files[name])).toEqual([
      expect.stringContaining(':77}'),
    ])
    expect(staleNames([before.files, after.files, (await buildInputs(CACHE, root)).files])).toEqual([])
  })

  test('is named by the log of a build without it, which leaves the input whole', async () => {
    const { manifest, files, infos } = await buildInputs(CACHE)
    assertSameDeclarations(FILES['app.css'], [files[manifest['app.css'].file]])
    expect(infos.join()).toMatch(/it is an input of the build.*linkInputs: true.*load: 'import'/)
  })
})

test.each([
  [{ ...CACHE, linkInputs: true }, { manifest: false }],
  [{ ...LIMIT, linkInputs: true }, {}],
])('linkInputs says when it has no effect: %o %o', async (options, config) => {
  const { warnings } = await build(options, { inputs: ['app.css'], ...config })
  expect(warnings).toEqual([expect.stringContaining('linkInputs has no effect')])
})

test('linkInputs is ignored under Vite Ruby, whose helper would link no rules', async () => {
  const config = { inputs: ['app.css'], plugins: [{ name: 'vite-plugin-ruby' }] }
  const { warnings, manifest, files } = await build({ ...CACHE, linkInputs: true }, config)
  expect(warnings).toEqual([expect.stringContaining('linkInputs is ignored: Vite Ruby links only')])
  assertSameDeclarations(FILES['app.css'], [files[manifest['app.css'].file]])
})
