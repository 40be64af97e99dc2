import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { makeFolder } from '../../../test/support/folders.ts'
import { cli } from './support.ts'

const folder = makeFolder({
  'dist/index.html':
    '<!doctype html>\n<link rel="stylesheet" href="/site.css">\n<nav>\n<span class="item on" style="top: 0">A</span>\n<span class="item">B</span>\n</nav>',
  'dist/site.css': '@import "site-1.css";\n@import "site-2.css";',
  'dist/site-1.css':
    'nav { color: gray; --brand: teal }\n.item {\n  color: black;\n  *zoom: 1;\n}\n.item::after { content: "\x1b[2J" }',
  'dist/site-2.css':
    '@media (min-width: 600px) {\n  .item.on { color: var(--brand) }\n}\n@container (width > 1px) { .item { left: 0 } }',
})

const explain = (args: string) => cli(folder, `explain dist/index.html ${args}`)

test('a property is traced through the parts, as the manual shows', async () => {
  const { code, stdout } = await explain('.on color')
  expect([code, stdout]).toEqual([
    0,
    `span.item.on  dist/index.html:4:1
  color: teal

@media (min-width: 600px)
.item.on  dist/site-2.css:2:3
  wins      color: var(--brand) → teal

.item  dist/site-1.css:2:1
  beaten    color: black  line 3

Inherited from nav  dist/index.html:3:1
nav  dist/site-1.css:1:1
  beaten    color: gray
`,
  ])
  expect(readFileSync(new URL('../../../docs/check.md', import.meta.url), 'utf8')).toContain(stdout)
})

test('without a property, every declaration is listed with its fate', async () => {
  const { stdout } = await explain('.item')
  for (const text of [
    'style attribute  dist/index.html:4:30\n  wins      top: 0',
    'invalid   *zoom: 1',
    'undecided left: 0',
    'first of 2 matches',
  ]) {
    expect(stdout).toContain(text)
  }
})

test('--all, --width and --json', async () => {
  const { elements } = JSON.parse((await explain('.item color --all --width 400 --json')).stdout)
  expect(elements).toMatchObject([4, 5].map((line) => ({ line, values: { color: 'black' } })))
  expect(elements[0].rules[0]).toMatchObject({
    fileName: 'dist/site-1.css',
    declarations: [{ status: 'wins', line: 3, column: 3 }],
  })
})

test('shorthands, custom properties and pseudo-elements can be asked about', async () => {
  expect((await explain('.on inset')).stdout).toContain(
    '  bottom: auto\n  left: undecided\n  right: auto\n  top: 0\n',
  )
  expect((await explain('.on --property=--brand')).stdout).toContain('wins      --brand: teal')
  expect((await explain('.on --property=--none')).stdout).toContain('  --none: no value\n')
  expect((await explain('.on::after content')).stdout).toContain('content: "\\u001b[2J"')
})

test('--force puts the explained elements, or others, in a state', async () => {
  const site = makeFolder({
    'a.html': '<style>a:hover{top:1px} p:focus a{left:2px} a:active{right:3px}</style><p><a></a>',
  })
  const { stdout } = await cli(site, 'explain a.html a inset --force hover --force :focus=p --json')
  expect(JSON.parse(stdout).elements[0].values).toEqual({
    top: '1px',
    left: '2px',
    right: 'auto',
    bottom: 'auto',
  })
})

test.each([
  ['dist/index.html nav --force hovr', 2, 'The states are hover'],
  ['dist/index.html nav --force hover=.none', 1, 'No element matches ".none"'],
  ['dist/index.html', 2, 'Give a page, a selector'],
  ['dist/index.html nav .on color', 2, 'in quotes'],
  ['dist p', 2, 'no such page'],
  ['dist/index.html p[', 2, 'not a valid selector'],
  ['dist/index.html nav colr', 2, 'Did you mean "color"?'],
  ['dist/index.html .none', 1, 'No element matches ".none"'],
])('"explain %s" exits with %i', async (args, code, message) => {
  expect(await cli(folder, `explain ${args}`)).toMatchObject({
    code,
    stdout: '',
    stderr: expect.stringContaining(message),
  })
})
