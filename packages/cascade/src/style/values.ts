import { tokenize } from '@css-splitter/core/syntax'
import { wideKeywordOf } from '@css-splitter/stylesheet/values'
import { tidy } from '../properties/components.ts'
import { fitsProperty } from '../properties/grammar.ts'
import { expand, isShorthand } from '../properties/shorthands.ts'
import { substitutionsIn } from '../properties/validity.ts'
import type { Declaration } from '../rules/declarations.ts'
import { substitute, type Template, templateOf } from './variables.ts'

/** What a declaration comes to on one element. */
export type Values = ReadonlyMap<string, string> | 'invalid' | 'undecided'

interface Pending {
  template: Template
  /** By the text that substitution gave. */
  results: Map<string, Values>
}

const pending = new WeakMap<Declaration, Pending>()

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
  const fits =
    functions.size > 0 || property.startsWith('--') || wideKeywordOf(value) || fitsProperty(property, value)
  return fits ? (expand(property, value) ?? 'undecided') : 'invalid'
}

/** The values that a declaration gives its longhands, with `var()` replaced. */
export function valuesOf(declaration: Declaration, variable: (name: string) => string | undefined): Values {
  if (!declaration.hasSubstitution) return declaration.values ?? 'undecided'
  if (!pending.has(declaration))
    pending.set(declaration, { template: templateOf(declaration.value), results: new Map() })
  const { template, results } = pending.get(declaration)!
  const text = substitute(template, variable)
  if (text === undefined) return 'invalid'
  if (!results.has(text)) results.set(text, valuesFor(declaration.property, text))
  return results.get(text)!
}
