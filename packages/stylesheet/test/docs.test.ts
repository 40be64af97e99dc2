import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { parse } from '../src/index.ts'

const page = readFileSync(new URL('../../../docs/stylesheet.md', import.meta.url), 'utf8')
const examples = [...page.matchAll(/^```js\r?\n([^]*?)^```/gm)].map(([, code]) => code)

/** Runs an example with each result that it shows turned into an assertion. */
function run(example: string) {
  const code = example
    .replace("import { parse } from 'css-splitter/stylesheet'", '')
    .replace(/^(.+) \/\/ → (.+)$/gm, ';expect($1).toEqual($2)')
    .replace(/^(.+) \/\/ throws (.+)$/gm, ';expect(() => { $1 }).toThrow($2)')
  new Function('parse', 'expect', code)(parse, expect)
}

test.each(examples.map((code, index) => [index + 1, code]))(
  'example %i gives the results it shows',
  (_, code) => {
    expect.hasAssertions()
    run(code)
  },
)

test('every example is found, and a wrong result fails', () => {
  expect(examples.length * 2).toBe(page.match(/^```/gm).length)
  expect(() => run("String(parse('a{}')) // → 'b{}'")).toThrow('a{}')
})
