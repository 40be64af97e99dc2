import { getOrInsert, memoize } from '@css-splitter/core/collections'
import { tokenize } from '@css-splitter/core/syntax'
import { tidy } from '../properties/components.ts'
import { expand, isShorthand } from '../properties/shorthands.ts'
import { hasUnknownFunction, substitutionsIn, type Validity, validityOf } from '../properties/validity.ts'
import type { Declaration } from '../rules/declarations.ts'
import { substitute } from './variables.ts'

/** What a declaration comes to on one element. */
export type Values = ReadonlyMap<string, string> | Exclude<Validity, 'valid'>

/** Variables that each use the last twice double at every level, and no real value comes near this. */
const MOST_TOKENS = 10_000

function isTooLong(text: string): boolean {
  if (text.length <= MOST_TOKENS) return false
  const tokens = tokenize(text)
  for (let count = 0; count <= MOST_TOKENS; count++) if (tokens.next().done) return false
  return true
}

function valuesFor(property: string, substituted: string): Values {
  if (isTooLong(substituted)) return 'undecided'
  const value = tidy(substituted)
  const functions = substitutionsIn(value)
  if (!functions) return 'invalid'
  // `env()` and `attr()` can stay in a longhand's value as they are, but what they give a shorthand is unknown.
  const mayStay = !isShorthand(property) && [...functions].every((name) => name === 'env' || name === 'attr')
  if (functions.size > 0 && !mayStay) return 'undecided'
  if (functions.size > 0 && !property.startsWith('--') && hasUnknownFunction(value)) return 'undecided'
  const validity = validityOf(property, value)
  return validity === 'valid' ? (expand(property, value) ?? 'undecided') : validity
}

// Many elements give a declaration the same variables, and sharing out a shorthand is slow.
const valuesByText = memoize<Declaration, Map<string, Values>>(() => new Map())

/** The values that a declaration gives its longhands, with `var()` replaced. */
export function valuesOf(declaration: Declaration, variable: (name: string) => string | undefined): Values {
  if (!declaration.hasSubstitution) return declaration.values ?? 'undecided'
  const text = substitute(declaration.value, variable)
  if (text === undefined) return 'invalid'
  return getOrInsert(valuesByText(declaration), text, () => valuesFor(declaration.property, text))
}
