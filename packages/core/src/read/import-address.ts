import { spaceEnd, unescapeCss } from './scan/characters.ts'
import { isTrivia, tokenize } from './scan/tokens.ts'
import type { AtRuleNode, Tree } from './scan/tree.ts'

/** The address of an `@import` rule, written as a string or a `url()`; undefined if it has none. */
export function importAddressOf({ text, closers }: Tree, node: AtRuleNode): string | undefined {
  // The end of a sheet closes whatever is open, so `@import "a.css` is an import.
  const parameters = text.slice(node.nameEnd, node.end) + (node.closed ? '' : closers)
  for (const token of tokenize(parameters)) {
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
