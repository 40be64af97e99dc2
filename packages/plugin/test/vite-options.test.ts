import { describe, expect, test } from 'vitest'
import { makeFolder } from '../../../test/support/folders.ts'
import { frameworkCss, frameworkPath } from '../../../test/support/frameworks.ts'
import { assertWithinLimits, followImports } from '../../../test/support/judge.ts'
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
import cssSplitter from '../src/vite.ts'
import { build, expectSplit } from './support.ts'
import { trace } from '../../../test/support/trace.ts'

const splitSheets = ({ infos }) =>
  infos.flatMap((line) => /^✓ split assets\/([a-z]+)/.exec(line)?.[1] ?? []).sort()

test.each([
  [{ include: 'assets/view-*.css' }, ['view']],
  [{ include: /index-[\w-]{8}\.css$/ }, ['index']],
  [{ exclude: ['**/view-*'] }, ['index']],
  [{ skip: true }, []],
])('%o chooses what is split', async (options, names) => {
  const result = await build(options)
  expect(splitSheets(result)).toEqual(names)
  expect(Object.values(result.files).filter((code) => code.startsWith('@import'))).toHaveLength(names.length)
})

test('a pattern that matches no stylesheet gets a warning, with one that would', async () => {
  const exclude = entryOf((await build({})).files, 'index')
  const { warnings } = await build({ exclude: [exclude, '**/view-*'] })
  expect(warnings).toEqual([
    expect.stringMatching(/exclude: '.*' matches no stylesheet.* as in 'assets\/\w+-\*\.css'/),
  ])
})

test("a source map names the stylesheet without a hash's placeholder", async () => {
  const { files } = await build({ sourceMap: true })
  expect(JSON.parse(files[only(files, /index-1-.*map$/)]).sources).toEqual(['index.css'])
})

test('verbose adds a row for each part', async () => {
  const { infos, files } = await build({ verbose: true, include: '**/view-*' })
  expect(infos.find((line) => line.includes('split')).split('\n')).toEqual([
    `✓ split ${entryOf(files, 'view')} into 2 parts`,
    `  ${only(files, /view-1-/)}  141 B │ selectors: 10 │ rules: 10`,
    `  ${only(files, /view-2-/)}   81 B │ selectors:  5 │ rules:  5`,
  ])
})

test('warnings go through the bundler, with the name that the file got', async () => {
  const app = { ...APP, 'view.css': '.a,.b,.c{top:0}' }
  const { warnings, files } = await build(
    { maxSelectors: 2, maxRules: 0, outputFileNamePattern: 'a.css' },
    {},
    app,
  )
  expect(warnings).toEqual([
    expect.stringContaining('maxRules is 0'),
    expect.stringContaining('outputFileNamePattern has no effect'),
    expect.stringContaining(`${entryOf(files, 'view')}:1:1: This list of 3 selectors`),
  ])
})

test.each([
  [{ laod: 'link' }, 'Did you mean "load"?'],
  [{ fileName: 'a.css' }, 'Unknown option "fileName"'],
  [{ load: 'inline' }, "one of 'import', 'link', 'conditional'"],
  [{ include: [1] }, 'a glob'],
  [{ report: '../report.html' }, 'inside the output folder'],
  [{ maxRules: 'many', skip: true }, 'a whole number'],
  [null, 'must be an object'],
  [[], 'must be an object'],
])('%j is refused at once', (options, cause) => {
  expect(() => cssSplitter(options)).toThrow(cause)
})

test('report pictures every sheet under its final names', async () => {
  const { files } = await build({ report: true, maxSelectors: 20 })
  const report = files['css-splitter-report.html']
  for (const name of Object.keys(files).filter((name) => name.endsWith('.css')))
    expect(report).toContain(name.slice(7))
  expect(report).not.toContain('[hash]')
  expect((await build({ report: 'meta/css.html' })).files).toHaveProperty(['meta/css.html'])
})

