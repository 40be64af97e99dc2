import { excerpt } from '@css-splitter/core/diagnostics'
import { guard, isTrivia, scan, tokenize } from '@css-splitter/core/syntax'
import { checkCss, editError } from './check.ts'
import { formattingOf, indentOf, spaceBetween } from './layout.ts'
import { detach } from './links.ts'
import { Piece } from './piece.ts'
import { print } from './print.ts'

/** Scans a text as the content of `parent`, inside a stand-in for it that is read in the same way. */
function scanInside(parent: Piece, text: string): Piece {
  const { kind, inStyleRule } = parent.contentModel
  const opener = {
    sheet: '',
    rules: parent.holdsKeyframes ? '@keyframes{' : '@media{',
    declarations: inStyleRule ? 'a{' : '@scope{',
  }[kind]
  const { fileName } = parent.root.origin
  const root = new Piece({ tree: scan(opener ? `${opener}${text}}` : text), fileName })
  return opener ? root.body.first! : root
}

function indented(text: string, parent: Piece, before: Piece | undefined): string {
  if (!text.includes('\n')) return text
  const lineEnd = formattingOf(parent).newline
  const indent = indentOf(spaceBetween(parent, before))
  const respaced = (space: string): string =>
    space.replace(/\r?\n/g, lineEnd).replace(/(?<=[\n\r])(?=[ \t]*$)/, indent)
  return Array.from(tokenize(text), ({ type, text }) => (type === 'space' ? respaced(text) : text)).join('')
}

function triviaIn(gap: string): string {
  return Array.from(tokenize(gap), (token) => (isTrivia(token) ? token.text : '')).join('')
}

/** Makes new pieces, yet to be placed in `parent`, from CSS text. */
export function readFragment(parent: Piece, css: string, before?: Piece): Piece[] {
  const text = indented(checkCss(parent, 'CSS', css, ''), parent, before)
  const holder = scanInside(parent, text)
  const pieces = holder.children()
  const stray = holder.descendants().find(({ span }) => span?.type === 'unparsed')
  if (stray || pieces.length === 0) {
    const expected = parent.contentModel.kind === 'declarations' ? 'a rule or a declaration' : 'a rule'
    const given = excerpt(stray?.head ?? text)
    throw editError(parent, `"${given}" is not ${expected}. Complete it or leave it out.`)
  }
  // Every comment that was given goes along with a node.
  const { last, tail } = holder.body
  last!.beside += triviaIn(tail).trimEnd()
  for (const piece of pieces) {
    piece.above = triviaIn(piece.standing + piece.space).trimStart() + piece.above
    piece.standing = ''
    piece.closed = true
    piece.touch()
  }
  pieces.forEach(detach)
  return pieces
}

/** The kind of each node in a piece, and the character it starts with. */
function shapeOf(piece: Piece): string {
  // Stray text among rules gains a block when a rule follows it, and is then read as a style rule.
  const mark = ({ span, head }: Piece): string =>
    `${span?.type === 'unparsed' ? 'style' : span?.type}${head[0]}`
  return [piece, ...piece.descendants()].map(mark).join()
}

/** Refuses a node that would be read as something else, or would spill out, in a new parent. */
export function checkMove(parent: Piece, piece: Piece): void {
  for (let ancestor: Piece | undefined = parent; ancestor; ancestor = ancestor.parent) {
    if (ancestor === piece) throw editError(piece, 'A node cannot go inside itself. Choose another list.')
  }
  if (piece.parent === parent) return
  const text = print(piece, true)
  guard(text, parent.root.origin)
  const moved = scanInside(parent, text).body.first
  const fits =
    moved &&
    moved.span?.type === piece.span?.type &&
    print(moved) === text &&
    shapeOf(moved) === shapeOf(piece) &&
    moved.isKeyframe === piece.isKeyframe
  if (fits) return
  const message = `"${excerpt(text)}" would not mean the same in that list. Give CSS text that fits there.`
  throw editError(piece, message)
}
