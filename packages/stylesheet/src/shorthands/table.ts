import { tokenize } from '@css-splitter/core/syntax'
import { readValue } from '../values/read.ts'
import { wideKeywordOf } from '../vocabulary/keywords.ts'
import { background } from './background.ts'
import { BOX_SHORTHANDS } from './box.ts'
import { font } from './font.ts'
import { listStyle } from './list-style.ts'
import { isSame, type Shorthand } from './shorthand.ts'

export const SHORTHANDS: ReadonlyMap<string, Shorthand> = new Map([
  ...BOX_SHORTHANDS,
  ['background', background],
  ['font', font],
  ['list-style', listStyle],
])

/** Comments and escapes outside strings and URLs are how hacks are written. */
export function mayBeHack(text: string): boolean {
  if (!/\\|\/\*/.test(text)) return false
  return [...tokenize(text)].some(
    ({ type, text }) => type !== 'string' && type !== 'url' && /\\|^\/\*/.test(text),
  )
}

/**
 * The longhands, with their values, that mean just what a shorthand does. Undefined for another property,
 * and for a value that is not certain to be valid. The value must have passed `guard`.
 */
export function expandShorthand(name: string, valueText: string): Map<string, string> | undefined {
  const shorthand = SHORTHANDS.get(name)
  if (!shorthand || mayBeHack(valueText)) return undefined
  const { longhands, expand } = shorthand
  const values = wideKeywordOf(valueText)
    ? longhands.map(() => valueText)
    : expand(readValue(valueText, name))
  return values && new Map(longhands.map((longhand, index) => [longhand, values[index]!]))
}

/** The value of a shorthand that means just what its longhands do, if there is one. */
export function composeShorthand(name: string, longhands: ReadonlyMap<string, string>): string | undefined {
  const shorthand = SHORTHANDS.get(name)!
  const values = shorthand.longhands.map((longhand) => longhands.get(longhand) ?? '')
  if (values.includes('')) return undefined
  const text = wideKeywordOf(values[0]!) ? values[0]! : shorthand.compose(values)
  // Expanding it again shows that each longhand is valid, and that none is lost or taken for another.
  const again = expandShorthand(name, text)
  return again && [...again.values()].every((value, index) => isSame(value, values[index])) ? text : undefined
}
