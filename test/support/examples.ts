import * as core from 'css-splitter'
import * as cascade from 'css-splitter/cascade'
import * as stylesheet from 'css-splitter/stylesheet'
import { expect } from 'vitest'

/** Runs an example with each result that it shows turned into an assertion. It can use our exports, and `given`. */
export function runExample(example: string, given = {}) {
  const code = example
    .replace(/^import .*/gm, '')
    .replace(/^(.+) \/\/ → (.+)$/gm, ';expect($1).toEqual($2)')
    .replace(/^(.+) \/\/ throws (.+)$/gm, ';expect(() => { $1 }).toThrow($2)')
  const names = { ...core, ...stylesheet, ...cascade, expect, ...given }
  return new Function(...Object.keys(names), `return (async () => {\n${code}\n})()`)(...Object.values(names))
}
