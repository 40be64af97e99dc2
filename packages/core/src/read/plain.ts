import type { RuleNode } from './tree.ts'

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

// Bounds the expression's backtracking.
const LONGEST = 2000

/** Whether a rule's prelude is of the everyday kind that cannot hold a fault. */
export function hasPlainPrelude(text: string, { type, start, open }: RuleNode): boolean {
  const plain = type === 'style' ? PLAIN_LIST : PLAIN_MEDIA
  plain.lastIndex = start
  return open - start < LONGEST && plain.test(text)
}
