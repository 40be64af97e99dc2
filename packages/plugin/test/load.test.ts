import { createHash } from 'node:crypto'
import { join } from 'node:path'
import html from '@rollup/plugin-html'
import { rollup } from 'rollup'
import cssOnly from 'rollup-plugin-css-only'
import { describe, expect, test } from 'vitest'
import { makeFolder } from '../../../test/support/folders.ts'
import { followImports } from '../../../test/support/judge.ts'
import {
  APP,
  asIe9Sees,
  buildApp,
  entryOf,
  LIMIT,
  only,
  page,
  sheet,
  stylesheetsOf,
} from '../../../test/support/vite-app.ts'
import rollupSplitter from '../src/rollup.ts'
import cssSplitter from '../src/vite.ts'
import { build, staleNames } from './support.ts'

const partsOf = (files, name) => followImports(files, entryOf(files, name)).map((part) => `/${part}`)
/** Vite leaves a link as it is, and makes an asset of its sheet, if it has `media`. */
const withHead = (head, css = APP['main.css']) => ({ 'index.html': page('', head), 'main.css': css })
const noInlining = { build: { assetsInlineLimit: 0 } }

async function rollupPage(options, css, attributes = {}) {
  const root = makeFolder({ 'main.js': "import './main.css'\nconsole.log(1)", 'main.css': css })
  const plugins = [
    cssOnly({ name: 'main.css' }),
    html({ publicPath: '/', attributes: { link: attributes } }),
    rollupSplitter(options),
  ]
  const { output } = await (
    await rollup({ input: join(root, 'main.js'), plugins, logLevel: 'silent' })
  ).generate({})
  return Object.fromEntries(output.map((file) => [file.fileName, file.source ?? file.code]))
}

describe('with load unset', () => {
  const nonce = { html: { cspNonce: 'N' } }
  const isolated = {
    base: 'https://cdn.test/',
    preview: { headers: { 'Cross-Origin-Embedder-Policy': 'require-corp' } },
  }

  test('html.cspNonce gives links, and scripts of new names', async () => {
    const root = makeFolder(APP)
    const { files, warnings } = await build({}, nonce, root)
    expect(stylesheetsOf(files['index.html'])).toEqual(partsOf(files, 'index'))
    expect(files['index.html'].match(/<link [^>]*nonce="N"/g)).toHaveLength(3)
    expect(warnings).toEqual([])
    expect(staleNames([files, (await build({}, {}, root)).files])).toEqual([])
  })

  test('what cannot work with a nonce is an error, and what may not is a warning', async () => {
    await expect(build({ load: 'import' }, nonce)).rejects.toThrow('an @import cannot carry a nonce')
    const { warnings } = await build({}, nonce, {
      ...APP,
      'main.js': "import url from './main.css?url'\nconsole.log(url)",
    })
    expect(warnings).toEqual([
      expect.stringMatching(/main-.*is linked as one file, which loads its parts with @import/),
    ])
  })

  test('COEP with a CDN gives links, and a warning for imports', async () => {
    expect(stylesheetsOf((await build({}, isolated)).files['index.html'])).toHaveLength(3)
    expect((await build({ load: 'import' }, isolated)).warnings).toEqual([
      expect.stringContaining('require-corp'),
    ])
    expect(stylesheetsOf((await build({}, { ...isolated, base: '/' })).files['index.html'])).toHaveLength(1)
  })

  test("imports get renderBuiltUrl's query, and the entry's name follows it", async () => {
    const root = makeFolder(APP)
    const signed = (key) => ({
      experimental: { renderBuiltUrl: (name) => `https://cdn.test/${name}?${key}=${name.length}` },
    })
    const { files } = await build({ maxImports: 2 }, signed('a'), root)
    const imports = Object.values(files).flatMap((code) => code.match(/@import .*/g) ?? [])
    expect(imports).toEqual(Array(6).fill(expect.stringMatching(/^@import "\w+-\d-\w+\.css\?a=2\d";$/)))
    const other = (await build({ maxImports: 2 }, signed('b'), root)).files
    expect(staleNames([files, other], (name) => name.endsWith('.css'))).toEqual([])
  })
})

test.each([
  ['new CSSStyleSheet().replaceSync(await (await fetch(url)).text())', 1],
  ["await import(/* @vite-ignore */ url, { with: { type: 'css' } })", 1],
  ["import './other.js'\nconsole.log(url)", 0],
])('?url with %s gives %i warnings', async (use, count) => {
  const app = {
    ...APP,
    'main.js': `import url from './main.css?url'\n${use}`,
    'other.js': 'window.a = new CSSStyleSheet()',
  }
  expect((await build({}, {}, app)).warnings).toEqual(
    Array(count).fill(expect.stringContaining('constructed stylesheet')),
  )
})

