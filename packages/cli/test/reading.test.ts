import { join } from 'node:path'
import { brotliCompressSync, gzipSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { makeFolder, readFolder } from '../../../test/support/folders.ts'
import { cli } from './support.ts'

const sheet = (text) => `.a{content:"${text}"}\n.b{top:0}\n`
const withBytes = (lead, ...bytes) => Buffer.from(lead + sheet(String.fromCharCode(...bytes)), 'latin1')
const places = (stderr) => stderr.match(/^\S+(?=: error: )/gm)

describe('files as people save them', () => {
  test.each([
    ['UTF-8 with a mark', 'é', Buffer.from(`\uFEFF${sheet('é')}`), ''],
    ['UTF-16LE', 'é', Buffer.from(`\uFEFF${sheet('é')}`, 'utf16le'), '--encoding gbk'],
    ['UTF-16BE', 'é', Buffer.from(`\uFEFF${sheet('é')}`, 'utf16le').swap16(), ''],
    ['UTF-16 with no mark', 'é', Buffer.from(sheet('é'), 'utf16le'), '--encoding utf-16le'],
    ['Windows-1252', '€é', withBytes('', 0x80, 0xe9), '--encoding windows-1252'],
    ['Shift_JIS', '表', withBytes('', 0x95, 0x5c), '--encoding Shift_JIS'],
    ['GBK by @charset', '中', withBytes('@charset "GBK";', 0xd6, 0xd0), '--encoding windows-1252'],
  ])('%s gives UTF-8 that says so', async (_, text, bytes, flags) => {
    const folder = makeFolder({ 'css/a.css': bytes })
    expect(await cli(folder, `split css -o out --max-selectors 1 ${flags}`)).toMatchObject({
      code: 0,
      stderr: '',
    })
    const files = Object.values(readFolder(join(folder, 'out'))).map((css) => css.replaceAll('\n', ''))
    expect(files).toEqual(
      [`.a{content:"${text}"}`, '.b{top:0}', '@import "a-1.css";@import "a-2.css";'].map(
        (css) => `\uFEFF@charset "UTF-8";${css}`,
      ),
    )
    const { stdout } = await cli(folder, `count css --json ${flags}`)
    expect(JSON.parse(stdout).sheets).toMatchObject([{ selectors: 2 }])
  })

  test.each(['split css -o out', 'count css'])(
    '"%s" names the line of bad bytes, and the flag',
    async (args) => {
      const folder = makeFolder({ 'css/a.css': withBytes('\r\n\r\n', 0xe9) })
      const { code, stderr } = await cli(folder, args)
      expect(stderr).toMatch(/^css\/a\.css:3:13: error: .*not valid utf-8\. Set --encoding /)
      expect(code).toBe(1)
      expect(Object.keys(readFolder(folder))).toEqual(['css/a.css'])
    },
  )

  test.each(['\r\n', '\r'])('the line end %j is kept and counted, in a .CSS file', async (end) => {
    const css = ['@MEDIA PRINT{', '.A{TOP:0}', '}', '.B{TOP 0}', ''].join(end)
    const folder = makeFolder({ 'css/SITE.CSS': css })
    const { stderr } = await cli(folder, 'split css -o out --max-selectors 1')
    expect(stderr).toMatch(/^css\/SITE\.CSS:4:4: warning/)
    const files = readFolder(join(folder, 'out'))
    expect(Object.keys(files)).toEqual(['SITE-1.css', 'SITE-2.css', 'SITE.CSS'])
    expect(files['SITE-1.css']).toBe(`@MEDIA PRINT{${end}.A{TOP:0}${end}}`)
  })
})

describe.each(['split a.css -o out', 'count a.css'])('"%s" names the cause', (args) => {
  test.each([
    ['a // comment', '.a{top:0}\n// note\n.b{top:0}', /^a\.css:2:1: warning: .*\/\/.*comment/],
    ['a Sass variable', '$c: red;\n.a{top:0}', /^a\.css:1:1: warning: .*Sass/],
    ['joined files with marks', '.a{top:0}\n\uFEFF.b{top:0}', /^a\.css:2:1: warning: .*byte-order mark/],
    [
      'UTF-8 under another @charset',
      `@charset "ISO-8859-1";\n${sheet('é')}`,
      /^a\.css:\d+:\d+: warning: .*UTF-8/,
    ],
  ])('of %s', async (_, css, message) => {
    const { code, stderr } = await cli(makeFolder({ 'a.css': css }), args)
    expect(stderr).toMatch(message)
    expect(code).toBe(0)
  })
})

describe('a file that is not CSS', () => {
  const PAGE = '\n<!DOCTYPE html><style>a{top:0}</style>'
  test.each([
    [
      'page.html',
      '<p>',
      'an HTML page, not CSS. Give the stylesheets that it links, or run "css-splitter check"',
    ],
    ['x.scss', 'a{top:0}', 'Sass, not CSS. Compile it'],
    ['X.LESS', 'a{top:0}', 'Less, not CSS. Compile it'],
    ['App.vue', '', 'a component'],
    ['a.css.ts', '', 'a script'],
    ['a.css.map', '{"version":3}', 'a source map'],
    ['a.css.br', brotliCompressSync('a{top:0}'), 'a compressed file'],
    ['404.css', PAGE, 'an HTML page'],
    ['powershell.css', Buffer.from(`\uFEFF${PAGE}`, 'utf16le'), 'an HTML page'],
    ['saved.css', `<!-- saved from url=(0014)about:internet -->${PAGE}`, 'an HTML page'],
    ['list.css', '[{ "error": "not found" }]', 'JSON'],
    ['site.yml', 'a: 1', 'a data file'],
    ['font.css', 'wOF2\0\x01\0\0', 'an image or a font'],
    ['pixel.css', 'GIF89a\x01\0', 'an image or a font'],
    [
      'large.css',
      'version https://git-lfs.github.com/spec/v1\n',
      'a Git LFS pointer, not CSS. Run "git lfs pull"',
    ],
    ['gzipped.css', gzipSync('a{top:0}'), 'a compressed file, not CSS. Unpack it'],
    ['answer.css', '{ "error": "not found" }', 'JSON'],
    ['textedit.css', '{\\rtf1\\ansi a\\{top:0\\}}', 'a document'],
    ['theme.css', '<?php header("Content-Type: text/css") ?>', 'a server template'],
  ])('such as %s is named for what it is, and the others go on', async (name, content, message) => {
    const folder = makeFolder({ [name]: content, 'good.css': '' })
    for (const [command, summary] of [
      ['count', '1 stylesheet within the limits; 1 more could not be counted.'],
      ['split -o out', '2 stylesheets, 1 failed: 1 file written.'],
    ]) {
      const { code, stdout, stderr } = await cli(folder, `${command} ${name} good.css`)
      expect(stderr).toContain(`${name}: error: This is ${message}`)
      expect(stdout).toContain(summary)
      expect(code).toBe(1)
    }
    expect(Object.keys(readFolder(join(folder, 'out')))).toEqual(['good.css'])
  })

  test('is found on standard input', async () => {
    const { stdout } = await cli(makeFolder(), 'count - --json', { stdin: PAGE })
    expect(JSON.parse(stdout)).toMatchObject({ ok: false, sheets: [], errors: [{ code: 'not-css' }] })
  })

  test.each(['<!-- a{top:0} -->', '/* <html> */a{top:0}', 'a{content:"<?php"}'])('is not %s', async (css) => {
    expect((await cli(makeFolder({ 'a.scss.css': css }), 'count .')).code).toBe(0)
  })
})

describe('--standard', () => {
  test.each(['split . -o out', 'count .'])('"%s" lists every fault of every file', async (args) => {
    const folder = makeFolder({ 'a.css': '.a{top 0}\n'.repeat(30), 'b.css': 'a{top:0}\na~b{top:0}' })
    const { code, stderr } = await cli(folder, `${args} --standard 2.1`)
    const lines = Array.from({ length: 30 }, (_, index) => `a.css:${index + 1}:4`)
    expect(places(stderr)).toEqual([...lines, 'b.css:2:1'])
    expect(code).toBe(1)
  })

  test.each([
    ['.a{*color:blue}', '--star-hack-allowed'],
    ['@media print{@page{margin:0}}', '--nonstrict'],
  ])('refuses %s, and names %s, which admits it', async (css, flag) => {
    const folder = makeFolder({ 'a.css': css })
    const refusal = await cli(folder, 'split a.css -o out --standard 2.1')
    expect(refusal).toMatchObject({ code: 1, stderr: expect.stringContaining(flag) })
    expect(await cli(folder, `split a.css -o out --standard 2.1 ${flag}`)).toMatchObject({
      code: 0,
      stderr: '',
    })
  })

  test('positions follow --tab-size, --start-line and --start-column', async () => {
    const folder = makeFolder({ 'a.css': '.a{top 0}\n\t.b{top 0}' })
    const { stderr } = await cli(folder, 'count . --standard 3 --tab-size 8 --start-line 10 --start-column 5')
    expect(places(stderr)).toEqual(['a.css:10:8', 'a.css:11:12'])
  })
})
