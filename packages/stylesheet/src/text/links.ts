import { spaceStart } from '@css-splitter/core/syntax'
import { closersOf } from './edges.ts'
import { breaksLine, formattingOf, indentOf, lastLine, spaceBetween } from './layout.ts'
import { isDeclarationSpan, ORDER_STEP, type Piece } from './piece.ts'

function join(parent: Piece, previous: Piece | undefined, next: Piece | undefined): void {
  if (previous) previous.next = next
  else parent.body.first = next
  if (next) next.previous = previous
  else parent.body.last = previous
  parent.body.version++
  parent.body.bookmark = undefined
}

/**
 * Gives a piece that has just come an `order` between those of its neighbours. Where they have no room, it spreads
 * out the next n siblings, for the least n that span over n². That costs O(log n) on average (Dietz and Sleator).
 */
function setOrder(piece: Piece): void {
  const low = piece.previous?.order ?? (piece.next?.order ?? 0) - 2 * ORDER_STEP
  let end = piece.next
  let count = 1
  for (; end && end.order - low <= count ** 2; end = end.next) count++
  const step = end ? (end.order - low) / (count + 1) : ORDER_STEP
  for (let child = piece, place = 1; place <= count; child = child.next!, place++)
    child.order = low + place * step
}

/** The child at an index, reached from the nearer end or from the bookmark. */
export function childAt({ body }: Piece, index: number): Piece | undefined {
  if (index < 0 || index >= body.length) return undefined
  const known = [
    { child: body.first!, index: 0 },
    { child: body.last!, index: body.length - 1 },
  ]
  if (body.bookmark) known.push(body.bookmark)
  const [nearest] = known.sort((one, other) => Math.abs(one.index - index) - Math.abs(other.index - index))
  let { child, index: at } = nearest!
  for (; at < index; at++) child = child.next!
  for (; at > index; at--) child = child.previous!
  return child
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
  parent.body.length--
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
  parent.body.length++
  setOrder(piece)
  piece.logChange()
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
