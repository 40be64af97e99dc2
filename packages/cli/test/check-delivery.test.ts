import { split } from '@css-splitter/core'
import { describe, expect, test } from 'vitest'
import { makeFolder } from '../../../test/support/folders.ts'
import { cli, rules } from './support.ts'

const CSS = `@media screen{${rules(5)}}.last{top:0;left:0;background:url(a.png)}`
const link = (name: string, rest = '') => `<link rel="stylesheet" href="/assets/${name}" ${rest}>`
const linkAll = (names: string[], rest = '') => names.map((name) => link(name, rest)).join('')

describe.each([
  ['numbered', {}],
  ['hashed', { outputPartNamePattern: '{fileName}-{index}-{hash}.css' }],
  ['only hashed', { outputPartNamePattern: '{fileName}-{hash}.css' }],
  ['in a tree, with a token', { maxImports: 2, cacheTokenType: 'custom', cacheTokenValue: '7' }],
])('parts that are %s', (_, options) => {
  const result = split(CSS, { fileName: 'app.css', maxRules: 3, ...options })
  const assets = Object.fromEntries(result.files.map(({ fileName, code }) => [`assets/${fileName}`, code]))
  const parts = result.parts.map(({ fileName }) => fileName)
  const entry = assets['assets/app.css']
  const script = '<script type="module" src="/assets/main.js"></script>'
  const lazy = (...names: string[]) => ({
    'assets/main.js': 'import("./route.js")',
    'assets/route.js': `preload(${JSON.stringify(names.map((name) => `assets/${name}`))})`,
  })

  async function check(head: string, changes = {}) {
    const files = Object.entries({ 'docs/index.html': `<!doctype html>${head}<p>`, ...assets, ...changes })
    const { code, stdout } = await cli(
      makeFolder(Object.fromEntries(files.filter(([, text]) => text !== null))),
      'check . --json',
    )
    const { findings } = JSON.parse(stdout)
    return { code, findings, told: findings.map(({ code, message }) => `${code}: ${message}`).join('\n') }
  }
  const without = { [`assets/${parts[1]}`]: null }

  test.each([
    ['the entry', link('app.css')],
    ['links', linkAll(parts)],
    ['links with media', link(parts[0], 'media="screen"') + linkAll(parts.slice(1))],
    ['preloads and links', linkAll(parts).replaceAll('stylesheet', 'preload') + linkAll(parts)],
    [
      'deferred links',
      `${linkAll(parts, `media=print onload="this.media='all'"`)}<noscript>${linkAll(parts)}</noscript>`,
    ],
    ['critical CSS', `<style>@media screen{.r0{top:0px}}${result.parts[2].code}</style>${linkAll(parts)}`],
    ['an inlined part', `${linkAll(parts.slice(0, 2))}<style>${result.parts[2].code}</style>`],
    [
      'an inlined entry that resolves',
      `<style>${entry.replaceAll('@import "', '@import "/assets/')}</style>`,
    ],
    ['the entry for one medium and links for another', link('app.css') + linkAll(parts, 'media=print')],
    ['the entry twice, as without the split', link('app.css').repeat(2)],
    ['the links twice, as without the split', linkAll(parts).repeat(2)],
    ['every link disabled', linkAll(parts, 'disabled')],
    ['every link for print', linkAll(parts, 'media=print')],
    ['every link in <noscript>', `<noscript>${linkAll(parts)}</noscript>`],
    [
      "a framework's keys beside the addresses",
      `${linkAll(parts)}<script>keys(${JSON.stringify(parts.flatMap((name) => [`css:/assets/${name}`, `/assets/${name}`]))})</script>`,
    ],
    ['a lazy entry', script, lazy('app.css')],
    ['lazy links', script, lazy(...parts)],
    [
      'conditional comments',
      `<!--[if gt IE 9]><!-->${link('whole.css')}<!--<![endif]--><!--[if lte IE 9]>${linkAll(parts)}<![endif]-->`,
      { 'assets/whole.css': CSS + rules(4096) },
    ],
  ])('pass with %s', async (_, head, changes) => {
    expect(await check(head, changes)).toMatchObject({ told: '', code: 0 })
  })

  test.each([
    [
      'an inlined entry',
      `<style>${entry}</style>`,
      {},
      /^missing-sheet: .* is imported by a <style>.*inlining/,
    ],
    [
      'an entry in a script',
      script,
      { 'assets/main.js': `inject(${JSON.stringify(entry)})` },
      /^missing-sheet: This script/,
    ],
    [
      'an entry in a script that writes quotes as codes',
      script,
      { 'assets/main.js': `inject("${entry.replaceAll('"', '\\u0022').replaceAll('\n', '')}")` },
      /^missing-sheet: This script holds an @import of the part "app-/,
    ],
    [
      'an entry in an inline script',
      `<script>inject(\`${entry}\`)</script>`,
      {},
      /^missing-sheet: This script/,
    ],
    [
      'an entry after other rules',
      `<style>a{top:0}${entry}</style>`,
      {},
      /^unloaded-part: .*follows other rules/,
    ],
    [
      'an imported part gone',
      link('app.css'),
      without,
      /^missing-sheet: .* is a part of a split stylesheet.*Publish/,
    ],
    ['a linked part gone', linkAll(parts), without, /^missing-sheet: .* is a part/],
    [
      'a part of a lazy entry gone',
      script,
      { ...lazy('app.css'), ...without },
      /^missing-sheet: .* is a part/,
    ],
    ['a lazy part gone', script, { ...lazy(...parts), ...without }, /^missing-sheet: .* is a part/],
    ['a link gone', linkAll(parts.toSpliced(1, 1)), {}, /^unloaded-part: .*lacks 1 part of 3/],
    ...Object.entries({
      'a media that hides rules': link(parts[1], 'media="(min-width:900px)"'),
      'a media for screens alone': link(parts[1], 'media=screen'),
      'a disabled link': link(parts[1], 'disabled'),
      'a preload alone': link(parts[1], 'as=style').replace('stylesheet', 'preload'),
      'a link in <noscript> alone': `<noscript>${link(parts[1])}</noscript>`,
    }).map(([title, tag]) => [title, link(parts[0]) + tag + link(parts[2]), {}, /^unloaded-part: .*part 2/]),
    [
      'a part missing from <noscript>',
      `${linkAll(parts, 'media=print onload=on(this)')}<noscript>${linkAll(parts.slice(1))}</noscript>`,
      {},
      /^unloaded-part: .*part 1/,
    ],
    [
      'a broken ABOUT.HTM',
      linkAll(parts),
      { 'ABOUT.HTM': linkAll(parts.slice(1)) },
      /^unloaded-part: ABOUT.HTM/,
    ],
    ['lazy links in reverse', script, lazy(...parts.toReversed()), /^parts-out-of-order/],
    ['links in reverse', linkAll(parts.toReversed()), {}, /^parts-out-of-order/],
    [
      'the entry and links',
      link('app.css') + linkAll(parts),
      {},
      /^part-loaded-twice: .*through "\/assets\/app.css".*own link/,
    ],
    ['a link twice', linkAll([...parts, parts[0]]), {}, /^part-loaded-twice/],
    [
      'the stylesheet inlined and linked',
      `<style>${CSS.replace('a.png', '/assets/a.png')}</style>${linkAll(parts)}`,
      {},
      /^part-loaded-twice: .*inlined/,
    ],
    [
      'a part inlined and imported',
      `<style>${result.parts[0].code}</style>${link('app.css')}`,
      {},
      /^part-loaded-twice: .*inlined/,
    ],
  ])('fail with %s', async (_, head, changes, told) => {
    expect(await check(head, changes)).toMatchObject({ told: expect.stringMatching(told), code: 1 })
  })
})

