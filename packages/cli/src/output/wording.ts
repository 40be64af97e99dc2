import { type Diagnostic, SPLIT_OPTIONS } from '@css-splitter/core/internal'
import { flagOf } from '../options/flags.ts'

const NAMES = Object.keys(SPLIT_OPTIONS).filter((name) => name !== 'fileName')
const COMPOUND_NAMES = NAMES.filter((name) => /[A-Z]/.test(name))

// Quoted text and names such as `.maxRules` are the user's own. A plain word is an option only if called one.
const MENTION = new RegExp(
  `"[^"]*"|(?<![^\\s(])(?:(${COMPOUND_NAMES.join('|')})|the (${NAMES.join('|')}) option|^(${NAMES.join('|')})(?= must| "))(?![\\w-])`,
  'g',
)

/** Core writes "no limit" as the API takes it. */
export function withNoneForInfinity(message: string): string {
  return message.replace('Infinity for no limit', 'none for no limit')
}

/** A message with the options that it names written as the flags to type. */
export function inFlagTerms({ code, message }: Diagnostic): string {
  if (code === 'usage') return message
  return withNoneForInfinity(message).replace(MENTION, (text, compound, called, opening) => {
    const name: string | undefined = compound ?? called ?? opening
    return name ? flagOf(name) : text
  })
}
