// What another plugin made of the output is still true when the build ends.

import { createHash } from 'node:crypto'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { compression } from 'vite-plugin-compression2'
import { sri } from 'vite-plugin-sri3'
import { describe, expect, test } from 'vitest'
import { falseCopiesIn, falseDigestsIn } from '../../../test/support/derived.ts'
import { makeFolder, writeFiles } from '../../../test/support/folders.ts'
import { APP, buildApp, LIMIT, only, sheet } from '../../../test/support/vite-app.ts'
import cssSplitter from '../src/vite.ts'

const CACHE = { preset: 'cache', maxBytes: 120 }
const MAP = { chunkImportMap: true }
const ours = (warnings) => warnings.filter((warning) => !warning.includes('first visit'))
const chunksOf = (bundle) => Object.values(bundle).filter(({ type }) => type === 'chunk')
const scriptsOf = (files) => Object.keys(files).filter((name) => name.endsWith('.js'))

const withScript = (css, script) => ({
  ...APP,
  'main.css': `${css}\n${APP['main.css']}`,
  'main.js': `${script}\n${APP['main.js']}`,
  'view.css': `${css}\n${APP['view.css']}`,
  'view.js': `${script.replace('main.css', 'view.css')}\n${APP['view.js']}`,
})

describe.each(['vite80', 'vite81', 'vite82', 'vite'])(
  'with integrity and compression plugins, in %s',
  (alias) => {
    test.each([
      ['nothing else', APP],
      [
        'the same style inline',
        withScript('.a{background-color:red;top:0}', "document.body.style.cssText = 'background-color:red;'"),
      ],
      ['the same text in an animation', withScript('.l{opacity:0}', 'document.body.animate([{opacity:0}])')],
      ['an ?inline import', withScript('', "import text from './main.css?inline'\nconsole.log(text)")],
    ])('a script with %s has true digests and copies', async (_, app) => {
      const plugins = [cssSplitter(CACHE), sri(), compression({ skipIfLargerOrEqual: false })]
      const config = { plugins, build: { ...MAP, sourcemap: true } }
      const { outDir, files, warnings } = await buildApp(app, config, await import(alias))
      expect(files['index.html']).toContain('integrity')
      expect(files).toHaveProperty(['index.html.gz'])
      expect([...falseDigestsIn(outDir), ...falseCopiesIn(outDir), ...ours(warnings)]).toEqual([])
    })
  },
)

test('a CSS edit renames no script that sets the same style inline', async () => {
  const app = withScript(
    '.a{background-color:red;top:0}',
    "document.body.style.cssText = 'background-color:red;'",
  )
  const root = makeFolder(app)
  const build = () => buildApp(root, { plugins: [cssSplitter(CACHE), sri(), compression()], build: MAP })
  const before = await build()
  writeFiles(root, {
    'main.css': app['main.css'].replace(':3}', ':7}'),
    'view.css': app['view.css'].replace(':3}', ':7}'),
  })
  expect(scriptsOf((await build()).files)).toEqual(scriptsOf(before.files))
})

describe.each([
  ['vite7', {}],
  ['vite', {}],
  ['vite', MAP],
])('in %s with %j', (alias, build) => {
  test.each([CACHE, { ...LIMIT, load: 'link' }])(
    'scripts keep the names that the bundler gave them: %o',
    async (options) => {
      let reference
      const names = {}
      const editsCss = {
        name: 'edits-css',
        buildStart() {
          reference = this.emitFile({ type: 'chunk', id: join(root, 'extra.js') })
        },
        generateBundle(_, bundle) {
          names.before = scriptsOf(bundle).sort()
          bundle[only(bundle, /view-.*css$/)].source += sheet('late', 12)
        },
      }
      const asksName = {
        name: 'asks-name',
        generateBundle: {
          order: 'post',
          handler() {
            names.emitted = this.getFileName(reference)
          },
        },
      }
      const root = makeFolder({ ...APP, 'extra.js': "window.extra = () => import('./view.js')" })
      const plugins = [editsCss, cssSplitter(options), asksName]
      const { files, warnings } = await buildApp(root, { plugins, build }, await import(alias))
      expect(scriptsOf(files)).toEqual(names.before)
      expect(files).toHaveProperty([names.emitted])
      expect(ours(warnings)).toEqual([])
    },
  )
})

