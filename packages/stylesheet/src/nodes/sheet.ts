import type { Diagnostic } from '@css-splitter/core'
import { guard } from '@css-splitter/core/syntax'
import { render, type RenderStyle } from '../render.ts'
import { wrongType } from '../text/check.ts'
import type { Piece } from '../text/piece.ts'
import { NodeList } from './list.ts'
import { type NodeFactory, PIECE } from './node.ts'

/** What a sheet knows of its source besides the text. */
interface SourceInfo {
  /** The byte-order mark, if it had one. */
  mark: string
  findWarnings(): Diagnostic[]
}

/** A parsed sheet. */
export class Stylesheet extends NodeList {
  readonly type = 'stylesheet'
  readonly #source: SourceInfo
  #warnings: readonly Diagnostic[] | undefined

  constructor(piece: Piece, nodeOf: NodeFactory, source: SourceInfo) {
    super(piece, nodeOf)
    this.#source = source
  }

  /** The syntax faults of the text that was parsed, in source order. */
  get warnings(): readonly Diagnostic[] {
    return (this.#warnings ??= this.#source.findWarnings())
  }

  /** The text that was parsed, changed only where it was edited. */
  override toString(): string {
    return this.#source.mark + super.toString()
  }

  /**
   * The sheet laid out anew. `'compact'` is what the `compress` option writes. `'pretty'` gives each selector
   * and declaration a line, indents by two spaces and keeps the comments.
   *
   * @example
   * parse('a , b { top : 0 }').render('compact') // → 'a,b{top:0}'
   */
  render(style: RenderStyle): string {
    const piece = this[PIECE]
    if (style !== 'compact' && style !== 'pretty')
      throw wrongType(piece, 'style', "'compact' or 'pretty'", style)
    const text = super.toString()
    guard(text, piece.origin)
    return this.#source.mark + render(text, style)
  }
}
