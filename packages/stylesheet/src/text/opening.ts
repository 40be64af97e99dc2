import { memoize } from '@css-splitter/core/collections'
import { readPrologue, type Tree } from '@css-splitter/core/syntax'
import { place } from './links.ts'
import type { Piece } from './piece.ts'

/** The order in which statements must open a sheet. Only `@layer` also works further down. */
const OPENING = ['charset', 'layer', 'import', 'namespace']
const LAYER = OPENING.indexOf('layer')

function rankOf({ span, hasBlock }: Piece): number {
  const rank = span?.type === 'at-rule' && !hasBlock ? OPENING.indexOf(span.name) : -1
  return rank < 0 ? Infinity : rank
}

/** Where the last `@import` or `@namespace` that works ends in a parsed text. */
const prologueEndOf = memoize((tree: Tree): number => {
  const { imports, namespaces } = readPrologue(tree)
  return (namespaces.at(-1) ?? imports.at(-1))?.end ?? 0
})

/** Puts pieces first in a list, but after the statements that they would switch off. */
export function placeAtStart(list: Piece, pieces: readonly Piece[]): void {
  const rank = pieces.reduce((most, piece) => Math.max(most, rankOf(piece)), 0)
  // An import also works after rules that browsers drop, such as `@tailwind base;`.
  const isDropped = (child: Piece): boolean =>
    rankOf(child) === Infinity && child.origin === list.origin && child.end < prologueEndOf(list.origin.tree)
  let before = list.body.first
  for (let child = before; !list.span && child; child = child.next) {
    if (isDropped(child)) continue
    if (rankOf(child) >= rank) break
    if (rankOf(child) !== LAYER) before = child.next
  }
  place(list, pieces, before)
}