test.each([
  'rel="stylesheet" disabled',
  'rel="stylesheet" media="print" onload="this.media=\'all\'"',
  'rel="stylesheet" media="print" class="theme"',
  'rel="alternate stylesheet" title="Dark" media="screen"',
  'rel="stylesheet" media="not all"',
])('<link %s> stays one link', async (attributes) => {
  for (const load of ['link', 'conditional']) {
    const { files } = await build({ load }, noInlining, withHead(`<link ${attributes} href="/main.css">`))
    expect(stylesheetsOf(files['index.html'])).toEqual([`/${entryOf(files, 'main')}`])
  }
})

test.each(['media="(prefers-color-scheme: dark)" data-theme=dark', 'media=screen', 'data-theme=dark'])(
  'with links, <link %s> stays one link',
  async (attributes) => {
    const template = () => `<link rel="stylesheet" ${attributes} href="/assets/main.css">`
    const root = makeFolder({ 'main.js': "import './main.css'\nconsole.log(1)", 'main.css': APP['main.css'] })
    const plugins = [
      cssOnly({ output: 'assets/main.css' }),
      html({ template }),
      rollupSplitter({ ...LIMIT, load: 'link' }),
    ]
    const { output } = await (
      await rollup({ input: join(root, 'main.js'), plugins, logLevel: 'silent' })
    ).generate({})
    expect(output.find(({ fileName }) => fileName === 'index.html').source).toBe(template())
  },
)

test("legacy counts the sheets in conditional comments toward IE's 31", async () => {
  const head =
    '<!--[if lt IE 10]><style>a{top:0}</style><style>b{top:0}</style><![endif]--><script type="module">import "./main.css"</script>'
  const counts = []
  for (const parts of [29, 30]) {
    const { files } = await build({ load: 'link', legacy: true }, {}, withHead(head, sheet('m', parts * 10)))
    counts.push(stylesheetsOf(files['index.html']).length)
  }
  expect(counts).toEqual([29, 1])
})

describe('media', () => {
  const CSS = `${sheet('a', 2)}@media print{${sheet('p', 9)}}${sheet('b', 2)}@media (width>700px){${sheet('w', 9)}}`
  const options = { maxSelectors: 99, media: 100 }
  const app = { ...APP, 'main.css': CSS, 'view.css': CSS.replaceAll('.', '.v') }
  const mediaOf = (text) => text.match(/<link [^>]*>/g).map((tag) => /media="([^"]*)"/.exec(tag)?.[1])
  const EXPECTED = [undefined, 'print', undefined, '(width&gt;700px)']

  test.each([true, false])('is on the links of a page (cssCodeSplit: %s)', async (cssCodeSplit) => {
    const { files, warnings } = await build(options, { build: { cssCodeSplit, cssMinify: false } }, app)
    expect(mediaOf(files['index.html']).slice(0, 4)).toEqual(EXPECTED)
    expect(warnings).toEqual([])
  })

  test('is on the links of a Rollup page, unless they have their own', async () => {
    expect(mediaOf((await rollupPage(options, CSS))['index.html'])).toEqual(EXPECTED)
    expect(mediaOf((await rollupPage(options, CSS, { media: 'screen' }))['index.html'])).toEqual(['screen'])
  })

  test('is on the link to a sheet that is one run', async () => {
    const { files } = await build(options, {}, { ...APP, 'main.css': `@media print{${sheet('p', 9)}}` })
    expect(mediaOf(files['index.html'])).toEqual(['print'])
  })

  test("is never on an import, and load: 'import' wins", async () => {
    const { files, warnings } = await build({ ...options, load: 'import' }, {}, app)
    expect(mediaOf(files['index.html'])).toEqual([undefined])
    expect(followImports(files, entryOf(files, 'index'))).toHaveLength(4)
    expect(warnings).toEqual([])
  })

  test('stays off the link for a colour scheme, which theme switchers turn off', async () => {
    const css = `${CSS}@media (prefers-color-scheme:dark){${sheet('d', 9)}}`
    const { files } = await build(options, { build: { cssMinify: false } }, { ...APP, 'main.css': css })
    expect(mediaOf(files['index.html'])).toEqual([...EXPECTED, undefined])
  })

  test('gets one warning if it finds no run', async () => {
    expect((await build({ media: true })).warnings).toEqual([
      expect.stringContaining('No run of adjacent @media'),
    ])
  })

  test('gets one warning where a backend writes the links', async () => {
    const lib = { entry: 'main.js', formats: ['es', 'cjs'], cssFileName: 'style' }
    const { warnings } = await build(options, { build: { lib } }, app)
    expect(warnings).toEqual([expect.stringContaining('no link gets a media attribute')])
  })
})

