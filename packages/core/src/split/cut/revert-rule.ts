import { unescapeCss } from '../../read/scan/characters.ts'
import { type Token, tokenize } from '../../read/scan/tokens.ts'
import type { Node, RuleNode } from '../../read/scan/tree.ts'

/** Spares nearly all values their tokens. It matches an escape, the keyword, and the two kinds of function. */
const WORTH_READING = /\\|revert-rule|type\(|(?<![\w-])--[\w-]*[(\u0080-\uffff]/i

/** The keyword itself, a call of an `@function`, or the `type()` with which `attr()` reads any keyword. */
function mayGiveKeyword({ type, text }: Token): boolean {
  const name = unescapeCss(text).toLowerCase()
  if (type === 'function') return name.startsWith('--') || name === 'type('
  return type === 'identifier' && name === 'revert-rule'
}

function mayRevert(text: string, node: Node): boolean {
  if (node.type !== 'declaration') return false
  const value = text.slice(node.colon + 1, node.end)
  return WORTH_READING.test(value) && [...tokenize(value)].some(mayGiveKeyword)
}

/**
 * `revert-rule` rolls a property back to the rule before, which after a cut would be the first half of its own:
 * https://drafts.csswg.org/css-cascade-5/#revert-rule-keyword
 */
export function mayRevertRule(text: string, node: RuleNode): boolean {
  return node.children.some((child) => mayRevert(text, child))
}