describe('a plugin that is listed before ours, and has already', () => {
  const digestOf = (content) => `sha384-${createHash('sha384').update(content).digest('base64')}`
  const earlier = (derive) => ({
    name: 'earlier',
    enforce: 'post',
    generateBundle(_, bundle) {
      const files = Object.values(bundle).filter(({ fileName }) => /\.(css|html)$/.test(fileName))
      for (const [fileName, source] of derive(files)) this.emitFile({ type: 'asset', fileName, source })
    },
  })
  const BUILDS = [
    [CACHE, { cssCodeSplit: false }],
    [LIMIT, { cssCodeSplit: false }],
    [{ ...LIMIT, load: 'conditional' }, {}],
  ]

  test.each(BUILDS)('compressed a page or a stylesheet, has true copies: %o %o', async (options, build) => {
    const compresses = earlier((files) =>
      files.map(({ fileName, source }) => [`${fileName}.gz`, gzipSync(source)]),
    )
    const { outDir, files } = await buildApp(APP, { plugins: [compresses, cssSplitter(options)], build })
    expect(falseCopiesIn(outDir)).toEqual([])
    expect(Object.keys(files).filter((name) => /\.(css|html)$/.test(name) && !files[`${name}.gz`])).toEqual(
      [],
    )
  })

  test.each(BUILDS)('noted their digests, has true digests: %o %o', async (options, build) => {
    const notes = earlier((files) => [
      ['digests.json', JSON.stringify(files.map(({ fileName, source }) => [fileName, digestOf(source)]))],
    ])
    const { files } = await buildApp(APP, { plugins: [notes, cssSplitter(options)], build })
    const noted = JSON.parse(files['digests.json'])
    expect(noted).toEqual(noted.map(([fileName]) => [fileName, digestOf(files[fileName])]))
  })
})

describe('a plugin that copies encoded CSS into a script', () => {
  const copy = (_, bundle) => {
    const css = Object.values(bundle).find(({ fileName }) => /view-.*css$/.test(fileName)).source
    chunksOf(bundle).find(({ name }) => name === 'view').code += `;window.css="${encodeURIComponent(css)}"`
  }
  const intoViteHook = ({ plugins }) => {
    const plugin = plugins.find(({ name }) => name === 'vite:build-import-analysis')
    const own = plugin.generateBundle
    plugin.generateBundle = async function (...args) {
      await own.apply(this, args)
      copy(...args)
    }
  }
  const onDisk = ({ dir }, bundle) => {
    const path = join(dir, only(bundle, /view-.*js$/))
    writeFileSync(path, `${readFileSync(path)};window.css=""`)
  }

  test.each([
    ['first of all', { enforce: 'pre', generateBundle: { order: 'pre', handler: copy } }],
    ['in an ordinary hook', { generateBundle: copy }],
    ['after the pages are written', { enforce: 'post', generateBundle: copy }],
    ["from inside Vite's own hook", { configResolved: intoViteHook }],
    ['last of all', { enforce: 'post', generateBundle: { order: 'post', handler: copy } }],
    ['on disk', { writeBundle: onDisk }],
  ])('%s gets one warning, and the build passes', async (_, hooks) => {
    const plugins = [{ name: 'copies', ...hooks }, cssSplitter(CACHE)]
    const { warnings } = await buildApp(APP, { plugins, build: MAP })
    expect(ours(warnings)).toEqual([
      expect.stringMatching(/Another plugin changed assets\/view-[\w-]+\.js after/),
    ])
  })

  test('gets none without the import map, as the hash then covers the CSS', async () => {
    const { warnings } = await buildApp(APP, {
      plugins: [cssSplitter(CACHE), { name: 'copies', generateBundle: copy }],
    })
    expect(ours(warnings)).toEqual([])
  })
})

describe.each(['renderChunk', 'augmentChunkHash'])('a later Vite that reads importedCss in %s', (hook) => {
  const laterVite = () => {
    const read = new Map()
    return {
      name: 'later-vite',
      enforce: 'post',
      [hook](...args) {
        const { importedCss } = args[hook === 'renderChunk' ? 1 : 0].viteMetadata
        read.set(importedCss, [...importedCss])
      },
      generateBundle() {
        for (const [list, names] of read) {
          list.clear()
          for (const name of names) list.add(name)
        }
      },
    }
  }

  test.each([{}, MAP])('fails the build with the cause: %j', async (build) => {
    await expect(buildApp(APP, { plugins: [cssSplitter(CACHE), laterVite()], build })).rejects.toThrow(
      'reads importedCss at an earlier moment',
    )
  })

  test('loses no CSS where nothing is split', async () => {
    const { files } = await buildApp(APP, {
      plugins: [cssSplitter({ preset: 'cache' }), laterVite()],
      build: MAP,
    })
    expect(files[only(files, /index-.*js$/)]).toMatch(/assets\/view-[\w-]+\.css/)
  })
})

test('the judges of digests and copies can fail', () => {
  const folder = makeFolder({
    'index.html': '<script src="/a.js" integrity="sha384-AAAA"></script>',
    'a.js': '1',
    'a.js.gz': gzipSync('2'),
    'gone.js.gz': gzipSync('2'),
  })
  expect([falseDigestsIn(folder), falseCopiesIn(folder)]).toEqual([['/a.js'], ['a.js.gz', 'gone.js.gz']])
})
