import legacy from '@vitejs/plugin-legacy'
import { describe, expect, test } from 'vitest'
import { makeFolder } from '../../../test/support/folders.ts'
import { frameworkCss } from '../../../test/support/frameworks.ts'
import { trace } from '../../../test/support/trace.ts'
import { APP, buildApp, entryOf, LIMIT, only, sheet } from '../../../test/support/vite-app.ts'
import cssSplitter from '../src/vite.ts'
import { expectSplit, staleNames } from './support.ts'

const styleElements = (code) => code.match(/createElement\([`"']style[`"']\)/g)?.length ?? 0

describe('with @vitejs/plugin-legacy', () => {
  const root = makeFolder({ ...APP, 'main.js': `${APP['main.js']}\n\nconsole.log('the last line')` })
  const build = (...plugins) => buildApp(root, { plugins, build: { sourcemap: true } })
  const old = () => legacy({ targets: ['ie 11'], polyfills: false })

  test.each([
    ['before', () => [cssSplitter(LIMIT), old()]],
    ['after', () => [old(), cssSplitter(LIMIT)]],
  ])('listed %s it, the inlined CSS is split and the JS map stays right', async (_, plugins) => {
    const { files, infos } = await build(...plugins())
    const [main, view] = ['index', 'view'].map((name) => only(files, new RegExp(`${name}-legacy-.*js$`)))
    expect([main, view].map((name) => styleElements(files[name]))).toEqual([3, 2])
    expect(trace(files[main], files[`${main}.map`], 'console.log')).toMatch(/main\.js:4:1$/)
    expectSplit(files, entryOf(files, 'index'), APP['main.css'], 3)
    expect(infos).toContain('✓ split the CSS in assets/view-legacy-[hash].js into 2 parts')
  })

  test('legacy scripts get new names when their CSS is split another way', async () => {
    const builds = [
      await build(old()),
      await build(old(), cssSplitter(LIMIT)),
      await build(old(), cssSplitter({ maxRules: 7 })),
    ]
    expect(staleNames(builds.map(({ files }) => files))).toEqual([])
  })
})

describe('legacy: true', () => {
  const HACKS = '.a { *zoom: 1; color: red\\9; top: 0\\0; background: #000; background: rgba(0, 0, 0, 0.5) }'
  const app = { ...APP, 'main.css': `/* note */\n${HACKS}\n@media (min-width: 600px) { .b { top: 0 } }` }
  const build = (options, config = {}, files = app) =>
    buildApp(files, { plugins: [cssSplitter({ legacy: true, ...options })], ...config })

  test('keeps hacks and fallbacks, and compresses', async () => {
    const { files, warnings } = await build({})
    expect(files[entryOf(files, 'index')]).toBe(
      '.a{*zoom:1;color:red\\9;top:0\\0;background:#000;background:rgba(0,0,0,0.5)}@media (min-width: 600px){.b{top:0}}',
    )
    expect(warnings).toEqual([])
  })

  test('builds Pure, whose star hacks fail a default build', async () => {
    const pure = { ...APP, 'main.css': frameworkCss('Pure 0.6') }
    await expect(buildApp(pure)).rejects.toThrow('lightningcss')
    const { files } = await build({ compress: false }, {}, pure)
    expect(files[entryOf(files, 'index')]).toContain('*display: inline;')
  })

  test("the user's minifier wins, with a warning", async () => {
    const { files, warnings } = await build(
      {},
      { build: { cssMinify: true } },
      { ...APP, 'main.css': '.a{color:#ff0000}' },
    )
    expect(files[entryOf(files, 'index')]).toBe('.a{color:red}')
    expect(warnings).toEqual([expect.stringContaining('build.cssMinify is set')])
  })
})

test('an IIFE build that would add over 31 style elements gets a warning', async () => {
  const app = { 'main.js': "import './main.css'\nconsole.log(1)", 'main.css': sheet('m', 32) }
  const build = {
    cssCodeSplit: true,
    lib: { entry: 'main.js', name: 'lib', fileName: 'lib', formats: ['iife'] },
  }
  const { files, warnings } = await buildApp(app, { plugins: [cssSplitter({ maxSelectors: 1 })], build })
  expect(styleElements(files['lib.iife.js'])).toBe(32)
  expect(warnings).toEqual([expect.stringContaining('can load 32 stylesheets')])
})
