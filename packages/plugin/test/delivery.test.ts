import { join } from 'node:path'
import { brotliCompressSync, gzipSync } from 'node:zlib'
import html from '@rollup/plugin-html'
import { rollup } from 'rollup'
import cssOnly from 'rollup-plugin-css-only'
import { describe, expect, test } from 'vitest'
import { makeFolder, readFolder, writeFiles } from '../../../test/support/folders.ts'
import { APP, buildApp, LIMIT, page, sheet } from '../../../test/support/vite-app.ts'
import rollupSplitter from '../src/rollup.ts'
import cssSplitter from '../src/vite.ts'
import {
  addToHead,
  all,
  build,
  compress,
  cssNames,
  dropImports,
  eachSheet,
  editing,
  ENTRY,
  grow,
  inline,
  intoScript,
  joined,
  LINK,
  minify,
  NAMES,
  OPTIONS,
  PARTS,
  remove,
  rename,
  replaceIn,
  revise,
  root,
  swap,
} from './other-plugins.ts'

const BREAKING = [
  ['inlines the entry in the page', 'import', inline(), 'copied into index.html'],
  [
    'minifies the entry as it inlines it',
    'import',
    inline((css) => css.replace(/"(.*)"/g, 'url($1)')),
    'copied into index.html',
  ],
  ['inlines it and deletes all CSS', 'import', all(inline(), remove(/\.css$/)), 'copied into index.html'],
  [
    'inlines it as a data: address',
    'import',
    (files) => replaceIn('index.html', `/${ENTRY}`, `data:text/css;base64,${btoa(files[ENTRY])}`)(files),
    'copied into index.html',
  ],
  [
    'inlines it in a script',
    'import',
    intoScript((files) => JSON.stringify(files[ENTRY])),
    'copied into index.js',
  ],
  [
    'inlines it in a script, with a line end after each @import',
    'import',
    intoScript((files) => JSON.stringify(files[ENTRY].replaceAll('@import ', '@import\n'))),
    'copied into index.js',
  ],
  [
    'copies a page, and inlines the entry in a script of the copy alone',
    'link',
    (files) =>
      void (files['other.html'] = `${files['index.html']}<script>add('@import"index-1.css"')</script>`),
    'copied into other.html',
  ],
  [
    'copies a page, and comments a link out in the copy alone',
    'link',
    (files) =>
      void (files['other.html'] = files['index.html'].replace(/<link[^>]*index-2[^>]*>/, '<!--$&-->')),
    'other.html no longer loads part 2',
  ],
  [
    'copies a page, and puts a link in a template in the copy alone',
    'link',
    (files) =>
      void (files['other.html'] = files['index.html'].replace(
        /<link[^>]*index-2[^>]*>/,
        '<template>$&</template>',
      )),
    'other.html no longer loads part 2',
  ],
  [
    "inlines it in a page's script",
    'import',
    addToHead((files) => `<script>add(${JSON.stringify(files[ENTRY])})</script>`),
    'copied into index.html',
  ],
  [
    'inlines parts in reverse',
    'link',
    all(swap('index.html', 'index-1', 'index-3'), inline(), remove(/index.*css/)),
    'in the order 3, 2, 1',
  ],
  ['deletes an imported part', 'import', remove(/index-2/), 'loads assets/index-2.css, which is no longer'],
  ['deletes a linked part', 'link', remove(/index-2/), 'index.html loads assets/index-2.css'],
  ['deletes a preloaded part', 'link', remove(/view-2/), 'index.js loads assets/view-2.css'],
  ['deletes the linked entry', 'import', remove(/index\.css/), 'index.html loads assets/index.css'],
  ['deletes a lazy sheet', 'import', remove(/view.*css/), 'index.js loads assets/view.css'],
  ['drops a link', 'link', replaceIn('index.html', /<link[^>]*index-3[^>]*>/, ''), 'no longer loads part 3'],
  ['drops an import', 'import', replaceIn(ENTRY, '@import "index-2.css";', ''), 'no longer loads part 2'],
  ['renames parts alone', 'import', rename(/-\d/, revise, { follow: false }), 'no longer in the output'],
  [
    'moves the entry',
    'import',
    rename(/index\.css/, () => 'css/index.css'),
    'css/index.css imports "index-1.css"',
  ],
  [
    'copies the entry away',
    'import',
    (files) => (files['app.css'] = files[ENTRY]),
    'app.css imports "index-1.css"',
  ],
  ['reorders imports', 'import', swap(ENTRY, 'index-1', 'index-2'), 'in the order 2, 1, 3'],
  ['reorders links', 'link', swap('index.html', 'index-2', 'index-3'), 'in the order 1, 3, 2'],
  [
    'reorders preloads',
    'link',
    swap('index.js', 'view-1', 'view-2'),
    'index.js loads its 2 parts in the order 2, 1',
  ],
  [
    'reorders a manifest',
    'link',
    swap('.vite/manifest.json', 'view-1', 'view-2'),
    'manifest.json loads its 2 parts',
  ],
  [
    'renames and reorders',
    'import',
    all(swap(ENTRY, 'index-1', 'index-2'), rename(/./, revise)),
    'in the order 2, 1, 3',
  ],
  [
    'swaps the text of two parts',
    'import',
    (files) => ([files[PARTS[0]], files[PARTS[1]]] = [files[PARTS[1]], files[PARTS[0]]]),
    'in the order 2, 1, 3',
  ],
  ['repeats each link', 'link', replaceIn('index.html', LINK, '$&$&'), 'in the order 1, 1, 2'],
  ['links every CSS file', 'link', addToHead(() => `<link rel="stylesheet" href="/${ENTRY}">`), 'twice'],
  [
    'imports every CSS file',
    'import',
    (files) => (files['index.js'] += [ENTRY, ...PARTS].map((name) => `;import "./${name}"`).join('')),
    'twice',
  ],
  ['empties the entry', 'import', dropImports, 'no longer imports its parts'],
  [
    'puts a rule before the imports',
    'import',
    replaceIn(ENTRY, /^/, 'a{top:0}'),
    'has a rule before the imports',
  ],
  [
    'joins the parts in the entry',
    'import',
    (files) => (files[ENTRY] = joined(files)),
    'joined again in assets/index.css, which has 25 selectors',
  ],
  [
    'joins and minifies them',
    'import',
    all((files) => (files[ENTRY] = joined(files)), remove(/index-/), minify),
    'joined again',
  ],
  [
    'joins them in one <style>',
    'link',
    all(
      replaceIn('index.html', LINK, ''),
      addToHead((files) => `<style>${joined(files)}</style>`),
    ),
    'joined again in a <style> in index.html',
  ],
  [
    'joins them in a script',
    'link',
    all(
      intoScript((files) => JSON.stringify(joined(files))),
      replaceIn('index.html', LINK, ''),
      remove(/index.*css/),
    ),
    'joined again in index.js',
  ],
  [
    'deletes the entry and its link',
    'import',
    all(replaceIn('index.html', LINK, ''), remove(/index\.css|manifest/)),
    'nothing loads its parts',
  ],
  ['grows a part', 'import', grow, 'assets/index-1.css, which now has 11 selectors, over maxSelectors (10)'],
  ['grows and renames a part', 'link', all(grow, rename(/./, revise)), 'which now has 11 selectors'],
  [
    'empties the entry and compresses',
    'import',
    all(dropImports, compress('.gz', gzipSync)),
    'no longer imports',
  ],
]

