import { inspect } from 'node:util'
import type { CssSplitterError } from '@css-splitter/core'
import { type DiagnosticCode, excerpt, unplacedError } from '@css-splitter/core/diagnostics'
import { checkOptions, type OptionRule } from '@css-splitter/core/options'
import { Brackets, guard, tokenize } from '@css-splitter/core/syntax'
import { closersOf, edges } from './edges.ts'
import { withoutEndTag } from './escape.ts'
import type { Piece } from './piece.ts'

/** The error for an edit that is refused. It points at the node to be edited, or the nearest parsed one. */
export function editError(
  piece: Piece | undefined,
  message: string,
  code: DiagnosticCode = 'invalid-edit',
): CssSplitterError {
  if (piece?.span && piece.origin.locator) {
    return piece.origin.locator.error({ code, message, offset: piece.span.start })
  }
  if (piece?.parent) return editError(piece.parent, message, code)
  return unplacedError(code, message, piece?.origin.fileName ?? '')
}

export function wrongType(piece: Piece | undefined, what: string, expected: string, given: unknown): Error {
  const message = `The ${what} must be ${expected}, but is ${excerpt(inspect(given, { depth: 0 }))}.`
  return editError(piece, message, 'invalid-argument')
}

export function checkString(piece: Piece | undefined, what: string, given: unknown): string {
  if (typeof given !== 'string') throw wrongType(piece, what, 'a string', given)
  return given
}

export function checkImportance(piece: Piece, given: unknown): void {
  if (typeof given !== 'boolean') throw wrongType(piece, 'importance', 'true or false', given)
}

export function checkName(piece: Piece | undefined, what: string, given: unknown): string {
  if (given === '') throw wrongType(piece, what, 'a string that is not empty', given)
  return checkString(piece, what, given)
}

/** For an option that is checked where it is used, like an argument, and so gives `invalid-argument`. */
export const AS_ARGUMENT: OptionRule = { expected: 'anything', accepts: () => true }

/** As `checkOptions`, with an error that points at the node. */
export function checkNodeOptions(piece: Piece, options: unknown, rules: Record<string, OptionRule>): void {
  if (typeof options !== 'object' || options === null) throw wrongType(piece, 'options', 'an object', options)
  checkOptions(options, rules, { toError: (message) => editError(piece, message, 'invalid-option') })
}

function problemOf(text: string, banned: string): string | undefined {
  if (closersOf(text)) return 'leaves a string, comment, bracket or escape open'
  const brackets = new Brackets()
  for (const token of tokenize(text)) {
    if (token.type === 'bad-string') return 'has a string that is not closed on its line'
    if (token.type === 'bad-url') return 'has a url() that needs quotes'
    if (token.type === 'delimiter') {
      const isStray = ')]}'.includes(token.text) && token.text.charCodeAt(0) !== brackets.innermostCloser
      const isBanned = brackets.depth === 0 && banned.includes(token.text)
      if (isStray || isBanned || token.text === '\\') return `has a "${token.text}" that would end it early`
    }
    brackets.pass(token)
  }
  return undefined
}

/**
 * Admits CSS that is to become part of a sheet: it closes all that it opens, and has none of the `banned`
 * characters outside brackets.
 */
export function checkCss(piece: Piece | undefined, what: string, given: unknown, banned: string): string {
  const text = withoutEndTag(checkString(piece, what, given))
  guard(text, piece?.root.origin)
  const problem = problemOf(text, banned)
  if (problem)
    throw editError(piece, `The ${what} "${excerpt(text)}" ${problem}. Correct it, or escape that text.`)
  return text
}

/** As `checkCss`, for a selector, value or prelude. Gives it without the white space and comments around it. */
export function checkPart(piece: Piece | undefined, what: string, given: unknown, banned: string): string {
  return edges(checkCss(piece, what, given, banned))[1]
}
