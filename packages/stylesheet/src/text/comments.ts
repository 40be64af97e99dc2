import { commentEnd, spaceStart, tokenize } from '@css-splitter/core/syntax'
import { closersOf } from './edges.ts'
import { comment } from './escape.ts'
import { breaksLine, formattingOf, lastLine, spaceBetween } from './layout.ts'
import type { Body, Piece } from './piece.ts'

function contentOf(token: string): string {
  return token.slice(2, commentEnd(token, 0) > token.length ? undefined : -2)
}

export function readComments(piece: Piece): string[] {
  return [piece.standing, piece.above, piece.body.tail, piece.beside]
    .flatMap((text) => [...tokenize(text)])
    .filter(({ type }) => type === 'comment')
    .map(({ text }) => contentOf(text))
}

/** A sheet's tail, and the same divided where its next comment goes. It saves reading the tail again for each. */
const dividedTails = new WeakMap<Body, [whole: string, comments: string, ending: string]>()

function divideTail(body: Body): [comments: string, ending: string] {
  const [whole, comments, ending] = dividedTails.get(body) ?? ['', '', '']
  if (whole === body.tail) return [comments, ending]
  const tail = body.tail + closersOf(body.tail)
  const end = spaceStart(tail)
  return [tail.slice(0, end), tail.slice(end)]
}

function addToSheet(sheet: Piece, text: string): void {
  const { body } = sheet
  const [before, ending] = divideTail(body)
  const space = body.last || before ? formattingOf(sheet).betweenRules : ''
  const comments = before + space + comment(text)
  body.tail = comments + ending
  dividedTails.set(body, [body.tail, comments, ending])
}

/** A node's new comment goes straight before it, and a sheet's at its end. */
export function addComment(piece: Piece, text: string): void {
  // `@charset` works only as the very first text.
  if (piece.span?.type === 'at-rule' && piece.span.name === 'charset') piece.beside += comment(text)
  else if (piece.span) {
    const space = piece.parent ? spaceBetween(piece.parent, piece) : ''
    piece.above += comment(text) + lastLine(breaksLine(piece.space) ? piece.space : space)
  } else addToSheet(piece, text)
  piece.touch()
}

/** Writes over the comments one for one, so that each keeps its place. */
export function replaceComments(piece: Piece, texts: readonly string[]): void {
  let used = 0
  const rewrite = (gap: string, spaceSide: 'before' | 'after'): string => {
    const parts = [...tokenize(gap)].map(({ type, text }) => ({ type, text }))
    parts.forEach((part, index) => {
      if (part.type !== 'comment') return
      const text = texts[used++]
      const space = parts[index + (spaceSide === 'before' ? -1 : 1)]
      if (text === undefined && space?.type === 'space') space.text = ''
      if (text !== contentOf(part.text)) part.text = text === undefined ? '' : comment(text)
    })
    return parts.map(({ text }) => text).join('')
  }
  const hadStanding = piece.standing !== ''
  piece.standing = rewrite(piece.standing, 'before')
  if (hadStanding && !piece.standing && !piece.previous && !piece.parent?.span) piece.space = ''
  piece.above = rewrite(piece.above, 'after')
  piece.body.tail = rewrite(piece.body.tail, 'before')
  piece.beside = rewrite(piece.beside, 'before')
  for (const text of texts.slice(used)) addComment(piece, text)
  piece.touch()
}