const HARMLESS = [
  ['minifies, and keeps the imports', 'import', minify],
  ['adds a banner', 'import', eachSheet((css) => `/* banner */${css}`)],
  ['empties the unused entries', 'link', dropImports],
  ['removes the unused entries', 'link', remove(/(index|view)\.css/)],
  ['purges rules', 'import', eachSheet((css) => css.replace(/\.m1\d\{.*?\}/g, ''))],
  [
    'purges a part, and drops its import',
    'import',
    all(replaceIn(PARTS[1], /.*/s, ''), replaceIn(ENTRY, '@import "index-2.css";', '')),
  ],
  ['renames all, and follows the names', 'import', rename(/./, revise)],
  ['renames and minifies all', 'link', all(rename(/./, revise), minify)],
  ['renames all, and changes one', 'import', all(replaceIn(PARTS[1], '}', ';}'), rename(/./, revise))],
  ['moves all to another folder', 'import', rename(/./, (name) => name.replace('assets', 'css'))],
  ['inlines each part', 'link', all(inline(), remove(/index.*css/))],
  [
    'inlines and minifies the last part',
    'link',
    all(minify, (files) =>
      replaceIn(
        'index.html',
        /<link[^>]*index-3[^>]*>/,
        `<style>${files[PARTS[2]].replaceAll(';', '')} </style>`,
      )(files),
    ),
  ],
  [
    'inlines the entry, and mends its imports',
    'import',
    all(
      inline((css) => css.replaceAll('"index', '"/assets/index')),
      remove(/index\.css/),
    ),
  ],
  [
    'moves each part into a script',
    'link',
    all(
      intoScript((files) => JSON.stringify(PARTS.map((name) => files[name]))),
      replaceIn('index.html', LINK, ''),
      remove(/index.*css/),
    ),
  ],
  [
    'links the parts by a template of its own, and removes the entry',
    'import',
    all(
      replaceIn('index.html', LINK, ''),
      remove(/index\.css|manifest/),
      (files) => (files['head.php'] = PARTS.map((name) => `<link href="${name}">`).join('')),
    ),
  ],
  ['adds compressed copies', 'import', (files) => (files[`${ENTRY}.gz`] = gzipSync(files[ENTRY]))],
  ['leaves only gzip files', 'import', compress('.gz', gzipSync)],
  ['leaves only Brotli files', 'link', compress('.br', brotliCompressSync)],
  ['compresses in place', 'import', eachSheet(gzipSync)],
  ['compresses in an unknown format', 'import', eachSheet(() => Buffer.from([0x28, 0xb5, 0x2f, 0xfd]))],
  [
    'inlines critical CSS, and defers the links',
    'link',
    all(
      replaceIn(
        'index.html',
        LINK,
        `<link rel="preload" as="style" href="/$1" onload="this.rel='stylesheet'"><noscript>$&</noscript>`,
      ),
      addToHead((files) => `<style>${files[PARTS[0]]}</style>`),
    ),
  ],
  [
    'defers links by media',
    'link',
    replaceIn(
      'index.html',
      LINK,
      `<link rel="stylesheet" href="/$1" media="print" onload="this.media='all'"><noscript>$&</noscript>`,
    ),
  ],
  [
    'prefetches every file',
    'import',
    addToHead((files) =>
      cssNames(files)
        .reverse()
        .map((name) => `<link rel="prefetch" href="/${name}">`)
        .join(''),
    ),
  ],
  [
    'lists every file for a cache',
    'link',
    (files) => (files['sw.js'] = `cache(${JSON.stringify(cssNames(files).reverse())})`),
  ],
  ['takes the sheet out of the page', 'import', all(replaceIn('index.html', LINK, ''), remove(/index.*css/))],
]

