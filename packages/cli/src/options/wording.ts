import type { Diagnostic } from '@css-splitter/core'
import { SPLIT_OPTIONS } from '@css-splitter/core/options'
import { flagOf } from './flags.ts'

const NAMES = Object.keys(SPLIT_OPTIONS).filter((name) => name !== 'fileName')
const ANY = NAMES.join('|')
const COMPOUND = NAMES.filter((name) => /[A-Z]/.test(name)).join('|')

// Quoted text and names such as `.maxRules` are the user's own. A plain word is an option only if used as one.
const QUOTED = '"[^"]*"'
const AFTER_SET = `(?<=[Ss]et )(?:${ANY})`
const OPENS_MESSAGE = `^(?:${ANY})(?= must| ")`
const OPTION = `(${COMPOUND}|${AFTER_SET}|${OPENS_MESSAGE})|the (${ANY}) option`
const MENTION = new RegExp(String.raw`${QUOTED}|(?<![^\s(])(?:${OPTION})(?![\w-])`, 'g')

/** Core writes "no limit" as the API takes it. */
export function withNoneForInfinity(message: string): string {
  return message.replace('Infinity for no limit', 'none for no limit')
}

/** A message with the options that it names written as the flags to type. */
export function inFlagTerms({ code, message }: Diagnostic): string {
  if (code === 'usage') return message
  return withNoneForInfinity(message)
    .replace(/oversized: 'warn'(?= lets)/, '--oversized warn')
    .replace(MENTION, (text, bare, called) => {
      const name: string | undefined = bare ?? called
      return name ? flagOf(name) : text
    })
}
