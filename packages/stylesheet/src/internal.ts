// For the other workspaces. None of this is exported by the installed package.
import { guardText } from './text/check.ts'
import { edges } from './text/edges.ts'
import type { Value } from './values/kinds.ts'
import { readValue } from './values/read.ts'

export { editMap } from './edit-map.ts'
export { compareSpecificity, highest, NO_SPECIFICITY, specificityOf } from './selectors/specificity.ts'
export { expandShorthand } from './shorthands/table.ts'
export { guardText }

/** A value that belongs to no declaration. The property decides only how tightly a slash binds. */
export function parseValue(text: string, property?: string): Value {
  guardText(text)
  return readValue(edges(text)[1], property)
}