describe('a later plugin that', () => {
  test.each(BREAKING)('%s fails the build', async (_, load, edit, cause) => {
    await expect(build(load, editing(edit), { manifest: true })).rejects.toThrow(cause)
  })

  test.each(HARMLESS)('%s passes', async (_, load, edit) => {
    expect((await build(load, editing(edit), { manifest: true })).warnings).toEqual([])
  })

  test('copies the entry as critical CSS, and keeps its link, gets one warning', async () => {
    const { warnings } = await build(
      'import',
      editing(addToHead((files) => `<style>${files[ENTRY]}</style>`)),
    )
    expect(warnings).toEqual([expect.stringContaining('only costs failed requests')])
  })

  test('adds an oversized sheet gets a warning, as does one that grows a part under oversized: warn', async () => {
    const edit = all(grow, (files) => (files['late.css'] = sheet('l', 11)))
    const { warnings } = await build('import', editing(edit), { options: { oversized: 'warn' } })
    expect(warnings).toEqual([
      expect.stringContaining('assets/index-1.css: This stylesheet has 11 selectors'),
      expect.stringContaining('late.css: This stylesheet has 11 selectors'),
    ])
  })

  test('puts another sheet between two parts fails the build', async () => {
    const app = { ...APP, 'view.css': '.v{top:0}' }
    const edit = replaceIn('index.html', LINK, '$&<link rel="stylesheet" href="/assets/view.css">')
    await expect(build('link', editing(edit), { app })).rejects.toThrow(
      'with another stylesheet between them',
    )
  })

  test('uploads all CSS to a CDN, and deletes it, passes', async () => {
    const plugins = [cssSplitter(LIMIT), editing(remove(/\.css$/), 'closeBundle')]
    const { files } = await buildApp(root, { base: 'https://cdn.test/', plugins })
    expect(cssNames(files)).toEqual([])
  })

  test.each([/\.css$/, /-\d\.css$/])("discards a server build's %s passes", async (pattern) => {
    const app = { ...APP, 'main.js': "import url from './main.css?url'\nconsole.log(url)" }
    const { files } = await build('import', editing(remove(pattern)), {
      app,
      ssr: 'main.js',
      ssrEmitAssets: true,
    })
    expect(Object.keys(files)).not.toContain('assets/main-1.css')
  })

  test("inlines the entry in a server's script, and deletes it, fails the build", async () => {
    const app = { ...APP, 'index.js': "import './main.css'\nconsole.log(1)" }
    const edit = all(
      intoScript((files) => JSON.stringify(files[ENTRY])),
      remove(/index\.css/),
    )
    await expect(
      build('import', editing(edit), { app, ssr: 'index.js', ssrEmitAssets: true }),
    ).rejects.toThrow('copied into index.js')
  })

  test("breaks a library's entry, a worker's sheet or an inner file of imports fails the build", async () => {
    const lib = { entry: 'main.js', formats: ['es'], cssFileName: 'index' }
    await expect(build('link', editing(dropImports), { lib })).rejects.toThrow('no longer imports')
    const options = { maxImports: 2 }
    await expect(build('import', editing(replaceIn(PARTS[0], /.*/s, '')), { options })).rejects.toThrow(
      'no longer loads part 1',
    )
    const app = {
      'index.html': page('<script type="module">new Worker(new URL("./work.js", import.meta.url))</script>'),
      'work.js': "import url from './work.css?url'\npostMessage(url)",
      'work.css': sheet('w', 25),
    }
    for (const gone of [/work-2\.css/, /work-\w{8}\.css/])
      await expect(build('import', editing(remove(gone)), { app })).rejects.toThrow('no longer in the output')
  })
})

