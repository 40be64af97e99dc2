import { inspect } from 'node:util'
import { optionError } from '../diagnostics/error.ts'
import { excerpt } from '../diagnostics/wording.ts'
import { suggest } from './suggest.ts'

/** What one option accepts. */
export interface OptionRule {
  /** Completes the sentence "verbose must be …", as in `'true or false'`. */
  expected: string
  accepts(value: unknown): boolean
}

export const FLAG: OptionRule = { expected: 'true or false', accepts: (value) => typeof value === 'boolean' }

export const TEXT: OptionRule = {
  expected: 'a string that is not empty',
  accepts: (value) => typeof value === 'string' && value !== '',
}

export const FUNCTION: OptionRule = {
  expected: 'a function',
  accepts: (value) => typeof value === 'function',
}

export function oneOf(...choices: string[]): OptionRule {
  const quoted = choices.map((choice) => `'${choice}'`)
  return {
    expected: quoted.length === 2 ? quoted.join(' or ') : `one of ${quoted.join(', ')}`,
    accepts: (value) => choices.some((choice) => choice === value),
  }
}

/** Whether a value is an object and no array. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

interface Wording {
  /** Stands before each option's name, as `'media.'` does for the options inside `media`. */
  prefix?: string
  /** Writes a wrong value as the user wrote it. @default as JavaScript */
  show?: (value: unknown) => string
  /** Makes the error. @default an `invalid-option` error without a file */
  toError?: (message: string) => Error
}

function unknownOptionMessage(name: string, known: string[]): string {
  const meant = suggest(name, known)
  const remedy = meant ? `Did you mean "${meant}"?` : `The options are ${known.join(', ')}.`
  return `Unknown option "${excerpt(name)}". ${remedy}`
}

/** Throws unless `options` is an object whose every key has a rule, and a value that the rule accepts or undefined. */
export function checkOptions(
  options: unknown,
  rules: Readonly<Record<string, OptionRule>>,
  { prefix = '', show = inspect, toError = optionError }: Wording = {},
): void {
  if (!isPlainObject(options)) {
    throw toError(`The options must be an object, but are ${excerpt(show(options))}.`)
  }
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, name)) throw toError(unknownOptionMessage(name, Object.keys(rules)))
    const { accepts, expected } = rules[name]!
    if (value !== undefined && !accepts(value)) {
      throw toError(`${prefix}${name} must be ${expected}, but is ${excerpt(show(value))}.`)
    }
  }
}
