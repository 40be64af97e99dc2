import { unescapeCss } from '../../read/scan/characters.ts'
import { type Token, tokenize } from '../../read/scan/tokens.ts'
import type { Node, RuleNode } from '../../read/scan/tree.ts'

/** Spares nearly all blocks their tokens. It matches an escape, the keyword, and the two kinds of function. */
const WORTH_READING = /\\|revert-rule|type\(|[^\w-]--[\w-]*[(\u0080-\uffff]/i

/** The keyword itself, a call of an `@function`, or the `type()` with which `attr()` reads any keyword. */
function mayGiveKeyword({ type, text }: Token): boolean {
  const name = unescapeCss(text).toLowerCase()
  if (type === 'function') return name.startsWith('--') || name === 'type('
  return type === 'identifier' && name === 'revert-rule'
}

function mayRevert(text: string, node: Node): boolean {
  return node.type === 'declaration' && [...tokenize(text, node.colon + 1, node.end)].some(mayGiveKeyword)
}

/**
 * `revert-rule` rolls a property back to the rule before, which after a cut would be the first half of its own:
 * https://drafts.csswg.org/css-cascade-5/#revert-rule-keyword
 */
export function mayRevertRule(text: string, node: RuleNode): boolean {
  const hasDeclarations = node.children.some(({ type }) => type === 'declaration')
  if (!hasDeclarations || !WORTH_READING.test(text.slice(node.open, node.end))) return false
  return node.children.some((child) => mayRevert(text, child))
}
