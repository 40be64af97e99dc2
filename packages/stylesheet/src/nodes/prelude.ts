import { type AtRuleNode, nameEnd } from '@css-splitter/core/syntax'
import { checkPart } from '../text/check.ts'
import { closersOf, edges } from '../text/edges.ts'
import type { Piece } from '../text/piece.ts'

/** An at-rule's name: in lower case, without `@` or escapes. */
export function atRuleName(piece: Piece): string {
  return (piece.span as AtRuleNode).name
}

function divide({ head, span }: Piece): [keyword: string, lead: string, prelude: string, trail: string] {
  const afterName = span?.type === 'at-rule' ? nameEnd(head, 1) : 0
  return [head.slice(0, afterName), ...edges(head.slice(afterName))]
}

/** What comes between an at-rule's name and its block or `;`. For a rule without a name, all before its block. */
export function readPrelude(piece: Piece): string {
  return divide(piece)[2]
}

/** Writes a prelude that is known to stay in its place. */
export function writePrelude(piece: Piece, prelude: string): void {
  const [keyword, lead, old, trail] = divide(piece)
  if (prelude === old) return
  const opening = keyword + lead + closersOf(keyword + lead)
  const needsSpace = keyword !== '' && prelude !== '' && lead === ''
  // A first space after a hexadecimal escape is part of the name.
  const space = /\\[\da-f]{1,6}$/i.test(keyword) ? '  ' : ' '
  // In `@layer {`, the one space is wanted on both sides of a new prelude.
  const repeatsLead = old === '' && piece.hasBlock && !lead.includes('/*')
  const head = opening + (needsSpace ? space : '') + prelude + (repeatsLead ? lead : trail)
  piece.setHead(() => head)
}

export function setPrelude(piece: Piece, prelude: string): void {
  if (prelude !== readPrelude(piece)) writePrelude(piece, checkPart(piece, 'prelude', prelude, ';{'))
}
