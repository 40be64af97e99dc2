// Under an import map, a script's hash leaves out the names of CSS files. That holds only while no script has anything
// of a CSS file in it, which a plugin may write after hashing, and so might a later Vite.

import { baseNameOf } from '@css-splitter/core/splitting'
import { type Bundle, type Chunk, chunksOf, textOf } from '../bundle.ts'

const DECLARATION = /[\w-]+: ?[^;{}"'`$\\\n]+[;}]/g
const SAMPLED_LENGTH = 4000

/** What a chunk's hash does and does not cover. */
export interface Coverage {
  /** The chunk's own CSS files, whose names were left out. */
  hidden: string[]
  /** The files whose addresses were in its text when it was hashed. */
  hashed: string[]
}

/** Whether a script may hold a stylesheet's rules: the file is gone, or its longest declaration is in the script. */
function mayHoldRules({ code }: Chunk, file: Bundle[string] | undefined): boolean {
  if (file?.type !== 'asset') return true
  const declarations = textOf(file.source).slice(0, SAMPLED_LENGTH).match(DECLARATION) ?? []
  const [longest] = declarations.toSorted((one, other) => other.length - one.length)
  return longest !== undefined && code.includes(longest)
}

/** The scripts whose text may change with CSS, each with that text. `unhashed` are the files that no hash names. */
export function scriptsHoldingCss(
  bundle: Bundle,
  unhashed: string[],
  coverageOf: (chunk: Chunk) => Coverage | undefined,
): Map<string, string> {
  const names = new Set(unhashed.map(baseNameOf))
  const lengths = [...new Set([...names].map(({ length }) => length))]
  const holdsCss = (chunk: Chunk): boolean => {
    const { hidden = [], hashed = [] } = coverageOf(chunk) ?? {}
    const namesEndingAt = (end: number): string[] =>
      lengths.map((length) => chunk.code.slice(Math.max(0, end - length), end))
    const named = [...chunk.code.matchAll(/\.css/gi)].flatMap(({ index }) =>
      namesEndingAt(index + '.css'.length),
    )
    return (
      named.some((name) => names.has(name) && !hashed.some((each) => each.endsWith(name))) ||
      hidden.some((name) => mayHoldRules(chunk, bundle[name]))
    )
  }
  const holders = names.size > 0 ? chunksOf(bundle).filter(holdsCss) : []
  return new Map(holders.map(({ fileName, code }) => [fileName, code]))
}
