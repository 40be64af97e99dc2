import { CLOSE_SQUARE } from '../../read/scan/characters.ts'
import { Brackets, isTrivia, type Token } from '../../read/scan/tokens.ts'

/** The kind of text that is squeezed. It decides which spaces mean nothing. */
export type TextKind = 'selector' | 'declaration' | 'prelude'

/** A run of white space and comments inside a prelude or a declaration, and what takes its place. */
interface Squeezed {
  start: number
  end: number
  replacement: '' | ' ' | '/**/'
}

/** `/*!` comments, and the empty or backslashed ones that only some browsers misread. */
function mustStay({ type, text }: Token): boolean {
  return type === 'comment' && (text.startsWith('/*!') || text === '/**/' || /\\\*?\*\/$/.test(text))
}

const opens = ({ type, text }: Token): boolean => type === 'function' || text === '('

/** Whether a space between two tokens means nothing. A missing token is the node's edge. */
function isSpare(before: Token, after: Token | undefined, kind: TextKind, brackets: Brackets): boolean {
  // IE 6 ignores these two pseudo-elements unless a space follows them.
  if (kind === 'selector' && /^first-l(ine|etter)$/i.test(before.text)) return false
  if (!after) return true
  // Browsers keep the text of a condition that they do not know, and scripts can read it.
  if (kind === 'prelude' || brackets.innermostCloser === CLOSE_SQUARE) return false
  if (before.text === ',' || after.text === ',' || opens(before) || after.text === ')') return true
  if (kind === 'declaration') return after.text === '!' && before.text !== '<'
  if (brackets.depth > 0) return false
  const [joinsBefore, joinsAfter] = [before, after].map(({ text }) => /^[>+~]$/.test(text))
  // `-- >` must not become `-->`, nor `+ 1` a number.
  return joinsBefore !== joinsAfter && before.text !== '--' && after.type !== 'number'
}

/** Finds the white space and comments that can go from one node's own text. `colon` is a declaration's. */
export function* squeeze(tokens: readonly Token[], kind: TextKind, colon = -1): Generator<Squeezed> {
  const brackets = new Brackets()
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index]!
    brackets.pass(token)
    let last = index
    while (tokens[last + 1] && isTrivia(tokens[last + 1]!)) last++
    if (last === index) continue
    const run = tokens.slice(index + 1, last + 1)
    const after = tokens[last + 1]
    index = last
    if (run.some(mustStay)) continue
    const span = { start: token.end, end: run.at(-1)!.end }
    const touchesColon = token.start === colon || after?.start === colon
    if (touchesColon || isSpare(token, after, kind, brackets)) yield { ...span, replacement: '' }
    // A space straight after a hex escape would become part of it.
    else if (/\\[\da-f]{1,6}$/i.test(token.text.slice(-7))) continue
    else if (run.some(({ type }) => type === 'space')) yield { ...span, replacement: ' ' }
    else yield { ...span, replacement: '/**/' }
  }
}