describe("load: 'conditional'", () => {
  const load = 'conditional'
  const viewsOf = (text) => ({
    modern: stylesheetsOf(text.replace(/<!--(?:>|[^]*?-->)/g, '')),
    ie: stylesheetsOf(asIe9Sees(text)),
  })

  test.each([true, false])(
    'gives IE the parts, and others the bytes of a plain build (cssCodeSplit: %s)',
    async (cssCodeSplit) => {
      const root = makeFolder(APP)
      const config = { build: { cssCodeSplit, manifest: true } }
      const name = cssCodeSplit ? 'index' : 'style'
      const plain = (await buildApp(root, config)).files
      const { files, warnings } = await build({ load }, config, root)
      const whole = only(files, /-whole-/)
      expect(viewsOf(files['index.html'])).toEqual({ modern: [`/${whole}`], ie: partsOf(files, name) })
      expect(files[whole]).toBe(plain[entryOf(plain, name)].replace('/*$vite$:1*/', ''))
      expect(files['.vite/manifest.json'].match(/assets\/.*\.css/g)).toEqual(
        expect.arrayContaining(
          cssCodeSplit ? [entryOf(files, name), entryOf(files, 'view')] : [entryOf(files, name)],
        ),
      )
      expect(warnings).toEqual([])
    },
  )

  test('works in Rollup, and renews an earlier integrity for each file', async () => {
    const files = await rollupPage({ ...LIMIT, load }, APP['main.css'], {
      integrity: 'sha256-old',
      'data-note': 'a --> b',
    })
    const { modern, ie } = viewsOf(files['index.html'].replace('a --> b', ''))
    expect(ie).toEqual(partsOf(files, 'main'))
    expect(modern.map((href) => files[href.slice(1)].trim())).toEqual([APP['main.css']])
    const hashes = [...modern, ...ie].map(
      (href) => `sha256-${createHash('sha256').update(files[href.slice(1)]).digest('base64')}`,
    )
    expect(files['index.html'].match(/sha256-[^"]*/g)).toEqual(hashes)
  })

  test('gives no name two contents, and runs transform once for a sheet', async () => {
    const root = makeFolder(APP)
    let calls = 0
    const drop = (count) => (css) => void (calls++, css.splice(0, count))
    const builds = []
    for (const options of [
      { load: 'link' },
      {},
      { compress: true },
      { sourceMap: true },
      { transform: drop(1) },
      { transform: drop(2) },
    ])
      builds.push((await build({ load, ...options }, {}, root)).files)
    expect(staleNames(builds)).toEqual([])
    expect(builds[5][only(builds[5], /-whole-/)]).toMatch(/^\.m2\{/)
    expect(calls).toBe(4)
  })

  test('gives IE the entry where parts would pass 31 sheets', async () => {
    const { files, warnings } = await build({ load }, {}, { ...APP, 'main.css': sheet('m', 310) })
    expect(viewsOf(files['index.html']).ie).toEqual([`/${entryOf(files, 'index')}`])
    expect(warnings).toEqual([])
  })

  test('nests no conditional comments', async () => {
    const link = '<link rel="stylesheet" media="screen" href="/main.css">'
    const { files } = await build({ load }, noInlining, withHead(`<!--[if !IE]><!-->${link}<!--<![endif]-->`))
    expect(stylesheetsOf(files['index.html'])).toEqual([`/${only(files, /-whole-/)}`])
    const some = (
      await build({ load }, noInlining, withHead(`<!--[if gt IE 8]><!-->${link}<!--<![endif]-->`))
    ).files
    expect(stylesheetsOf(some['index.html'])).toEqual([`/${entryOf(some, 'main')}`])
  })

  test('fails the build if a later plugin strips the comments', async () => {
    const strip = {
      name: 'strip',
      generateBundle: {
        order: 'post',
        handler(_, { 'index.html': file }) {
          file.source = file.source.replace(/<!--(?:>|[^]*?-->)/g, '')
        },
      },
    }
    await expect(buildApp(APP, { plugins: [cssSplitter({ ...LIMIT, load }), strip] })).rejects.toThrow(
      'keep conditional comments',
    )
  })

  test('warns where there is no page', async () => {
    const { warnings } = await build(
      { load },
      { build: { lib: { entry: 'main.js', formats: ['es'], cssFileName: 'style' } } },
    )
    expect(warnings).toEqual([expect.stringContaining("load: 'conditional' has no effect")])
  })
})

test('a warning about the set-up comes once, however many outputs Rollup writes', async () => {
  const root = makeFolder({ 'main.css': sheet('main', 30), 'main.js': "import './main.css'\nconsole.log(1)" })
  const codes = []
  const bundle = await rollup({
    input: join(root, 'main.js'),
    plugins: [cssOnly({ output: 'main.css' }), rollupSplitter({ ...LIMIT, load: 'conditional' })],
    logLevel: 'warn',
    onwarn: ({ pluginCode }) => codes.push(pluginCode),
  })
  for (const format of ['es', 'cjs'] as const) await bundle.generate({ format })
  expect(codes).toEqual(['conditional-unused'])
})
