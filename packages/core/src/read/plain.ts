import type { StyleNode } from './tree.ts'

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

// Bounds the expression's backtracking.
const LONGEST = 2000

/** Whether a rule's selectors are of the everyday kind that cannot hold a fault. */
export function hasPlainSelectors(text: string, { start, open }: StyleNode): boolean {
  PLAIN_LIST.lastIndex = start
  return open - start < LONGEST && PLAIN_LIST.test(text)
}
