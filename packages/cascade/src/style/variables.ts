import { Brackets, isTrivia, tokenize, unescapeCss } from '@css-splitter/core/syntax'

/** A value as text and `var()` references. */
export type Template = (string | { name: string; fallback: Template | undefined })[]

// Chromium's limit. Without one, variables that each use the last twice would fill the memory.
const LONGEST = 2_097_152
const JOINS = /[\w%.(#@+\\\u0080-\uffff-]/

export function templateOf(value: string): Template {
  const template: Template = []
  const brackets = new Brackets()
  let open: { depth: number; name?: string; comma?: number } | undefined
  let textStart = 0
  for (const token of tokenize(value)) {
    brackets.pass(token)
    if (!open) {
      if (token.type !== 'function' || unescapeCss(token.text).toLowerCase() !== 'var(') continue
      template.push(value.slice(textStart, token.start))
      open = { depth: brackets.depth }
    } else if (brackets.depth < open.depth) {
      const fallback =
        open.comma === undefined ? undefined : templateOf(value.slice(open.comma, token.start).trim())
      template.push({ name: open.name!, fallback })
      open = undefined
      textStart = token.end
    } else if (token.text === ',') open.comma ??= token.end
    else if (!isTrivia(token)) open.name ??= unescapeCss(token.text)
  }
  return [...template, value.slice(textStart)]
}

/** Nothing if a variable has neither a value nor a fallback: https://drafts.csswg.org/css-variables-1/#substitute-a-var */
export function substitute(
  template: Template,
  valueOf: (name: string) => string | undefined,
): string | undefined {
  let text: string | undefined = ''
  // Every reference is followed even after one fails, as a later one may close a cycle.
  for (const part of template) {
    const piece =
      typeof part === 'string'
        ? part
        : (valueOf(part.name) ?? (part.fallback && substitute(part.fallback, valueOf)))
    if (text === undefined || piece === undefined || text.length + piece.length > LONGEST) text = undefined
    // `var(--n)px` is two tokens, not a length. A space would turn the `+` of `1px +var(--n)` into an operator.
    else text += JOINS.test(text.at(-1) ?? '') && JOINS.test(piece[0] ?? '') ? `/**/${piece}` : piece
  }
  return text
}