const MOMENTS = [
  ['generateBundle', false],
  ['generateBundle', true],
  ['writeBundle', true],
  ['closeBundle', true],
]
const MESSAGE =
  /index\.css: The stylesheet was split, but is not delivered\. .* no longer imports its parts.* use load: 'link'/

describe.each(['vite5', 'vite6', 'vite7', 'vite'])('%s', (alias) => {
  test.each(MOMENTS)('is checked after %s (write: %s)', async (hook, write) => {
    const vite = await import(alias)
    await expect(build('import', editing(dropImports, hook), { write, vite })).rejects.toThrow(MESSAGE)
    expect((await build('import', editing(minify, hook), { write, vite })).warnings).toEqual([])
  })
})

describe('Rollup', () => {
  async function run(other, { write = true, isOutputPlugin = false, load = 'import' } = {}) {
    const splitter = rollupSplitter({ ...OPTIONS, load })
    const plugins = [cssOnly({ name: 'index.css' }), html(), !isOutputPlugin && splitter, other]
    const bundle = await rollup({ input: join(root, 'main.js'), plugins, logLevel: 'silent' })
    const output = { ...NAMES, dir: makeFolder(), plugins: [isOutputPlugin && splitter] }
    const result = await (write ? bundle.write(output) : bundle.generate(output))
    await bundle.close()
    return result.output.map(({ fileName }) => fileName)
  }

  test.each(MOMENTS)('is checked after %s (write: %s)', async (hook, write) => {
    await expect(run(editing(dropImports, hook), { write })).rejects.toThrow(MESSAGE)
    expect(await run(editing(minify, hook), { write })).toContain(PARTS[0])
  })

  test('is checked when the plugin is among output.plugins', async () => {
    await expect(run(editing(dropImports, 'writeBundle'), { isOutputPlugin: true })).rejects.toThrow(MESSAGE)
  })

  describe.each([false, true])('beside another writer (among output.plugins: %s)', (isOutputPlugin) => {
    /** Leaves the folder as `begin` has it until the check has looked once, and then writes what `end` gives. */
    function otherWriter(begin, end) {
      return {
        name: 'other',
        writeBundle({ dir }) {
          const files = readFolder(dir)
          writeFiles(dir, begin(files))
          setImmediate(() => writeFiles(dir, end(files)))
        },
      }
    }
    const copyEntry = (files) => ({ [`cjs/${ENTRY}`]: files[ENTRY] })
    const copyAll = (files) => Object.fromEntries(cssNames(files).map((name) => [`cjs/${name}`, files[name]]))
    const emptyEntry = () => ({ [ENTRY]: '' })

    test.each([
      ['has written its entry, and not yet its parts', copyEntry, copyAll],
      ['has opened the same entry, and not yet filled it', emptyEntry, (files) => files],
    ])('passes if that %s', async (_, begin, end) => {
      expect(await run(otherWriter(begin, end), { isOutputPlugin })).toContain(ENTRY)
    })

    test('fails if the fault is still there when that has ended', async () => {
      await expect(run(otherWriter(emptyEntry, copyAll), { isOutputPlugin })).rejects.toThrow(MESSAGE)
    })
  })

  test('passes when the unused entry is removed', async () => {
    expect(await run(editing(remove(/index\.css/)), { load: 'link' })).not.toContain(ENTRY)
  })
})
