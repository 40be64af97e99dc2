// What docs/backends.md says of the helpers of django-vite and Vite Ruby. These are models: no Python or Ruby runs.

import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { makeFolder } from '../../../test/support/folders.ts'
import { assertSameDeclarations } from '../../../test/support/judge.ts'
import { TEMPLATES } from '../../../test/support/templates.ts'
import { buildApp, sheet } from '../../../test/support/vite-app.ts'
import cssSplitter from '../src/vite.ts'

const FILES = {
  'app.js': "import './shared.js'\nimport './own.css'",
  'other.js': "import './shared.js'",
  'shared.js': "import './shared.css'\nwindow.shared = 1",
  'own.css': sheet('o', 30),
  'shared.css': sheet('s', 30),
  'input.css': sheet('i', 30),
}

async function build(options: object) {
  const root = makeFolder(FILES)
  const rollupOptions = { input: ['app.js', 'other.js', 'input.css'].map((name) => join(root, name)) }
  const plugins = [cssSplitter({ preset: 'cache', maxBytes: 120, ...options })]
  const { files } = await buildApp(root, { plugins, build: { manifest: true, rollupOptions } })
  return { files, manifest: JSON.parse(files['.vite/manifest.json']) }
}

// For a script, each links the stylesheets in the order of a template that is already modelled.
test.each([
  ["django-vite's vite_asset", TEMPLATES.laravel, ['shared.css', 'own.css']],
  ["Vite Ruby's vite_javascript_tag", TEMPLATES.viteGuide, ['own.css', 'shared.css']],
])("%s links every part of a script's CSS", async (_, template, sources) => {
  const { files, manifest } = await build({})
  const linked = template(manifest, 'app.js').filter((name) => name.endsWith('.css'))
  expect(linked.length).toBeGreaterThan(4)
  assertSameDeclarations(
    sources.map((name) => FILES[name]).join(''),
    linked.map((name) => files[name]),
  )
})

describe('a helper that reads only the file of a CSS input, such as vite_stylesheet_tag or vite_asset_url,', () => {
  async function load(options: object) {
    const { files, manifest } = await build(options)
    const css = files[manifest['input.css'].file]
    const imported = [...css.matchAll(/@import "(.*?)"/g)].map(([, name]) => files[`assets/${name}`])
    return { css, imported }
  }

  test('gets the whole stylesheet by default', async () => {
    assertSameDeclarations(FILES['input.css'], [(await load({})).css])
  })

  test("gets every part with load: 'import'", async () => {
    const { imported } = await load({ load: 'import' })
    expect(imported.length).toBeGreaterThan(2)
    assertSameDeclarations(FILES['input.css'], imported)
  })

  test('gets no rule with linkInputs', async () => {
    expect((await load({ linkInputs: true })).css).not.toMatch(/[{@]/)
  })
})
