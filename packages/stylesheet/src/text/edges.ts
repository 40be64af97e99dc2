import { isTrivia, scan, spaceStart, tokenize, triviaEnd } from '@css-splitter/core/syntax'

/** What would close the strings, comments and brackets that a text leaves open. */
export function closersOf(text: string): string {
  return /["'\\([{]|\/\*/.test(text) ? scan(text).closers : ''
}

/** Where a text ends without its last white space and comments, unless a broken token needs them. */
export function significantEnd(text: string): number {
  let end = text.length
  if (text.includes('/*')) {
    end = 0
    for (const token of tokenize(text)) if (!isTrivia(token)) end = token.end
  }
  end = spaceStart(text, end)
  const isWhole = (length: number): boolean => length >= text.length || !closersOf(text.slice(0, length))
  if (isWhole(end)) return end
  // An escape needs its space, and a string that is cut short its line end, or two if the first is escaped.
  const lineEnd = (from: number): number =>
    from + (/^[ \t]*(?:\r\n|[\n\r\f])/.exec(text.slice(from))?.[0].length ?? 0)
  const ends = [text[end] === '\r' ? lineEnd(end) : end + 1, lineEnd(end), lineEnd(lineEnd(end))]
  return ends.find(isWhole) ?? text.length
}

/** A text's leading white space and comments, its content, and its trailing ones. */
export function edges(text: string): [lead: string, content: string, trail: string] {
  const start = triviaEnd(text, 0)
  const end = Math.max(start, significantEnd(text))
  return [text.slice(0, start), text.slice(start, end), text.slice(end)]
}

/** The comments in a text, with nothing between them. */
export function commentsIn(text: string): string {
  return Array.from(tokenize(text), (token) => (token.type === 'comment' ? token.text : '')).join('')
}

/** Whether the last token of a text would take in the start of the next, as `1` does with `px`. */
function runTogether(before: string, after: string): boolean {
  const [next] = tokenize(after)
  const tokens = [...tokenize(before + (next?.text ?? ''))]
  return tokens.some(
    ({ type, start, end }) => type !== 'space' && start < before.length && end > before.length,
  )
}

/** Joins texts, with a space only where two would otherwise become one token. */
export function joinApart(texts: readonly string[]): string {
  const parts = texts.filter(Boolean)
  const spaced = parts.map((part, index) => {
    // The first space after a hexadecimal escape is part of it, so it may take two.
    const space = ['', ' '].find((one) => !runTogether(part + one, parts[index + 1] ?? '')) ?? '  '
    return part + space
  })
  return spaced.join('')
}
