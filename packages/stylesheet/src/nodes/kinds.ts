import { isGroup } from '@css-splitter/core/syntax'
import type { Piece } from '../text/piece.ts'
import { Declaration } from './declaration.ts'
import { AtRule, DeclarationBlock, GroupRule, Keyframe, Keyframes, Unparsed } from './rules.ts'
import type { Stylesheet } from './sheet.ts'
import { Charset, Import, Namespace, Statement } from './statements.ts'

/** A rule that holds declarations. */
export type RuleSet = DeclarationBlock | AtRule | Keyframe | GroupRule

/** What has `contents`. */
export type Parent = Stylesheet | RuleSet | Keyframes

/** Anything in a sheet. Tell the kinds apart by `type`. */
export type Node = RuleSet | Keyframes | Import | Charset | Namespace | Statement | Declaration | Unparsed

export function wrap(piece: Piece): Node {
  const span = piece.span!
  if (span.type === 'declaration') return new Declaration(piece)
  if (span.type === 'unparsed') return new Unparsed(piece)
  if (span.type === 'style') return piece.isKeyframe ? new Keyframe(piece) : new DeclarationBlock(piece)
  if (isGroup(span)) return new GroupRule(piece)
  if (piece.hasBlock) return piece.holdsKeyframes ? new Keyframes(piece) : new AtRule(piece)
  if (span.name === 'import') return new Import(piece)
  if (span.name === 'charset') return new Charset(piece)
  return span.name === 'namespace' ? new Namespace(piece) : new Statement(piece)
}
