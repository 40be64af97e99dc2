// With inlineStyleThreshold, SvelteKit is shown stand-ins for split files, and no other plugin is.
// The plugins here model where SvelteKit reads a bundle. The tests of hosts build the real one.

import { describe, expect, test } from 'vitest'
import { assertSameDeclarations } from '../../../test/support/judge.ts'
import { APP, buildApp, LIMIT } from '../../../test/support/vite-app.ts'
import cssSplitter from '../src/vite.ts'
import { cssOf } from './other-plugins.ts'

/** Over the size of view.css and of every part, and under that of main.css. */
const THRESHOLD = 300

const cssIn = (files) =>
  Object.fromEntries(
    Object.values(files)
      .filter(({ fileName }) => fileName.endsWith('.css'))
      .map(({ fileName, source }) => [fileName, String(source)]),
  )

const svelteKit = (hooks = {}) => [
  { name: 'vite-plugin-sveltekit-setup', api: { options: { inlineStyleThreshold: THRESHOLD } } },
  { name: 'vite-plugin-sveltekit-compile', ...hooks },
]

/** SvelteKit goes by the files in each chunk's list, and inlines those under the threshold. */
function expectOnlyViewInlined(css, chunks) {
  const inlinedFor = (name) =>
    [...chunks.find((chunk) => chunk.type === 'chunk' && chunk.name === name).viteMetadata.importedCss]
      .map((fileName) => css[fileName])
      .filter((text) => text.length < THRESHOLD)
  expect(inlinedFor('index')).toEqual([])
  assertSameDeclarations(APP['view.css'], inlinedFor('view'))
}

describe.each(['vite5', 'vite6', 'vite7', 'vite80', 'vite'])('in %s', (alias) => {
  describe.each(['import', 'link'])('with load: %s', (load) => {
    test("SvelteKit finds stand-ins in its writeBundle and in the build's result", async () => {
      let inHook
      const writeBundle = { sequential: true, handler: (_, bundle) => void (inHook = cssIn(bundle)) }
      const plugins = [svelteKit({ writeBundle }), cssSplitter({ ...LIMIT, load })]
      const { result } = await buildApp(APP, { plugins }, await import(alias))
      expectOnlyViewInlined(inHook, result.output)
      expectOnlyViewInlined(cssIn(result.output), result.output)
    })

    test('every other plugin reads what is on disk', async () => {
      const readings = []
      const reader = (order) => {
        let kept
        return {
          name: `reader-${order}`,
          enforce: order,
          writeBundle: { order, handler: (_, bundle) => void readings.push(cssIn((kept = bundle))) },
          closeBundle: { order, handler: () => void readings.push(cssIn(kept)) },
        }
      }
      const readers = ['pre', undefined, 'post'].map(reader)
      const plugins = [svelteKit({ writeBundle() {} }), cssSplitter({ ...LIMIT, load }), readers]
      const { files } = await buildApp(APP, { plugins }, await import(alias))
      const onDisk = cssOf(files)
      expect(Object.keys(onDisk).length).toBeGreaterThan(5)
      expect(readings).toEqual(Array(6).fill(onDisk))
    })
  })
})

test('in watch mode, SvelteKit finds stand-ins in its generateBundle', async () => {
  let [css, chunks] = []
  const hooks = {
    generateBundle: (_, bundle) => void (css = cssIn(bundle)),
    writeBundle: (_, bundle) => void (chunks = Object.values(bundle)),
  }
  const plugins = [cssSplitter(LIMIT), svelteKit(hooks)]
  const { result: watcher } = await buildApp(APP, { plugins, build: { watch: {} } })
  try {
    await new Promise((resolve, reject) => {
      watcher.on('event', ({ code, error }) => (error ? reject(error) : code === 'END' && resolve(code)))
    })
    expectOnlyViewInlined(css, chunks)
  } finally {
    await watcher.close()
  }
})
