import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { describe, expect, test } from 'vitest'
import { makeFolder } from '../../../test/support/folders.ts'
import { buildPlayground } from '../../../test/support/playground.ts'
import { cli } from './support.ts'

const times = (count: number, render: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => render(index)).join('\n')
const filler = (count: number) => times(count, (index) => `.f${index}{top:0}`)
const link = (href: string) => `<link rel="stylesheet" href="${href}">`
const page = (head: string, body = '<p class="a">') => `<!doctype html>\n${head}\n${body}`

async function check(files, args = '.') {
  const { code, stdout } = await cli(makeFolder(files), `check ${args} --json`)
  const result = JSON.parse(stdout)
  const places = (list = []) => list.map(({ code, fileName, line }) => `${code} ${fileName}:${line}`)
  const lost = result.pages?.flatMap(({ losses }) =>
    losses.flatMap(({ element, rules }) =>
      rules.map(({ properties, fileName, line }) => `${element} ${properties} ${fileName}:${line}`),
    ),
  )
  return { code, result, findings: places(result.findings), warnings: places(result.warnings), lost }
}

const FINE = { code: 0, findings: [], lost: [] }

describe('limits', () => {
  test('4,095 selectors pass, and the next is lost', async () => {
    const site = (count) => ({
      'index.html': page(link('a.css')),
      'a.css': `${filler(count)}\n.a{color:red;margin:0}`,
    })
    expect(await check(site(4094))).toMatchObject(FINE)
    expect(await check(site(4095))).toMatchObject({
      code: 1,
      findings: ['too-many-selectors a.css:4096'],
      lost: ['p.a color,margin a.css:4096'],
    })
  })

  test('a stylesheet in <noscript> is checked', async () => {
    const site = { 'index.html': page(`<noscript>${link('a.css')}</noscript>`), 'a.css': filler(4096) }
    expect((await check(site)).findings).toEqual(['too-many-selectors a.css:4096'])
  })

  test.each(['dist', 'dist/index.html'])('".." stops at the root in "check %s"', async (operand) => {
    const index = { 'dist/index.html': page(link('../a.css')) }
    expect(await check({ ...index, 'dist/a.css': '' }, operand)).toMatchObject(FINE)
    expect((await check({ ...index, 'a.css': '' }, operand)).findings).toEqual([
      'missing-sheet dist/index.html:2',
    ])
  })

  test('no address reads a file outside the root', async () => {
    const folder = makeFolder({ 'outside.css': `p{top:7px}${filler(4096)}`, 'dist/a.txt': '' })
    const outside = pathToFileURL(join(folder, 'outside.css')).href
    const heads = [
      ...[outside, '../outside.css', '%2e%2e/outside.css', '..\\outside.css', 'file:../outside.css'].map(
        link,
      ),
      `<style>@import "${outside}";</style>`,
      `<base href="${outside}">${link('outside.css')}`,
    ]
    for (const head of heads) {
      writeFileSync(join(folder, 'dist/index.html'), page(head))
      for (const operand of ['dist', 'dist/index.html']) {
        const { stdout } = await cli(folder, `check ${operand} --json`)
        expect(JSON.parse(stdout).findings, head).toMatchObject([{ code: 'missing-sheet' }])
      }
      const { stdout } = await cli(folder, 'explain dist/index.html p top --json')
      expect(JSON.parse(stdout), head).toMatchObject({
        elements: [{ values: { top: 'auto' } }],
        warnings: [{ code: 'missing-sheet' }],
      })
    }
  })

  test('a list is cut at the selector, also in <style>', async () => {
    const { findings, lost } = await check({
      'index.html': page(`<style>${filler(4094)}\n.a,.b{top:1px}</style>`, '<p class="a"><p class="b">'),
    })
    expect([findings, lost]).toEqual([['too-many-selectors index.html:4096'], ['p.b top index.html:4096']])
  })

  test('31 stylesheets pass, whatever their kind or medium', async () => {
    const site = (count) => ({
      'index.html': page(`${times(count, () => '<style media="print"></style>')}\n${link('a.css')}`),
      'a.css': '@import "b.css";',
      'b.css': '.a{top:0}',
    })
    expect(await check(site(30))).toMatchObject(FINE)
    expect(await check(site(31))).toMatchObject({
      code: 1,
      findings: ['too-many-sheets index.html:33'],
      lost: ['p.a top b.css:1'],
    })
  })

  test('31 imports pass', async () => {
    const site = (count) => ({
      'index.html': page(link('a.css')),
      'a.css': `${times(count, () => '@import "e.css";')}\n@import "b.css";\n.a{left:0}`,
      'e.css': '',
      'b.css': '.a{top:0}',
    })
    expect(await check(site(30))).toMatchObject(FINE)
    expect(await check(site(31))).toMatchObject({
      code: 1,
      findings: ['too-many-imports a.css:32'],
      lost: ['p.a top b.css:1'],
    })
  })

  test('three levels of imports pass, four are in doubt, and five are lost', async () => {
    const site = (depth) => ({
      'index.html': page(link('0.css')),
      ...Object.fromEntries(
        Array.from({ length: depth }, (_, level) => [`${level}.css`, `@import "${level + 1}.css";`]),
      ),
      [`${depth}.css`]: '.a{top:0}',
    })
    expect(await check(site(3))).toMatchObject({ ...FINE, warnings: [] })
    expect(await check(site(4))).toMatchObject({ ...FINE, warnings: ['import-depth 3.css:1'] })
    expect(await check(site(6))).toMatchObject({
      code: 1,
      findings: ['imports-too-deep 4.css:1'],
      lost: ['p.a top 6.css:1'],
    })
  })

  test('a missing sheet is a finding; a remote one is not checked', async () => {
    const files = {
      'index.html': page(`${link('a.css')}\n${link('https://cdn.example/a.css')}`),
      'a.css': '\n@import "gone.css";',
    }
    expect(await check(files)).toMatchObject({
      code: 1,
      findings: ['missing-sheet a.css:2'],
      warnings: ['remote-sheet index.html:3'],
    })
    const { code, stdout, stderr } = await cli(makeFolder({ ...files, 'gone.css': '' }), 'check .')
    expect([code, stdout]).toEqual([
      0,
      '1 page with every stylesheet delivered.\nRemote stylesheets were not checked.\nAlso within the limits of IE 6–9.\n',
    ])
    expect(stderr).toContain('index.html:3:1: warning: "https://cdn.example/a.css" is not a local file')
  })

  test('conditional comments count, for the versions that they name', async () => {
    const { result } = await check({
      'index.html': page(
        `<!--[if lt IE 8]>${link('old.css')}<![endif]--><!--[if !IE]><!-->${link('new.css')}<!--<![endif]-->`,
      ),
      'new.css': filler(4096),
      'old.css': `${filler(4095)}\n.a{top:0}`,
    })
    expect(result.findings).toMatchObject([{ code: 'too-many-selectors', versions: [6, 7] }])
    expect(result.pages[0].losses).toMatchObject([{ element: 'p.a', versions: [6, 7] }])
  })
})

