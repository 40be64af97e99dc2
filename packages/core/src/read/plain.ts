import type { RuleNode } from './scan/tree.ts'

// Not a grammar, but a shortcut: what matches is surely valid, and all else goes to the visitor.

const NAME = '-?[a-zA-Z_][\\w-]*'
const SPACE = '[ \\t\\n\\r]'
const STATE = ':(?:hover|focus|active|visited|disabled|checked|first-child|last-child)'
const ATTRIBUTE = `\\[${NAME}(?:[~^$*]?=(?:"[\\w -]*"|${NAME}))?\\]`
const BASIC = `[.#]${NAME}|${STATE}|${ATTRIBUTE}`
const SIMPLE = `(?:${BASIC}|:not\\((?:${BASIC})\\))`
const COMPOUND = `(?:${NAME}|\\*|${SIMPLE})${SIMPLE}*`
const SELECTOR = `${COMPOUND}(?:(?:${SPACE}*[>+~]${SPACE}*|${SPACE}+)${COMPOUND})*(?:::?(?:before|after))?`
const PLAIN_LIST = new RegExp(`${SELECTOR}(?:${SPACE}*,${SPACE}*${SELECTOR})*${SPACE}*\\{`, 'y')

const WIDTH = '\\((?:min|max)-width: ?\\d+(?:\\.\\d+)?(?:px|em)\\)'
const PLAIN_MEDIA = new RegExp(`@media (?:screen|print|${WIDTH})(?: and ${WIDTH})* ?\\{`, 'y')

const INERT = '[^{}()[\\]"\'\\\\/@]*'
const withBrackets = (inner: string): string => `${INERT}(?:\\(${inner}\\)${INERT}){0,20}`
const BLOCK = `\\{${withBrackets(withBrackets(withBrackets(INERT)))}\\}`
const UNPUNCTUATED = '[^{}()[\\]"\'\\\\/@,;]*'
const ESCAPE_OR_ARGUMENT = '\\\\.|\\((?:[\\w-]+|\\[[\\w-]+\\])\\)'
const LONE_RULE = new RegExp(`${UNPUNCTUATED}(?:(?:${ESCAPE_OR_ARGUMENT})${UNPUNCTUATED}){0,20}${BLOCK}`, 'y')

// Bounds the expression's backtracking.
const LONGEST = 2000

/** Whether a rule's prelude is of the everyday kind that cannot hold a fault. */
export function hasPlainPrelude(text: string, { type, start, open }: RuleNode): boolean {
  const plain = type === 'style' ? PLAIN_LIST : PLAIN_MEDIA
  plain.lastIndex = start
  return open - start < LONGEST && plain.test(text)
}

/** The offset after a rule that surely has one selector, no nested rule and nothing that hides a brace; else -1. */
export function loneRuleEnd(text: string, start: number): number {
  LONE_RULE.lastIndex = start
  return LONE_RULE.test(text) ? LONE_RULE.lastIndex : -1
}
