import { spaceEnd, unescapeCss } from './scan/characters.ts'
import { isTrivia, tokenize } from './scan/tokens.ts'
import type { AtRuleNode } from './scan/tree.ts'

/** The address of an `@import` rule, written as a string or a `url()`; undefined if it has none. */
export function importAddressOf(text: string, { nameEnd, end }: AtRuleNode): string | undefined {
  for (const token of tokenize(text, nameEnd, end)) {
    if (token.type === 'string') return unescapeCss(token.text.slice(1, -1))
    if (token.type === 'url') {
      const start = spaceEnd(token.text, token.text.indexOf('(') + 1)
      return unescapeCss(token.text.slice(start, -1).trimEnd())
    }
    const opensQuotedUrl = token.type === 'function' && unescapeCss(token.text).toLowerCase() === 'url('
    if (!opensQuotedUrl && !isTrivia(token)) break
  }
  return undefined
}
