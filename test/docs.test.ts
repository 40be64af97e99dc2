import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import * as core from 'css-splitter'
import * as cascade from 'css-splitter/cascade'
import * as stylesheet from 'css-splitter/stylesheet'
import { describe, expect, test } from 'vitest'
import { SPLIT_OPTIONS } from '../packages/core/src/entries/options.ts'
import { ROOT } from './support/folders.ts'

const read = (page: string) => readFileSync(join(ROOT, page), 'utf8')
const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
]

/** Runs an example with each result that it shows turned into an assertion. */
function run(example: string) {
  const code = example
    .replace(/^import .*/gm, '')
    .replace(/^(.+) \/\/ → (.+)$/gm, ';expect($1).toEqual($2)')
    .replace(/^(.+) \/\/ throws (.+)$/gm, ';expect(() => { $1 }).toThrow($2)')
  const names = { ...core, ...stylesheet, ...cascade, expect }
  return new Function(...Object.keys(names), `return (async () => {\n${code}})()`)(...Object.values(names))
}

describe.each(['README.md', 'docs/api.md', 'docs/stylesheet.md', 'docs/cascade.md'])('%s', (page) => {
  const examples = [...read(page).matchAll(/^```js\r?\n([^]*?)^```/gm)]
    .map(([, code]) => code)
    .filter((code) => !code.startsWith('// vite.config.js'))

  test.each(examples.map((code, index) => [index + 1, code]))(
    'example %i gives the results it shows',
    async (_, code) => {
      expect.hasAssertions()
      await run(code)
    },
  )
})

test('an example with a wrong result fails', async () => {
  await expect(run("String(parse('a{}')) // → 'b{}'")).rejects.toThrow('a{}')
})

test('the options page lists every option once', () => {
  const listed = [...read('docs/options.md').matchAll(/^\| `(\w+)` +\|/gm)].map(([, name]) => name)
  const hosts = [
    'include',
    'exclude',
    'skip',
    'verbose',
    'report',
    'load',
    'legacy',
    'transform',
    'fallback',
    'deliveryCheck',
  ]
  expect(listed.sort()).toEqual([...Object.keys(SPLIT_OPTIONS), ...hosts].sort())
})

test('every link leads to a page and a heading', () => {
  const anchors = (page) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    )
  const broken = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].flatMap(([link, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page
      return existsSync(join(ROOT, target)) && (!anchor || anchors(target).includes(anchor))
        ? []
        : `${page}: ${link}`
    }),
  )
  expect(broken).toEqual([])
})

test('the architecture page names every folder of source', () => {
  const folders = readdirSync(join(ROOT, 'packages')).flatMap((name) => [
    name,
    ...readdirSync(join(ROOT, 'packages', name, 'src'), { withFileTypes: true }).flatMap((entry) =>
      entry.isDirectory() ? entry.name : [],
    ),
  ])
  const page = read('docs/architecture.md')
  expect(folders.filter((name) => !new RegExp(`[\`/]${name}\``).test(page))).toEqual([])
})
