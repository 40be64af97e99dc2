import { checkString, wrongType } from '../text/check.ts'
import { addComment, readComments, replaceComments } from '../text/comments.ts'
import type { Piece } from '../text/piece.ts'
import { print } from '../text/print.ts'
import { LOCATE, Located } from '../text/located.ts'
import type { Node, Parent } from './kinds.ts'

/** The key of a node's text layer, which only this package can name. */
export const PIECE = Symbol('piece')

/** Gives the node of a piece. A list is handed this, as it makes nodes of classes that extend it. */
export type NodeFactory = (piece: Piece) => Node

/** What the sheet and all its nodes share. */
export abstract class BaseNode extends Located {
  readonly #piece: Piece
  readonly #nodeOf: NodeFactory

  constructor(piece: Piece, nodeOf: NodeFactory) {
    super()
    this.#piece = piece
    this.#nodeOf = nodeOf
    this[LOCATE](piece.origin.locator, piece.span?.start ?? 0, piece.end)
    piece.node = this
  }

  protected nodesOf(pieces: readonly Piece[]): Node[] {
    return pieces.map(this.#nodeOf)
  }

  get [PIECE](): Piece {
    return this.#piece
  }

  /** The sheet or rule that holds this node; undefined once it is removed. */
  get parent(): Parent | undefined {
    const { parent } = this.#piece
    return parent && (this.#nodeOf(parent) as Parent)
  }

  /**
   * The text inside the comments before the node, at the end of its block, and after it on the same line.
   * Assign to replace them.
   */
  get comments(): readonly string[] {
    return Object.freeze(readComments(this.#piece))
  }

  set comments(texts: readonly string[]) {
    if (!Array.isArray(texts)) throw wrongType(this.#piece, 'comments', 'an array of strings', texts)
    const checked = Array.from(texts, (text) => checkString(this.#piece, 'comment', text))
    replaceComments(this.#piece, checked)
  }

  /** Adds a comment straight before the node, or at the end of a sheet. Give the text without its marks. */
  addComment(text: string): void {
    addComment(this.#piece, checkString(this.#piece, 'comment', text))
  }

  /** The node's CSS as it now stands, without the comments around it. */
  override toString(): string {
    return print(this.#piece)
  }
}
