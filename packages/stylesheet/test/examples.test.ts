import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { parse } from '../src/index.ts'

const SOURCE = join(import.meta.dirname, '../src')

const examples = readdirSync(SOURCE, { recursive: true })
  .filter((file) => file.endsWith('.ts'))
  .flatMap((file) => {
    const matches = readFileSync(join(SOURCE, file), 'utf8').matchAll(/@example\r?\n([^]*?)^ *\*\//gm)
    return Array.from(matches, ([, lines]) => [file, lines.replace(/^ *\* ?/gm, '')])
  })

test.each(examples)('a doc comment in %s shows the right result', (_, code) => {
  expect.hasAssertions()
  new Function('parse', 'expect', code.replace(/^(.+) \/\/ → (.+)$/gm, ';expect($1).toEqual($2)'))(
    parse,
    expect,
  )
})
