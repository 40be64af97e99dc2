import colorNames from 'color-name'
import type { Value } from '../values/kinds.ts'
import { mathQuantity } from '../vocabulary/math.ts'
import { type Quantity, unitNamed } from '../vocabulary/units.ts'

// One invalid term voids a whole shorthand, but only one longhand. So these tests pass only what is
// certain to be valid, and all else is left alone.

export type Test = (term: Value) => boolean

/** The items of a list with this separator, or else the value alone. */
export function itemsOf(value: Value, separator: string): readonly Value[] {
  return value.type === 'list' && value.separator === separator ? value.items : [value]
}

/** A keyword's name in lower case; `''` for any other value. */
export function wordOf(term: Value | undefined): string {
  return term?.type === 'keyword' ? String(term).toLowerCase() : ''
}

export function oneOf(...words: string[]): Test {
  return (term) => words.includes(wordOf(term))
}

export function either(...tests: Test[]): Test {
  return (term) => tests.some((test) => test(term))
}

/** Tests for a length. `percent` is what a percentage stands for in the property. */
function length({ percent, negative }: { percent: Quantity; negative: boolean }): Test {
  return (term) => {
    // Plain parentheses and a vendor's `calc()` are not valid in every browser.
    if (term.type === 'function')
      return /^[a-z]/i.test(term.name) && mathQuantity(String(term), percent) === 'length'
    if (term.type !== 'size' || (term.value < 0 && !negative)) return false
    if (term.unit === '') return term.value === 0
    return (term.unit === '%' ? percent : unitNamed(term.unit)?.quantity) === 'length'
  }
}

export const isOffset = length({ percent: 'length', negative: true })
export const isExtent = length({ percent: 'length', negative: false })
export const isThickness = length({ percent: 'percent', negative: false })

export const isColor: Test = (term) => {
  const word = wordOf(term)
  if (term.type !== 'color')
    return word === 'transparent' || word === 'currentcolor' || Object.hasOwn(colorNames, word)
  // With commas, `rgb()` cannot mix numbers and percentages, and `hsl()` needs percentages.
  const percents = String(term)
    .split(',')
    .slice(0, 3)
    .map((channel) => (channel.includes('%') ? '%' : '0'))
    .join('')
  return percents.length === 1 || (term.model === 'rgb' ? /^(?:000|%%%)$/.test(percents) : percents === '0%%')
}

/** Gives each term to the first test that passes and is still free; undefined if a term is left over. */
export function assign(terms: readonly Value[], tests: Test[]): (string | undefined)[] | undefined {
  const texts = tests.map((): string | undefined => undefined)
  for (const term of terms) {
    const index = tests.findIndex((test, place) => texts[place] === undefined && test(term))
    if (index < 0) return undefined
    texts[index] = String(term)
  }
  return texts
}
