import { join } from 'node:path'
import html from '@rollup/plugin-html'
import { rollup } from 'rollup'
import cssOnly from 'rollup-plugin-css-only'
import { describe, expect, test } from 'vitest'
import { makeFolder, writeFiles } from '../../../test/support/folders.ts'
import { assertSameDeclarations, assertWithinLimits } from '../../../test/support/judge.ts'
import {
  APP,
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
import { cssOf } from './other-plugins.ts'
import { staleNames } from './support.ts'

const build = (options, app = APP, config = {}, vite = undefined) =>
  buildApp(app, { plugins: [options && cssSplitter(options)], ...config }, vite)
const linkedCss = (files) => stylesheetsOf(files['index.html']).map((href) => files[href.slice(1)])
const WHOLE = { ...LIMIT, fallback: 'whole' }

describe("fallback: 'whole'", () => {
  describe.each(['vite5', 'vite6', 'vite7', 'vite'])('in %s', (alias) => {
    test.each([true, false])(
      'leaves each file as it is, and links the parts (cssCodeSplit: %s)',
      async (cssCodeSplit) => {
        const [root, config, vite] = [makeFolder(APP), { build: { cssCodeSplit } }, await import(alias)]
        const plain = (await build(undefined, root, config, vite)).files
        const { files, warnings } = await build(WHOLE, root, config, vite)
        expect(files).toMatchObject(cssOf(plain))
        assertSameDeclarations(linkedCss(plain)[0], linkedCss(files))
        assertWithinLimits(linkedCss(files), LIMIT)
        expect(warnings).toEqual([])
      },
    )
  })

  test('writes no parts that nothing links, and says once which stylesheets stayed whole', async () => {
    const root = makeFolder({
      ...APP,
      'index.html': page(
        '<script type="module" src="/main.js"></script>',
        '<link rel="stylesheet" media="print" href="/view.css">',
      ),
      'main.js': "import url from './main.css?url'\nconsole.log(url)",
    })
    const config = { build: { assetsInlineLimit: 0 } }
    const { files, infos, warnings } = await build(WHOLE, root, config)
    expect(files).toEqual((await build(undefined, root, config)).files)
    expect([warnings, infos.filter((line) => line.includes('split'))]).toEqual([
      [],
      [
        expect.stringMatching(
          /2 stylesheets unsplit:\n.*main-.*imports its URL, as with \?url, and needs all the rules in that one file\n.*view-.*may switch that link on and off$/,
        ),
      ],
    ])
  })

  test("leaves a library's stylesheet alone", async () => {
    const lib = { entry: 'main.js', formats: ['es', 'cjs'], cssFileName: 'style' }
    const { files, infos } = await build(WHOLE, APP, { build: { lib } })
    expect(Object.keys(cssOf(files))).toEqual(['style.css'])
    expect(infos.filter((line) => line.includes('split'))).toHaveLength(1)
  })

  test('gives no name two contents', async () => {
    const root = makeFolder(APP)
    const dropOne = (css) => css.splice(0, 1)
    const builds = []
    for (const options of [
      undefined,
      LIMIT,
      { ...LIMIT, load: 'link' },
      WHOLE,
      { ...WHOLE, maxSelectors: 7 },
      { ...WHOLE, compress: true },
      { ...WHOLE, transform: dropOne },
    ])
      builds.push((await build(options, root)).files)
    writeFiles(root, { 'view.css': sheet('v', 16) })
    builds.push((await build(WHOLE, root)).files)
    expect(staleNames(builds)).toEqual([])
    expect(builds[6][entryOf(builds[6], 'index')]).toMatch(/^\.m1\{.*\.m24\{/)
  })

  test('works in Rollup', async () => {
    const plugins = [cssOnly({ output: 'main.css' }), html({ publicPath: '/' }), rollupSplitter(WHOLE)]
    const input = join(makeFolder({ ...APP, 'main.js': "import './main.css'\nconsole.log(1)" }), 'main.js')
    const { output } = await (await rollup({ input, plugins, logLevel: 'silent' })).generate({})
    const files = Object.fromEntries(output.map((file) => [file.fileName, file.source]))
    expect([files['main.css'].trim(), linkedCss(files).length]).toEqual([APP['main.css'], 3])
  })

  test('has no effect on imports, and says so', async () => {
    const { files, warnings } = await build({ ...WHOLE, load: 'import' })
    expect(linkedCss(files)).toEqual([expect.stringMatching(/^@import/)])
    expect(warnings).toEqual([expect.stringContaining("fallback: 'whole' has no effect")])
  })
})

describe('preset', () => {
  const large = { ...APP, 'main.css': sheet('m', 9000) }

  test("'ie' is legacy, conditional and 4,000 selectors", async () => {
    const root = makeFolder(large)
    const { files } = await build({ preset: 'ie' }, root)
    const spelledOut = (await build({ legacy: true, load: 'conditional', maxSelectors: 4000 }, root)).files
    expect(linkedCss(files)).toEqual(linkedCss(spelledOut))
    expect(files['index.html']).toContain('<!--[if lte IE 9]>')
  })

  test("'cache' with a limit links stable parts within it, and has none of IE's limits", async () => {
    const picture = `.picture{background:url(data:image/png;base64,${'A'.repeat(98_000)})}`
    const css = `${sheet('m', 80_000)}${picture}${sheet('n', 9)}`
    const { files, warnings } = await build(
      { preset: 'cache', maxBytes: '50 kB' },
      { ...APP, 'main.css': css },
    )
    const parts = linkedCss(files)
    expect(parts.length).toBeGreaterThan(31)
    expect(parts.filter(({ length }) => length > 50_000)).toEqual([picture])
    expect(warnings).toEqual([expect.stringMatching(/over maxBytes/)])
    expect(warnings.join()).not.toMatch(/\bIE\b/)
  })

  test('an option that is given wins', async () => {
    const { files } = await build({ preset: 'cache', maxBytes: 200, fallback: 'entry', load: undefined })
    expect(linkedCss(files).length).toBeGreaterThan(1)
    expect(Object.values(files).filter((code) => code.startsWith('@import'))).toHaveLength(2)
  })

  describe("'paint'", () => {
    const run = (query) => `${sheet('a', 5000)}@media ${query}{${sheet('p', 2000)}}`
    const withRun = { ...APP, 'main.css': run('print'), 'view.css': run('print').replaceAll('.', '.v') }

    test("gives a page's long run a link with media, and leaves a lazy stylesheet whole", async () => {
      const { files, warnings } = await build({ preset: 'paint' }, withRun)
      expect(files['index.html'].match(/<link [^>]*>/g).map((tag) => tag.includes('media="print"'))).toEqual([
        false,
        true,
      ])
      expect(files[only(files, /view.*css/)]).toContain('.vp1999')
      expect(warnings).toEqual([])
    })

    test.each([
      ['no run is long enough', large, {}, 'No run of adjacent @media rules'],
      [
        'the only run is for a colour scheme',
        { ...APP, 'main.css': run('(prefers-color-scheme:dark)') },
        {},
        'No run',
      ],
      [
        'a backend writes the links',
        withRun,
        { manifest: true, rollupOptions: { input: 'main.js' } },
        'no HTML page',
      ],
    ])('splits nothing, and says so once, where %s', async (_, app, settings, cause) => {
      const root = makeFolder(app)
      const { files, warnings, infos } = await build({ preset: 'paint' }, root, { build: settings })
      expect(cssOf(files)).toEqual(cssOf((await build(undefined, root, { build: settings })).files))
      expect([...warnings, ...infos.filter((line) => line.includes('split'))]).toEqual([
        expect.stringMatching(new RegExp(`${cause}.*nothing is split`)),
      ])
    })
  })
})
