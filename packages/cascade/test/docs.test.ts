import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { assignStyles } from '../src/index.ts'

const manual = readFileSync(new URL('../../../docs/cascade.md', import.meta.url), 'utf8')
const examples = [...manual.matchAll(/^```js\r?\n([^]*?)^```/gm)].map(([, code]) => code)

/** Runs an example, and asserts each result that it shows. */
function run(example: string) {
  const code = example.replace(/^import .*/m, '').replace(/^(.+) \/\/ → (.+)$/gm, ';expect($1).toEqual($2)')
  return new Function('assignStyles', 'expect', `return (async () => {\n${code}})()`)(assignStyles, expect)
}

test.each(examples.map((code, index) => [index + 1, code]))('example %i holds', async (_, code) => {
  expect.hasAssertions()
  await run(code)
})

test('there are examples, and a wrong result fails', async () => {
  expect(examples.length).toBeGreaterThan(3)
  await expect(
    run("(await assignStyles('<p>')).styleOf('p').getValue('display') // → 'flex'"),
  ).rejects.toThrow('block')
})
