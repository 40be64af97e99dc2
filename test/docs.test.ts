import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { split } from 'css-splitter'
import cssSplitter from 'css-splitter/vite'
import { describe, expect, test } from 'vitest'
import { runExample } from './support/examples.ts'
import { ROOT } from './support/folders.ts'
import { examplesOf, MANUAL_PAGES, readRepoFile } from './support/repository.ts'

const PAGES = [...MANUAL_PAGES, 'CONTRIBUTING.md']

describe.each(['README.md', 'docs/api.md', 'docs/stylesheet.md', 'docs/cascade.md'])('%s', (page) => {
  const examples = examplesOf(page, 'js').filter((code) => !code.startsWith('// vite.config.js'))

  test.each(examples.map((code, index) => [index + 1, code]))(
    'example %i gives the results it shows',
    async (_, code) => {
      expect.hasAssertions()
      await runExample(code)
    },
  )
})

test('an example with a wrong result fails', async () => {
  await expect(runExample("String(parse('a{}')) // → 'b{}'")).rejects.toThrow('a{}')
})

/** The options that a function offers in place of an unknown one. */
function optionsOf(call: (options: object) => unknown) {
  try {
    call({ zzz: true })
  } catch ({ message }) {
    return /The options are ([\w, ]+)/.exec(message)![1].split(', ')
  }
}

test('the options page has just the options that the library and the plugin accept', () => {
  const listed = [...readRepoFile('docs/options.md').matchAll(/^\| `(\w+)` +\|/gm)].map(([, name]) => name)
  const accepted = new Set([(options) => split('', options), cssSplitter].flatMap(optionsOf))
  expect(listed.sort()).toEqual([...accepted].sort())
})

test('every link leads to a page and a heading', () => {
  const anchors = (page) =>
    [...readRepoFile(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    )
  const broken = PAGES.flatMap((page) =>
    [...readRepoFile(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].flatMap(
      ([link, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page
        return existsSync(join(ROOT, target)) && (!anchor || anchors(target).includes(anchor))
          ? []
          : `${page}: ${link}`
      },
    ),
  )
  expect(broken).toEqual([])
})
