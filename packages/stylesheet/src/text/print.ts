import { triviaEnd } from '@css-splitter/core/syntax'
import { closersOf } from './edges.ts'
import type { Piece } from './piece.ts'

/** Told where each node starts in the printed text. */
type Listener = (piece: Piece, offset: number) => void

// What the source left open is closed only while something follows it, so undoing an edit restores the text.
class Printer {
  text = ''
  readonly #listener: Listener | undefined

  constructor(listener?: Listener) {
    this.#listener = listener
  }

  print(piece: Piece, isFollowed: boolean): void {
    const { span } = piece
    if (!span) return this.#body(piece, false)
    this.#listener?.(piece, this.text.length)
    if (span.closed && !piece.edited && !this.#listener) {
      this.text += piece.origin.tree.text.slice(span.start, span.end)
    } else if (piece.hasBlock) {
      const closes = piece.closed || isFollowed
      this.text += `${piece.head}{`
      this.#body(piece, closes)
      if (closes) this.text += '}'
    } else {
      this.text += piece.head
      if (!span.closed && isFollowed) this.text += closersOf(piece.head)
      if (piece.closed) this.text += ';'
    }
  }

  #body(parent: Piece, closes: boolean): void {
    const { first, tail } = parent.body
    for (let child = first; child; child = child.next) {
      this.text += child.standing + child.space + child.above
      // A character that has come to be first must not be taken for a byte-order mark.
      const isInPlace = child.origin === parent.origin && child.span?.start === 0
      if (!this.text && !isInPlace && child.head.startsWith('\uFEFF')) this.text += '\n'
      this.print(child, closes || child.next !== undefined || child.beside !== '' || tail !== '')
      if (child.next || triviaEnd(tail, 0) < tail.length) this.text += missingTerminator(child)
      this.text += child.beside
    }
    this.text += closes ? tail + closersOf(tail) : tail
  }
}

/** What keeps a node from running into the next one. Among rules, only a block ends stray text. */
function missingTerminator(piece: Piece): string {
  if (piece.span?.type === 'unparsed' && piece.parent?.contentModel.kind !== 'declarations') return '{}'
  return piece.closed || piece.hasBlock ? '' : ';'
}

/** A piece's text, without what lies around it. With `isFollowed`, it leaves no bracket or string open. */
export function print(piece: Piece, isFollowed = false, listener?: Listener): string {
  const printer = new Printer(listener)
  printer.print(piece, isFollowed)
  return printer.text
}