const run = async (head: string, files) => cli(makeFolder({ 'index.html': head, ...files }), 'check .')

test('an entry that a minifier emptied is a finding', async () => {
  const { code, stdout } = await run(link('app-Bx3k.css'), {
    'assets/app-Bx3k.css': '',
    'assets/app-1-0c9f3a7e.css': CSS,
  })
  expect([code, stdout]).toEqual([1, expect.stringContaining('is empty, and nothing loads the part')])
})

test('a stylesheet that only current browsers miss is a finding', async () => {
  const { code, stdout } = await run(`<!--[if gt IE 9]><!-->${link('gone.css')}<!--<![endif]-->`, {})
  expect([code, stdout]).toEqual([1, expect.stringContaining('(current browsers only)')])
})

test('sheets that are not parts may be repeated, chosen from or named in scripts', async () => {
  const head = `${linkAll(['all.css', 'reset.css', 'reset.css'])}${link('theme-2.css')}<script>load("gone.css", '@import "b.css"')</script>`
  const sheets = {
    all: '@import "reset.css";',
    reset: 'a{top:0}',
    skins: '@import "theme-1.css";@import "theme-2.css";',
    'theme-1': CSS,
    'theme-2': CSS,
  }
  const files = Object.fromEntries(Object.entries(sheets).map(([name, css]) => [`assets/${name}.css`, css]))
  expect(await run(head, files)).toMatchObject({ code: 0, stderr: '' })
})

