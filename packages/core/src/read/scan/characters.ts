// Where the pieces of CSS text end, by https://drafts.csswg.org/css-syntax-3/#tokenization.
// The scanner and the tokenizer share these, so they cannot disagree on what is text.

export const QUOTE = 34
export const HASH = 35
export const APOSTROPHE = 39
export const OPEN_PAREN = 40
const CLOSE_PAREN = 41
const STAR = 42
export const COMMA = 44
export const HYPHEN = 45
export const SLASH = 47
export const COLON = 58
export const SEMICOLON = 59
export const LESS_THAN = 60
export const AT = 64
const OPEN_SQUARE = 91
export const BACKSLASH = 92
export const CLOSE_SQUARE = 93
export const OPEN_CURLY = 123
export const CLOSE_CURLY = 125
export const BANG = 33

function isNewline(code: number): boolean {
  return code === 10 || code === 13 || code === 12
}

export function isSpace(code: number): boolean {
  return code <= 32 && (code === 32 || code === 9 || isNewline(code))
}

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57
}

function isHex(code: number): boolean {
  return isDigit(code) || ((code | 32) >= 97 && (code | 32) <= 102)
}

// NUL counts, as browsers read it as U+FFFD.
const NAME_CHARACTERS = Uint8Array.from(
  { length: 128 },
  (_, code) => +(code === 0 || /[\w-]/.test(String.fromCharCode(code))),
)

export function isNameCharacter(code: number): boolean {
  return code < 128 ? NAME_CHARACTERS[code] === 1 : code >= 128
}

/** The bracket that closes this one; 0 if it opens nothing. */
export function closerOf(code: number): number {
  if (code === OPEN_PAREN) return CLOSE_PAREN
  return code === OPEN_SQUARE || code === OPEN_CURLY ? code + 2 : 0
}

export function isEscape(text: string, at: number): boolean {
  return text.charCodeAt(at) === BACKSLASH && !isNewline(text.charCodeAt(at + 1))
}

// The `…End` functions take the offset at which a piece starts and give the offset after it.
// A result past the text's length means that the text ended first.

export function escapeEnd(text: string, start: number): number {
  let end = start + 1
  while (end < start + 7 && isHex(text.charCodeAt(end))) end++
  if (end > start + 1 && !isSpace(text.charCodeAt(end))) return end
  return end + (text.charCodeAt(end) === 13 && text.charCodeAt(end + 1) === 10 ? 2 : 1)
}

export function nameEnd(text: string, start: number): number {
  let end = start
  while (end < text.length) {
    if (isNameCharacter(text.charCodeAt(end))) end++
    else if (isEscape(text, end)) end = escapeEnd(text, end)
    else break
  }
  return Math.min(end, text.length)
}

export function spaceEnd(text: string, start: number): number {
  let end = start
  while (end < text.length && isSpace(text.charCodeAt(end))) end++
  return end
}

/** Where the white space before an offset starts. */
export function spaceStart(text: string, end = text.length): number {
  let start = end
  while (start > 0 && isSpace(text.charCodeAt(start - 1))) start--
  return start
}

export function isCommentStart(text: string, at: number): boolean {
  return text.charCodeAt(at) === SLASH && text.charCodeAt(at + 1) === STAR
}

export function commentEnd(text: string, start: number): number {
  const close = text.indexOf('*/', start + 2)
  return close < 0 ? text.length + 1 : close + 2
}

/** Passes white space and comments. */
export function triviaEnd(text: string, start: number): number {
  let end = spaceEnd(text, start)
  while (isCommentStart(text, end)) end = spaceEnd(text, commentEnd(text, end))
  return Math.min(end, text.length)
}

/** The offset of a string's closing quote, or of the line end or text end that cuts it short. */
export function stringStop(text: string, start: number): number {
  const quote = text.charCodeAt(start)
  let at = start + 1
  while (at < text.length) {
    const code = text.charCodeAt(at)
    if (code === quote || isNewline(code)) break
    at = code === BACKSLASH ? escapeEnd(text, at) : at + 1
  }
  return at
}

/** The end of an unquoted `url(…)`, good or bad, from the offset of its `(`. */
export function urlEnd(text: string, open: number): number {
  let at = open + 1
  while (at < text.length && text.charCodeAt(at) !== CLOSE_PAREN) {
    at += text.charCodeAt(at) === BACKSLASH ? 2 : 1
  }
  return at + 1
}

/** Whether what lies between an unquoted URL's parentheses voids it. */
export function isBadUrl(content: string): boolean {
  // oxlint-disable-next-line no-control-regex -- the specification bans these characters
  const banned = /["'(\x01-\x08\v\x0e-\x1f\x7f]|\\|[^ \t\n\r\f][ \t\n\r\f]+[^ \t\n\r\f]/
  return banned.test(content.replace(/\\(?:[\da-f]{1,6}(?:\r\n|[ \t\n\r\f])?|[^\n\r\f])/gi, '_'))
}

/** Whether the `(` at `open`, after the name at `nameStart`, starts an unquoted URL. */
export function opensUrl(text: string, nameStart: number, open: number): boolean {
  const length = open - nameStart
  if (length < 3 || length > 27) return false
  const first = text.charCodeAt(nameStart)
  if ((first | 32) !== 117 && first !== BACKSLASH) return false
  const before = text.charCodeAt(nameStart - 1)
  if (before === HASH || before === AT) return false
  if (unescapeCss(text.slice(nameStart, open)).toLowerCase() !== 'url') return false
  const next = text.charCodeAt(spaceEnd(text, open + 1))
  return next !== QUOTE && next !== APOSTROPHE
}

export function startsIdentifier(text: string, at: number): boolean {
  const hyphen = text.charCodeAt(at) === HYPHEN ? 1 : 0
  const code = text.charCodeAt(at + hyphen)
  return (
    at + hyphen < text.length && ((isNameCharacter(code) && !isDigit(code)) || isEscape(text, at + hyphen))
  )
}

export function startsCustomName(text: string, at: number): boolean {
  return text.charCodeAt(at) === HYPHEN && text.charCodeAt(at + 1) === HYPHEN
}

/** The value of a name, or of a string's or URL's content. */
export function unescapeCss(text: string): string {
  let value = ''
  let copied = 0
  for (let at = text.indexOf('\\'); at >= 0 && at + 1 < text.length; at = text.indexOf('\\', copied)) {
    const end = escapeEnd(text, at)
    value += text.slice(copied, at) + escapedCharacter(text, at, end)
    copied = end
  }
  return value + text.slice(copied)
}

function escapedCharacter(text: string, start: number, end: number): string {
  const first = text.charCodeAt(start + 1)
  if (!isHex(first)) return isNewline(first) ? '' : text[start + 1]!
  const code = parseInt(text.slice(start + 1, end), 16)
  const isValid = code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff)
  return isValid ? String.fromCodePoint(code) : '\uFFFD'
}
