import { closersOf, spaceStart } from './edges.ts'
import { breaksLine, formattingOf, indentOf, lastLine, spaceBetween } from './layout.ts'
import { isDeclarationSpan, type Piece } from './piece.ts'

function join(parent: Piece, previous: Piece | undefined, next: Piece | undefined): void {
  if (previous) previous.next = next
  else parent.body.first = next
  if (next) next.previous = previous
  else parent.body.last = previous
  parent.body.version++
}

/** Takes a piece out of its list, with its own comments and the white space before it. */
export function detach(piece: Piece): void {
  const { parent, previous, next } = piece
  if (!parent) return
  if (!next) parent.body.tail = piece.standing + parent.body.tail
  else if (piece.standing || !previous) {
    // What stood before the piece, or the opening of the list, now stands before the next one.
    if (!next.standing) [next.standing, next.space] = [piece.standing, piece.space]
    else if (piece.standing) next.standing = piece.standing + next.standing
    else next.standing = piece.space + next.standing.trimStart()
  }
  join(parent, previous, next)
  parent.touch()
  piece.parent = piece.previous = piece.next = undefined
  piece.standing = ''
}

function openEmptyList(parent: Piece, piece: Piece, space: string): void {
  const { body } = parent
  const end = closersOf(body.tail) ? body.tail.length : spaceStart(body.tail)
  piece.standing = body.tail.slice(0, end) + closersOf(body.tail)
  body.tail = body.tail.slice(end)
  if (!parent.span) piece.space = piece.standing && space
  else if (!breaksLine(space)) piece.space = body.tail
  else {
    piece.space = space
    if (!breaksLine(body.tail)) body.tail = formattingOf(parent).newline + indentOf(parent.space)
  }
}

function attach(parent: Piece, piece: Piece, before: Piece | undefined): void {
  const previous = before ? before.previous : parent.body.last
  const space = spaceBetween(parent, before)
  if (before && (!previous || before.standing)) {
    // The new piece goes under the banner or heading, which stays where it is.
    ;[piece.standing, piece.space] = [before.standing, before.space]
    ;[before.standing, before.space] = ['', space]
  } else if (previous) piece.space = isDeclarationSpan(piece.span) ? lastLine(space) : space
  else openEmptyList(parent, piece, space)
  if (breaksLine(space)) piece.above = piece.above.replace(/(?:\r\n|[\n\r\f])[ \t]*$/, lastLine(space))
  piece.parent = parent
  join(parent, previous, piece)
  join(parent, piece, before)
  parent.touch()
}

/** Puts pieces into a list before a child, or at its end, and takes the `replaced` children out. */
export function place(
  parent: Piece,
  pieces: readonly Piece[],
  before: Piece | undefined,
  replaced: readonly Piece[] = [],
): void {
  const { last } = parent.body
  const omitsLastSemicolon = last && isDeclarationSpan(last.span) && !last.closed
  const placed = new Set(pieces)
  while (before && placed.has(before)) before = before.next
  for (const piece of placed) {
    detach(piece)
    attach(parent, piece, before)
  }
  for (const piece of replaced) if (!placed.has(piece)) detach(piece)
  for (const piece of placed) {
    if (!isDeclarationSpan(piece.span) || piece.origin.locator) continue
    piece.closed = piece.next !== undefined || !omitsLastSemicolon
    piece.touch()
  }
}
