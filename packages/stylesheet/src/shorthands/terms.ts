import colorNames from 'color-name'
import type { Value } from '../values/kinds.ts'
import { mathQuantity } from '../vocabulary/math.ts'
import { unitNamed } from '../vocabulary/units.ts'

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

function length({ percent, negative }: { percent: boolean; negative: boolean }): Test {
  return (term) => {
    if (!percent && String(term).includes('%')) return false
    // Plain parentheses and a vendor's `calc()` are not valid in every browser.
    if (term.type === 'function')
      return /^[a-z]/i.test(term.name) && mathQuantity(String(term), 'length') === 'length'
    if (term.type !== 'size' || (term.value < 0 && !negative)) return false
    if (term.unit === '') return term.value === 0
    return term.unit === '%' || unitNamed(term.unit)?.quantity === 'length'
  }
}

export const isOffset = length({ percent: true, negative: true })
export const isExtent = length({ percent: true, negative: false })
export const isThickness = length({ percent: false, negative: false })

export const isColor: Test = (term) => {
  const word = wordOf(term)
  return (
    term.type === 'color' ||
    word === 'transparent' ||
    word === 'currentcolor' ||
    Object.hasOwn(colorNames, word)
  )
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