describe('losses', () => {
  const site = (before: string, after: string) => ({
    'index.html': page(link('a.css'), '<p class="a"><b></b>'),
    'a.css': `${before}${filler(4095)}\n${after}`,
  })

  test('only what changes a value is lost, and only where it is declared', async () => {
    const { lost } = await check(
      site(
        'p{left:1px;right:1px!important}b{color:inherit}',
        '.a{left:1px;right:2px;color:red;--x:1} .a::after{content:"a"} b::after{top:0}',
      ),
    )
    expect(lost).toEqual(['p.a color a.css:4096', 'p.a::after content a.css:4096'])
  })

  test('follow the device', async () => {
    const files = site('', '@media print{.a{top:0}} @media (max-width:500px){.a{left:0}}')
    const lostWith = async (args) => (await check(files, `. ${args}`)).lost.map((text) => text.split(' ')[1])
    expect(await Promise.all(['', '--media print', '--width 400', '--media all'].map(lostWith))).toEqual([
      [],
      ['top'],
      ['left'],
      ['top', 'left'],
    ])
  })

  test('thousands are summed up, unless all are asked for', async () => {
    const html = page(
      link('/a.css'),
      times(600, (index) => `<p class="n${index % 300}">`),
    )
    const folder = makeFolder({
      ...Object.fromEntries([...'abcdef'].map((name) => [`${name}.html`, html])),
      'a.css': `${filler(4095)}\n${times(300, (index) => `.n${index}{top:0;left:0;color:red}`)}`,
    })
    const { stdout } = await cli(folder, 'check .')
    expect(stdout).toMatch(/^6 pages with every stylesheet delivered.\nThe rest concerns only IE 6–9/)
    expect(stdout.split('\n').length).toBeLessThan(120)
    expect(stdout).toContain('Used by a.html, b.html, c.html and 3 more')
    expect(stdout).toContain(
      'a.html: IE loses 1,800 properties on 600 elements\n  p.n0  2 times, lines 3, 303\n    top, left, color\n      from .n0 at a.css:4096:1\n',
    )
    expect(stdout).toContain('  …and 290 more kinds of element\n')
    expect(stdout).toMatch(/…and 3 more pages\n1 finding on 6 pages. Add --verbose/)
    expect((await cli(folder, 'check f.html --verbose')).stdout).toContain('from .n299 at a.css:4395:1')
  })
})