test("an earlier build's entry does not count against the present one", async () => {
  const [first, old, present] = ['app-1-0000000a.css', 'app-2-0000000b.css', 'app-2-0000000c.css']
  const files = {
    'assets/app-old.css': `@import "${first}";@import "${old}";`,
    'assets/app-new.css': `@import "${first}";@import "${present}";`,
    ...Object.fromEntries([first, old, present].map((name) => [`assets/${name}`, CSS])),
  }
  expect((await run(linkAll([first, present]), files)).code).toBe(0)
})

test('two sheets may share a part', async () => {
  const [light, dark, shared] = ['theme-1-0000000a.css', 'theme-1-0000000b.css', 'theme-2-0000000c.css']
  const files = {
    'assets/theme-light.css': `@import "${light}";@import "${shared}";`,
    'assets/theme-dark.css': `@import "${dark}";@import "${shared}";`,
    ...Object.fromEntries([light, dark, shared].map((name) => [`assets/${name}`, CSS])),
  }
  for (const names of [
    ['theme-light.css', 'theme-dark.css'],
    [light, shared, dark, shared],
  ]) {
    expect(await run(linkAll(names), files)).toMatchObject({ code: 0, stderr: '' })
  }
})

test('media parts need their own queries, however those are written', async () => {
  const css = `a{top:0}@media (width>=600px){${rules(2)}}@media print{${rules(2)}}`
  const { files, parts } = split(css, { fileName: 'app.css', media: 1 })
  const assets = Object.fromEntries(files.map(({ fileName, code }) => [`assets/${fileName}`, code]))
  const codeWith = async (...queries) =>
    (
      await run(
        parts.map(({ fileName }, index) => link(fileName, `media="${queries[index]}"`)).join(''),
        assets,
      )
    ).code
  expect(await codeWith('all', '(min-width: 600px)', 'print')).toBe(0)
  expect(await codeWith('', 'print', '(min-width: 600px)')).toBe(1)
})

test('a copy of an entry is found after the entry itself is gone', async () => {
  const script = `<script>inject('@import "app-1.css";@import "app-2.css";')</script>`
  const { code, stdout } = await run(script, { 'assets/app-1.css': CSS, 'assets/app-2.css': CSS })
  expect([code, stdout]).toEqual([1, expect.stringContaining('This script holds an @import')])
})

test('--no-ie asks about delivery alone', async () => {
  const folder = makeFolder({ 'index.html': link('a.css'), 'assets/a.css': rules(4096) })
  expect((await cli(folder, 'check .')).code).toBe(1)
  expect(await cli(folder, 'check . --no-ie')).toMatchObject({
    code: 0,
    stdout: '1 page with every stylesheet delivered.\n',
  })
  expect((await cli(makeFolder({ 'index.html': link('a.css') }), 'check . --no-ie')).code).toBe(1)
})
