import { isGroup } from '@css-splitter/core/syntax'
import type { Piece } from '../text/piece.ts'
import { Declaration } from './declaration.ts'
import type { NodeFactory } from './node.ts'
import { AtRule, DeclarationBlock, GroupRule, Keyframe, Keyframes, Unparsed } from './rules.ts'
import type { Stylesheet } from './sheet.ts'
import { Charset, Import, Namespace, Statement } from './statements.ts'

/** A rule that holds declarations. */
export type RuleSet = DeclarationBlock | AtRule | Keyframe | GroupRule

/** What has `contents`. */
export type Parent = Stylesheet | RuleSet | Keyframes

/** Anything in a sheet. Tell the kinds apart by `type`. */
export type Node = RuleSet | Keyframes | Import | Charset | Namespace | Statement | Declaration | Unparsed

/** The one node of a piece, made when it is first asked for. */
export function nodeOf(piece: Piece): Node {
  return (piece.node as Node | undefined) ?? new (classOf(piece))(piece, nodeOf)
}

function classOf(piece: Piece): new (piece: Piece, nodeOf: NodeFactory) => Node {
  const span = piece.span!
  if (span.type === 'declaration') return Declaration
  if (span.type === 'unparsed') return Unparsed
  if (span.type === 'style') return piece.isKeyframe ? Keyframe : DeclarationBlock
  if (isGroup(span)) return GroupRule
  if (piece.hasBlock) return piece.holdsKeyframes ? Keyframes : AtRule
  if (span.name === 'import') return Import
  if (span.name === 'charset') return Charset
  return span.name === 'namespace' ? Namespace : Statement
}
