import { split } from '@css-splitter/core'
import { expect, test } from 'vitest'
import { Addresses, PageLinks } from '../src/entries/links.ts'

const { files, parts } = split('.a{top:0}.b{top:0}', { fileName: 'css/app.css', maxSelectors: 1 })
const link = (name: string) => `<link rel=stylesheet href="/css/${name}.css">`

test.each([
  ['windows-1252', (text) => Buffer.from(text, 'latin1')],
  ['UTF-8 with a mark', (text) => Buffer.from(`\uFEFF${text}`)],
  ['UTF-16LE', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['UTF-16BE', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
])("only the links' bytes change in a page in %s", (_, encode) => {
  const links = new PageLinks('index.html', encode(`caf\xE9${link('app')}\xFF\x81`), {
    load: 'link',
    addresses: new Addresses(),
    ownFile: (name) => files.find(({ fileName }) => fileName === name),
    partCountOf: () => parts.length,
    keepsIeLimit: false,
  })
  const { source } = links.replace(() => ({ parts, preloaded: [] }))
  expect(source).toEqual(encode(`caf\xE9${link('app-1')}${link('app-2')}\xFF\x81`))
})

test.each([
  ['/', '../css/a%20b.css?v=1#x', 'css/a b.css'],
  ['/', '..\\..\\css/a.css', 'css/a.css'],
  ['./', '/css/a.css', 'css/a.css'],
  ['/shop/', '/shop/css/a.css', 'css/a.css'],
  ['/shop/', '/css/a.css', undefined],
  ['/shop/', '/shopping/css/a.css', undefined],
  ['/', 'https://cdn.example/css/a.css', undefined],
  ['/', 'css:/css/a.css', undefined],
  ['https://cdn.example/v1/', '//cdn.example/v1/css/a.css', 'css/a.css'],
  ['https://cdn.example/v1/', 'https://cdn.example/v2/css/a.css', undefined],
])('under the base %s, %s in docs/index.html is %s', (url, address, fileName) => {
  expect(new Addresses({ url }).resolve(address, 'docs/index.html')).toBe(fileName)
})
