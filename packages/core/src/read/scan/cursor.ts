import {
  APOSTROPHE,
  BACKSLASH,
  commentEnd,
  escapeEnd,
  isBadUrl,
  isCommentStart,
  isEscape,
  isNameCharacter,
  LESS_THAN,
  OPEN_PAREN,
  opensUrl,
  QUOTE,
  SLASH,
  stringStop,
  urlEnd,
} from './characters.ts'

export const END = -1

const NAME = 0
const PLAIN = 1
const DELIMITER = 2
const OPENS_TEXT = 3

const KINDS = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code)
  if ('{}[]);,:!'.includes(character)) return DELIMITER
  if ('"\'/\\(<'.includes(character)) return OPENS_TEXT
  return isNameCharacter(code) ? NAME : PLAIN
})

/** Steps from one delimiter to the next, past strings, comments, escapes and `url()`. */
export class Cursor {
  readonly text: string
  /** The offset after the last delimiter found. */
  at = 0
  /** What would close all that the text's end left open, innermost first. */
  closers = ''
  /** Where the innermost such thing opened; -1 if there is none. */
  unclosedAt = -1
  /** The offsets of strings that a line end cuts short and of void URLs, if the caller collects them. */
  readonly #badText: number[] | undefined

  constructor(text: string, badText?: number[]) {
    this.text = text
    this.#badText = badText
  }

  /** Moves past the next of `{ } [ ] ( ) ; , : !` and gives its code, or `END`. */
  next(): number {
    const { text } = this
    const { length } = text
    let at = this.at
    let nameStart = at
    while (at < length) {
      let code = 0
      let kind: number = NAME
      // The hot loop of the whole package, kept free of calls.
      for (; at < length; at++) {
        code = text.charCodeAt(at)
        kind = code < 128 ? KINDS[code]! : NAME
        if (kind === PLAIN) nameStart = at + 1
        else if (kind !== NAME) break
      }
      if (at === length) break
      if (kind === DELIMITER || (code === OPEN_PAREN && !opensUrl(text, nameStart, at))) {
        this.at = at + 1
        return code
      } else if (code === BACKSLASH && isEscape(text, at)) {
        // A backslash at the very end stands for U+FFFD.
        if (at + 1 === length) this.leaveOpen(at, 'fffd ')
        at = escapeEnd(text, at)
      } else nameStart = at = this.#textEnd(code, at)
    }
    this.at = length
    return END
  }

  leaveOpen(offset: number, closer: string): void {
    if (this.unclosedAt < 0) this.unclosedAt = offset
    this.closers += closer
  }

  commentEnd(start: number): number {
    const end = commentEnd(this.text, start)
    if (end > this.text.length) this.leaveOpen(start, '*/')
    return Math.min(end, this.text.length)
  }

  #textEnd(code: number, start: number): number {
    const { text } = this
    if (code === SLASH && isCommentStart(text, start)) return this.commentEnd(start)
    if (code === QUOTE || code === APOSTROPHE) {
      const stop = stringStop(text, start)
      if (text.charCodeAt(stop) === code) return stop + 1
      // A last backslash must not escape the added quote. Before a line end it stands for nothing.
      if (stop >= text.length) this.leaveOpen(start, (stop > text.length ? '\n' : '') + text[start])
      else this.#badText?.push(start)
      return stop
    }
    if (code === OPEN_PAREN) {
      const end = urlEnd(text, start)
      if (end > text.length) this.leaveOpen(start, end > text.length + 1 ? 'fffd )' : ')')
      else if (this.#badText && isBadUrl(text.slice(start + 1, end - 1))) this.#badText.push(start)
      return end
    }
    return start + (code === LESS_THAN && text.startsWith('<!--', start) ? 4 : 1)
  }
}
