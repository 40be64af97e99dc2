import { Brackets, isTrivia, tokenize, unescapeCss } from '@css-splitter/core/syntax'

// Chromium's limit. Without one, variables that each use the last twice would fill the memory.
const LONGEST = 2_097_152
const JOINS = /[\w%.(#@+\\\u0080-\uffff-]/

function joined(pieces: readonly (string | undefined)[]): string | undefined {
  let text = ''
  for (const piece of pieces) {
    if (piece === undefined || text.length + piece.length > LONGEST) return undefined
    // `var(--n)px` is two tokens, not a length. A space would turn the `+` of `1px +var(--n)` into an operator.
    text += JOINS.test(text.at(-1) ?? '') && JOINS.test(piece[0] ?? '') ? `/**/${piece}` : piece
  }
  return text
}

/** Nothing if a variable has neither a value nor a fallback: https://drafts.csswg.org/css-variables-1/#substitute-a-var */
export function substitute(value: string, valueOf: (name: string) => string | undefined): string | undefined {
  const pieces: (string | undefined)[] = []
  const brackets = new Brackets()
  let open: { depth: number; name?: string; comma?: number } | undefined
  let textStart = 0
  // Every reference is followed even after one fails, as a later one may close a cycle.
  for (const token of tokenize(value)) {
    brackets.pass(token)
    if (!open) {
      if (token.type !== 'function' || unescapeCss(token.text).toLowerCase() !== 'var(') continue
      pieces.push(value.slice(textStart, token.start))
      open = { depth: brackets.depth }
    } else if (brackets.depth < open.depth) {
      const fallback = open.comma === undefined ? undefined : value.slice(open.comma, token.start).trim()
      pieces.push(valueOf(open.name!) ?? (fallback && substitute(fallback, valueOf)))
      open = undefined
      textStart = token.end
    } else if (token.text === ',') open.comma ??= token.end
    else if (!isTrivia(token)) open.name ??= unescapeCss(token.text)
  }
  return joined([...pieces, value.slice(textStart)])
}