test('a date token is one value for all the sheets of a build', async () => {
  const { files } = await build({ cacheTokenType: 'date', cacheTokenValue: 'yyyyMMddHHmmssSSS' })
  const tokens = Object.values(files)
    .join()
    .match(/\.css\?v=\d{17}"/g)
  expect([tokens.length, new Set(tokens).size]).toEqual([5, 1])
})

test('a map in another folder still leads to its sources', async () => {
  const emitter = {
    name: 'emitter',
    generateBundle() {
      const map = { version: 3, sources: ['extra.scss'], names: [], mappings: 'AAAA' }
      const source = `${sheet('e', 11)}\n/*# sourceMappingURL=../maps/extra.map */`
      this.emitFile({ type: 'asset', fileName: 'css/extra.css', source })
      this.emitFile({ type: 'asset', fileName: 'maps/extra.map', source: JSON.stringify(map) })
    },
  }
  const { files } = await buildApp(APP, { plugins: [emitter, cssSplitter(LIMIT)] })
  const [first] = followImports(files, 'css/extra.css')
  expect(trace(files[first], files[`${first}.map`], '.e0')).toBe('../maps/extra.scss:1:1')
  expect(files).not.toHaveProperty(['maps/extra.map'])
})

describe('transform', () => {
  const dropFirstFive = (sheet) => sheet.splice(0, 5)
  const rest = APP['main.css'].split('\n').slice(5).join('')

  test('edits each sheet once, before it is split', async () => {
    const seen = []
    const { files } = await build({
      transform: (sheet, name) => void (seen.push(name), dropFirstFive(sheet)),
    })
    expect(seen.sort()).toEqual(['assets/index-[hash].css', 'assets/view-[hash].css'])
    expectSplit(files, entryOf(files, 'index'), rest, 2)
    expect(files[entryOf(files, 'view')]).toMatch(/^\.v5\{/)
  })

  test('source maps follow the edit', async () => {
    const { files } = await build(
      { transform: dropFirstFive, sourceMap: true },
      { build: { cssMinify: false } },
    )
    for (const [name, text, line] of [
      [only(files, /index-2-.*css$/), '.m17', 18],
      [entryOf(files, 'view'), '.v7', 8],
    ]) {
      expect(files[name]).toContain(`/*# sourceMappingURL=${name.slice(7)}.map */`)
      expect(trace(files[name], files[`${name}.map`], text)).toMatch(new RegExp(`:${line}:1$`))
    }
  })

  test('its error, or a promise, fails the build', async () => {
    await expect(build({ transform: () => JSON.parse('{') })).rejects.toThrow('JSON')
    await expect(build({ transform: async () => {} })).rejects.toThrow('Make it synchronous')
  })
})

describe('real frameworks', () => {
  const appWith = (css) => ({
    'index.html': page('', '<link rel="stylesheet" href="/app.css">'),
    'app.css': css,
  })

  test.each([
    // Vite's minifier rejects one of Semantic UI's selectors, with or without the plugin.
    ['Semantic UI', { css: { lightningcss: { errorRecovery: true } } }, 3],
    ['Tailwind 2', {}, 14],
  ] as const)('%s is split within the default limits', async (name, config, count) => {
    const root = makeFolder(appWith(`@import ${JSON.stringify(frameworkPath(name))};`))
    const plain = (await buildApp(root, config)).files
    const { files } = await buildApp(root, { ...config, plugins: [cssSplitter()] })
    expectSplit(files, entryOf(files, 'index'), plain[entryOf(plain, 'index')], count, {})
  })

  test('with stable boundaries, an edit leaves the other parts of a build alone', async () => {
    const css = frameworkCss('Semantic UI')
    const middle = css.indexOf('\n.ui.menu {')
    const partsOf = async (css) => {
      const plugins = [cssSplitter({ boundaries: 'stable', maxBytes: '50 kB' })]
      const { files } = await buildApp(appWith(css), { plugins, build: { cssMinify: false } })
      const names = followImports(files, stylesheetsOf(files['index.html'])[0].slice(1))
      assertWithinLimits(
        names.map((name) => files[name]),
        { maxBytes: 50_000 },
      )
      return names
    }
    const before = await partsOf(css)
    const after = await partsOf(`${css.slice(0, middle)}\n.new{top:0}\n.newer{left:0}${css.slice(middle)}`)
    expect(before.length).toBeGreaterThan(14)
    expect(after.filter((name) => !before.includes(name))).toHaveLength(1)
  })
})

test.each([
  ['a stray brace', '.a{top:0}}.b{top:0}', 'is not valid'],
  ['an open block', '@media print{.a{top:0}', 'never closed'],
  ['an open comment', '.a{top:0}/* .b{top:0}', 'never closed'],
])('%s in one of many small stylesheets gets its warning', async (_, faulty, cause) => {
  const emitter = {
    name: 'emitter',
    buildStart() {
      for (const [index, source] of ['.a{top:0}', faulty, '/* c */.c{top:0}'].entries())
        this.emitFile({ type: 'asset', fileName: `${index}.css`, source })
    },
  }
  const { warnings } = await buildApp(APP, { plugins: [emitter, cssSplitter()] })
  expect(warnings).toEqual([expect.stringMatching(new RegExp(`1\\.css:1:.*${cause}`))])
})