describe('sites', () => {
  const files = {
    'dist/docs/index.html': page(link('/shop/a.css')),
    'dist/index.htm': page(link('a.css')),
    'dist/a.css': '',
  }

  test('the base is inferred from the pages, and said', async () => {
    expect(await check(files, 'dist')).toMatchObject({ ...FINE, result: { bases: ['/shop/'] } })
    expect((await cli(makeFolder(files), 'check dist')).stdout).toContain('The base was taken to be /shop/.')
    const onCdn = { 'index.html': page(link('https://cdn.example/v1/css/a.css')), 'css/a.css': '' }
    expect(await check(onCdn)).toMatchObject({
      ...FINE,
      warnings: [],
      result: { bases: ['https://cdn.example/v1/'] },
    })
  })

  test('--base maps addresses to the folder', async () => {
    expect(await check(files, 'dist --base /')).toMatchObject({
      code: 1,
      findings: ['missing-sheet dist/docs/index.html:2'],
    })
    expect(await check(files, 'dist --base /shop/')).toMatchObject(FINE)
    expect(await check(files, 'dist --base /other/')).toMatchObject({ code: 1 })
    expect(await check(files, 'dist --exclude docs/**')).toMatchObject(FINE)
  })

  test('pages named one by one start from the folder that holds them all, or from --root', async () => {
    expect(await check(files, 'dist/docs/index.html dist/index.htm --base /shop')).toMatchObject(FINE)
    expect(await check(files, 'dist/docs/index.html --base /shop')).toMatchObject({ code: 1 })
    expect(await check(files, 'dist/docs/index.html --base /shop --root dist')).toMatchObject(FINE)
  })

  test('a page that cannot be read is an error, and the others are still checked', async () => {
    const { code, result } = await check({ 'a.xhtml': '<a>', 'b.html': '' })
    expect([code, result.errors, result.pages]).toMatchObject([
      1,
      [{ code: 'invalid-xml', fileName: 'a.xhtml' }],
      [{ page: 'b.html' }],
    ])
  })

  test.each([
    ['', 'Name the built folder'],
    ['nowhere', 'no such file or folder'],
    ['empty', 'No HTML page was found'],
    ['empty', 'save one into the folder'],
    ['dist --exclude **', 'Check --include'],
    ['dist/a.css', 'use "count"'],
    ['https://site.example/', 'Only local files'],
    ['dist --media tv', '--media must be'],
    ['dist --width wide', '--width must be'],
    ['dist --base http://[', 'base must be'],
    ['dist --root nowhere', '--root must'],
  ])('"check %s" is wrong usage', async (args, message) => {
    const { code, stderr } = await cli(makeFolder({ ...files, 'empty/a.txt': '' }), `check ${args}`)
    expect([code, stderr]).toEqual([2, expect.stringContaining(message)])
  })
})

test('the playground has findings without the plugin, and none with it', async () => {
  const [plain, split] = [makeFolder(), makeFolder()]
  await buildPlayground({ split: false, outDir: plain })
  await buildPlayground({ split: true, outDir: split })

  const without = await cli(plain, 'check . --json')
  const { findings, pages } = JSON.parse(without.stdout)
  expect([without.code, findings]).toMatchObject([1, [{ code: 'too-many-selectors' }]])
  expect(pages.find(({ page }) => page === 'index.html').losses.length).toBeGreaterThan(10)

  const withPlugin = await cli(split, 'check . --json')
  expect([withPlugin.code, JSON.parse(withPlugin.stdout).findings]).toEqual([0, []])
})
