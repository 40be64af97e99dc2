import { triviaEnd } from '@css-splitter/core/syntax'
import { closersOf } from './edges.ts'
import type { Piece } from './piece.ts'

/** Told where each node starts in the printed text. */
type Listener = (piece: Piece, offset: number) => void

/** What keeps a node from running into the next one. Among rules, only a block ends stray text. */
function missingTerminator(piece: Piece): string {
  if (piece.span?.type === 'unparsed' && piece.parent?.contentModel.kind !== 'declarations') return '{}'
  return piece.closed || piece.hasBlock ? '' : ';'
}

/**
 * A piece's text, without what lies around it. What the source left open is closed only while something follows
 * it, so undoing an edit restores the text.
 */
export function print(top: Piece, isTopFollowed = false, listener?: Listener): string {
  let text = ''

  function printPiece(piece: Piece, isFollowed: boolean): void {
    const { span } = piece
    if (!span) return printBody(piece, false)
    listener?.(piece, text.length)
    if (span.closed && !piece.edited && !listener) text += piece.origin.tree.text.slice(span.start, span.end)
    else if (piece.hasBlock) {
      const closes = piece.closed || isFollowed
      text += `${piece.head}{`
      printBody(piece, closes)
      if (closes) text += '}'
    } else {
      text += piece.head
      if (!span.closed && isFollowed) text += closersOf(piece.head)
      if (piece.closed) text += ';'
    }
  }

  function printBody(parent: Piece, closes: boolean): void {
    const { first, tail } = parent.body
    for (let child = first; child; child = child.next) {
      text += child.standing + child.space + child.above
      // A character that has come to be first must not be taken for a byte-order mark.
      const isInPlace = child.origin === parent.origin && child.span?.start === 0
      if (!text && !isInPlace && child.head.startsWith('\uFEFF')) text += '\n'
      printPiece(child, closes || child.next !== undefined || child.beside !== '' || tail !== '')
      if (child.next || triviaEnd(tail, 0) < tail.length) text += missingTerminator(child)
      text += child.beside
    }
    text += closes ? tail + closersOf(tail) : tail
  }

  printPiece(top, isTopFollowed)
  return text
}
