import { createServer } from 'node:http'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { makeFolder } from '../../../test/support/folders.ts'
import { assignStyles } from '../src/index.ts'
import { failure } from './support.ts'

const links = (...hrefs: string[]) =>
  `<!doctype html>${hrefs.map((href) => `\n<link rel="stylesheet" href="${href}">`).join('')}<p class="é">`
const codes = (page) => page.warnings.map(({ code, line }) => `${code} ${line}`)

test('local files are read, with their places', async () => {
  const folder = makeFolder({
    'css/a b.css': '@import "sub/c.css?v=1";',
    'css/sub/c.css': '\r\n\r\n p{top:1px}',
  })
  const page = await assignStyles(links('css/a%20b.css#x', 'data:text/css,p{left:2px}'), {
    url: join(folder, 'index.html'),
  })
  expect(page.styleOf('p').getCascade('top').winner).toMatchObject({
    fileName: join(folder, 'css/sub/c.css'),
    line: 3,
    column: 4,
  })
  expect([page.styleOf('p').getValue('left'), page.warnings]).toEqual(['2px', []])
})

test.each([
  ['/a.css', undefined],
  ['/a.css', './'],
  ['/../a.css', '/'],
  ['/shop/a.css', 'shop'],
  ['https://cdn.example/v1/a.css', 'https://cdn.example/v1/'],
  ['//cdn.example/v1/a.css', 'https://cdn.example/v1'],
  ['..\\a.css', '/shop/'],
])('%s is found under the base %s', async (href, base) => {
  const root = makeFolder({ 'a.css': 'p{top:1px}' })
  const page = await assignStyles(links(href), { url: join(root, 'deep/index.html'), root, base })
  expect([page.warnings, page.styleOf('p').getValue('top')]).toEqual([[], '1px'])
})

test('the default load never asks a server', async () => {
  let requests = 0
  const server = createServer((_, response) => response.end(`p{top:${++requests}px}`))
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve))
  const host = `127.0.0.1:${server.address().port}`
  try {
    const html = `${links(`http://${host}/a.css`, `//${host}/a.css`)}\n<style>@import "http://${host}/a.css";</style>`
    expect(codes(await assignStyles(html))).toEqual(['remote-sheet 2', 'remote-sheet 3', 'remote-sheet 4'])
    expect(codes(await assignStyles(links('a.css'), { url: `http://${host}/` }))).toEqual(['remote-sheet 2'])
    expect(requests).toBe(0)
    const load = async (url) => (await fetch(url)).text()
    expect(
      (await assignStyles(links('a.css'), { url: `http://${host}/`, load })).styleOf('p').getValue('top'),
    ).toBe('1px')
  } finally {
    server.close().closeAllConnections()
  }
})

test('each sheet that cannot be used is a warning, and the others still apply', async () => {
  const folder = makeFolder({
    'loop.css': '@import "loop.css";p{top:1px}',
    'deep.css': '('.repeat(200),
    'latin.css': Buffer.from('/* é */p{left:1px}', 'latin1'),
    'folder/a.css': '',
  })
  const page = await assignStyles(
    links('none.css', 'loop.css', 'deep.css', 'latin.css', 'folder', 'http://['),
    { url: join(folder, 'a.html') },
  )
  expect(codes(page)).toEqual([
    'missing-sheet 2',
    'import-cycle 1',
    'unreadable-sheet 4',
    'invalid-encoding 5',
    'missing-sheet 6',
    'missing-sheet 7',
  ])
  expect(['top', 'left'].map((name) => page.styleOf('p').getValue(name))).toEqual(['1px', '1px'])
})

test('load is asked once for a sheet, and its failure is reported', async () => {
  const asked: string[] = []
  const load = ({ href }) => {
    asked.push(href)
    throw new Error('Refused')
  }
  const page = await assignStyles(links('a.css', 'a.css'), { url: 'https://site.example/x/', load })
  expect(asked).toEqual(['https://site.example/x/a.css'])
  expect(page.warnings[0].message).toBe('"a.css" cannot be read: Refused')
})

test('imports that double at every level are refused', async () => {
  const load = ({ pathname }) => (pathname.length < 40 ? `@import "${pathname}x";`.repeat(2) : '')
  expect((await failure(assignStyles(links('x'), { url: 'https://site.example/', load }))).code).toBe(
    'too-many-sheets',
  )
})

test.each([
  ['UTF-16', Buffer.from(`\uFEFF${links('a.css')}`, 'utf16le'), 'utf16le'],
  ['a declared code page', Buffer.from(`<meta charset="iso-8859-1">${links('a.css')}`, 'latin1'), 'latin1'],
  ['an undeclared code page', Buffer.from(links('a.css'), 'latin1'), 'latin1'],
])('a page in %s passes its encoding to its sheets', async (_, html, encoding) => {
  const page = await assignStyles(html, { load: () => Buffer.from('.é{top:1px}', encoding) })
  expect(page.styleOf('p').getValue('top')).toBe('1px')
})

test('XHTML keeps its case, its self-closing tags and its entities', async () => {
  const page = await assignStyles(
    `<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" "x.dtd">\n<html xmlns="http://www.w3.org/1999/xhtml"><style><![CDATA[\nbody > p + p{top:1px} P{left:1px}]]></style>\n<body><p/><p\n style="order:1">&nbsp;</p></body></html>`,
    { url: 'page.xhtml' },
  )
  const style = page.styleOf('p + p')
  expect(['top', 'left', 'display'].map((name) => style.getValue(name))).toEqual(['1px', 'auto', 'block'])
  expect(['top', 'order'].map((name) => style.getCascade(name).winner.line)).toEqual([3, 5])
})

test("XML is styled through its instructions, without HTML's defaults", async () => {
  const xml =
    '<?xml version="1.0"?><?xml-stylesheet href="a.css" type="text/css"?>\n<Book><p Kind="a"/></Book>'
  const page = await assignStyles(xml, {
    load: () => 'Book{color:red} book{color:blue} [Kind]{top:1px} [kind]{top:2px}',
  })
  expect(['color', 'top', 'display'].map((name) => page.styleOf('p').getValue(name))).toEqual([
    'red',
    '1px',
    'inline',
  ])
})

test('XML that is not well-formed is an error with its place', async () => {
  expect(await failure(assignStyles('<a>\n<b></a>', { syntax: 'xml' }))).toMatchObject({
    code: 'invalid-xml',
    line: 2,
  })
})

test('rules that cannot match leave the places of the others as they are', async () => {
  const css = '.no {\n  top: 0\n}\n@media all {\n  .no { top: 0 } .é { top: 1px }\n}'
  const page = await assignStyles(links('a.css'), { load: () => css })
  expect(page.styleOf('p').getCascade('top')).toMatchObject({ winner: { line: 5, column: 23 }, beaten: [] })
})

test.each([
  ['long', `top:${'1px '.repeat(5e6)}`],
  ['long, then a string', `top:${'1px '.repeat(5e6)}""`],
  ['full of brackets', `top:${`a(${`b(${'c(d) '.repeat(20)}) `.repeat(20)}) `.repeat(20)}""`],
])('a rule that cannot match is passed when its block is %s', async (_, block) => {
  const page = await assignStyles(links('a.css'), { load: () => `.no{${block}} p{top:1px}` })
  expect([page.styleOf('p').getValue('top'), page.warnings]).toEqual(['1px', []])
})
