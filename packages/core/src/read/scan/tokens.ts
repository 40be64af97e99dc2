import * as characters from './characters.ts'
import type { StyleNode } from './tree.ts'

type TokenType =
  | 'space'
  | 'comment'
  | 'string'
  /** A string that a line end or the text's end cuts short. */
  | 'bad-string'
  /** An unquoted `url(…)`, whole. With quotes it is a `function`, a `string` and a `delimiter`. */
  | 'url'
  | 'bad-url'
  | 'identifier'
  /** A name and its `(`. */
  | 'function'
  | 'at-keyword'
  | 'hash'
  /** A number, with its unit or `%` if it has one. */
  | 'number'
  /** Any other single character, or `<!--`. */
  | 'delimiter'

export interface Token {
  type: TokenType
  start: number
  end: number
  text: string
}

const NUMBER = /[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?/iy

function classify(text: string, start: number): [TokenType, number] {
  const code = text.charCodeAt(start)
  if (characters.isSpace(code)) return ['space', characters.spaceEnd(text, start)]
  if (characters.isCommentStart(text, start)) return ['comment', characters.commentEnd(text, start)]
  if (code === characters.QUOTE || code === characters.APOSTROPHE) {
    const stop = characters.stringStop(text, start)
    return text.charCodeAt(stop) === code ? ['string', stop + 1] : ['bad-string', stop]
  }
  if (characters.startsIdentifier(text, start)) {
    const end = characters.nameEnd(text, start)
    if (text.charCodeAt(end) !== characters.OPEN_PAREN) return ['identifier', end]
    if (!characters.opensUrl(text, start, end)) return ['function', end + 1]
    const close = characters.urlEnd(text, end)
    return [
      close > text.length || characters.isBadUrl(text.slice(end + 1, close - 1)) ? 'bad-url' : 'url',
      close,
    ]
  }
  NUMBER.lastIndex = start
  if (NUMBER.test(text)) {
    const end = NUMBER.lastIndex
    if (text[end] === '%') return ['number', end + 1]
    return ['number', characters.startsIdentifier(text, end) ? characters.nameEnd(text, end) : end]
  }
  if (code === characters.HASH || (code === characters.AT && characters.startsIdentifier(text, start + 1))) {
    const end = characters.nameEnd(text, start + 1)
    if (end > start + 1) return [code === characters.HASH ? 'hash' : 'at-keyword', end]
  }
  return ['delimiter', start + (text.startsWith('<!--', start) ? 4 : 1)]
}

/** The tokens of a stretch of text. Their texts, joined, are that stretch. */
export function* tokenize(text: string, start = 0, end = text.length): Generator<Token> {
  for (let at = start; at < end;) {
    const [type, reach] = classify(text, at)
    const stop = Math.min(reach, end)
    yield { type, start: at, end: stop, text: text.slice(at, stop) }
    at = stop
  }
}

export function isTrivia(token: Token): boolean {
  return token.type === 'space' || token.type === 'comment'
}

/** Follows a run of tokens and knows how many brackets are open. A closer of the wrong kind closes nothing. */
export class Brackets {
  readonly #closers: number[] = []

  get depth(): number {
    return this.#closers.length
  }

  get innermostCloser(): number | undefined {
    return this.#closers.at(-1)
  }

  pass(token: Token): void {
    if (token.type !== 'delimiter' && token.type !== 'function') return
    const code = token.text.charCodeAt(token.text.length - 1)
    if (characters.closerOf(code)) this.#closers.push(characters.closerOf(code))
    else if (code === this.innermostCloser) this.#closers.pop()
  }
}

type Span = [start: number, end: number]

/** The members of a comma list, each with the white space and comments around it. */
function listSpans(text: string, start: number, end: number): Span[] {
  const brackets = new Brackets()
  const spans: Span[] = []
  let memberStart = start
  for (const token of tokenize(text, start, end)) {
    brackets.pass(token)
    if (token.text !== ',' || brackets.depth > 0) continue
    spans.push([memberStart, token.start])
    memberStart = token.end
  }
  return [...spans, [memberStart, end]]
}

export function selectorSpans(text: string, { start, open, selectors }: StyleNode): Span[] {
  return selectors > 1 ? listSpans(text, start, open) : [[start, open]]
}

export function divideList(text: string): string[] {
  return text.includes(',') ? listSpans(text, 0, text.length).map((span) => text.slice(...span)) : [text]
}

/** A text's top-level pieces: each token, with a function or a bracketed group as one. */
export function topLevelOf(text: string, { keepsTrivia = true } = {}): string[] {
  const pieces: string[] = []
  const brackets = new Brackets()
  for (const token of tokenize(text)) {
    if (brackets.depth > 0) pieces[pieces.length - 1] += token.text
    else if (keepsTrivia || !isTrivia(token)) pieces.push(token.text)
    brackets.pass(token)
  }
  return pieces
}

/** A function's name in lower case and the text of its arguments. A group in parentheses has the name `''`. */
export function callOf(component: string): { name: string; inside: string } | undefined {
  const open = characters.nameEnd(component, 0)
  if (component[open] !== '(') return undefined
  const name = characters.unescapeCss(component.slice(0, open)).toLowerCase()
  return { name, inside: component.slice(open + 1).replace(/\)$/, '') }
}
