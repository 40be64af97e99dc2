// `check` on a backend's build with `linkInputs`, where the manifest lists the parts of a CSS input.

import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { makeFolder } from '../../../test/support/folders.ts'
import { tagsFor } from '../../../test/support/templates.ts'
import { buildApp, sheet } from '../../../test/support/vite-app.ts'
import cssSplitter from '../../plugin/src/vite.ts'
import { cli } from './support.ts'

const MANIFEST = '.vite/manifest.json'
const INPUTS = ['app.css', 'app.js']
const SCRIPTS = {
  'no script': 'window.app = 1',
  'a lazy route': "window.open = () => import('./route.js')",
}

async function codesIn(files: Record<string, string>) {
  const { stdout } = await cli(makeFolder(files), 'check . --no-ie --json')
  const { findings, warnings, errors } = JSON.parse(stdout)
  return [...new Set([...findings, ...warnings, ...errors].map(({ code }) => code))]
}

describe.each(Object.keys(SCRIPTS))('a CSS input that %s imports too', (importer) => {
  describe.each([
    { preset: 'cache', maxBytes: 120 },
    { load: 'link', maxSelectors: 8 },
  ])('with %j', async (options) => {
    const route = "import './app.css'\nwindow.route = 1"
    const root = makeFolder({ 'app.css': sheet('a', 30), 'app.js': SCRIPTS[importer], 'route.js': route })
    const build = { manifest: true, rollupOptions: { input: INPUTS.map((name) => join(root, name)) } }
    const { files } = await buildApp(root, {
      plugins: [cssSplitter({ ...options, linkInputs: true })],
      build,
    })

    const manifest = JSON.parse(files[MANIFEST])
    const parts = manifest['app.css'].css
    const withCss = (css: string[]) => ({ ...manifest, 'app.css': { ...manifest['app.css'], css } })

    test.each(['no page', 'laravel', 'viteGuide'] as const)('is checked by %s', async (template) => {
      const siteOf = (records: typeof manifest): Record<string, string> =>
        template === 'no page'
          ? { ...files, [MANIFEST]: JSON.stringify(records) }
          : { ...files, 'page.html': tagsFor(template, records, INPUTS) }
      expect(await codesIn(siteOf(manifest))).toEqual([])
      expect(await codesIn(siteOf(withCss(parts.toReversed())))).toEqual(['parts-out-of-order'])
      for (const [index, part] of parts.entries()) {
        expect(await codesIn(siteOf(withCss(parts.toSpliced(index, 1))))).toEqual(['unloaded-part'])
        const { [part]: _, ...withoutPart } = siteOf(manifest)
        expect(await codesIn(withoutPart)).toContain('missing-sheet')
      }
    })

    test('is checked by a page with full URLs, as Laravel writes them', async () => {
      const html = tagsFor('laravel', manifest, INPUTS, 'http://localhost:8000/build/')
      expect(await codesIn({ ...files, 'page.html': html })).toEqual([])
      const lacking = tagsFor('laravel', withCss(parts.slice(0, 1)), INPUTS, 'http://localhost:8000/build/')
      expect(await codesIn({ ...files, 'page.html': lacking })).toEqual(['unloaded-part'])
    })

    test('fails a page that links only its file', async () => {
      expect(await codesIn({ ...files, 'page.html': tagsFor('laravel', withCss([]), INPUTS) })).toEqual([
        'unloaded-part',
      ])
    })
  })
})
