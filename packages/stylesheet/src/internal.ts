// For the other workspaces. None of this is exported by the installed package.
import { guard, Locator, READ_OPTIONS, resolveOptions, scan, type Verdict } from '@css-splitter/core/internal'
import type { Declaration } from './nodes/declaration.ts'
import { wrap } from './nodes/kinds.ts'
import { PIECE } from './nodes/node.ts'
import type { DeclarationBlock } from './nodes/rules.ts'
import type { ParseOptions } from './parse.ts'
import { verdictOf } from './selectors/meaning.ts'
import { guardText } from './text/check.ts'
import { edges } from './text/edges.ts'
import { Piece } from './text/piece.ts'
import type { Value } from './values/kinds.ts'
import { readValue } from './values/read.ts'

export { editMap } from './edit-map.ts'
export { compareSpecificity, specificityOf } from './selectors/specificity.ts'
export { expandShorthand } from './shorthands/table.ts'

/** The declarations of a `style` attribute, with positions. */
export function parseDeclarations(text: string, options?: ParseOptions): Declaration[] {
  const { settings } = resolveOptions(options, READ_OPTIONS)
  const locator = new Locator(text, settings)
  guard(text, locator)
  const tree = scan(text, 'declarations')
  const list = new Piece({ tree, locator, kind: 'declarations', fileName: settings.fileName, wrap })
  return list.children().flatMap(({ node }) => (node.type === 'declaration' ? node : []))
}

/** A value that belongs to no declaration. The property decides only how tightly a slash binds. */
export function parseValue(text: string, property?: string): Value {
  guardText(text)
  return readValue(edges(text)[1], property)
}

/**
 * What the visitor makes of a block's selector list: `selectors` holds an AST for each, unless the list is
 * rejected. The first call asks about the whole sheet. Nested selectors start with their implied `&`.
 */
export function selectorVerdict(block: DeclarationBlock): Verdict {
  return verdictOf(block[PIECE])
}
