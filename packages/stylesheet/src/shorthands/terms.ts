import colorNames from 'color-name'
import type { FunctionValue } from '../values/composites.ts'
import type { Value } from '../values/kinds.ts'

// One invalid term voids a whole shorthand, but only one longhand. So these tests pass only what is
// certain to be valid, and all else is left alone.

export type Test = (term: Value) => boolean

export const CSS_WIDE = ['inherit', 'initial', 'unset', 'revert', 'revert-layer']
const LENGTH_UNIT = /^(?:px|r?em|ex|ch|lh|cm|mm|q|in|pt|pc|[sld]?v(?:w|h|min|max))$/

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

/** A function's name in lower case; `''` if it has an empty argument, which `arguments` does not show. */
export function callOf(call: FunctionValue): string {
  return /[(,]\s*[,)]/.test(String(call)) ? '' : call.name.toLowerCase() || '('
}

/** The power of length in a calculation: 0 for a number, 1 for a length, and NaN if it is not sound. */
function powerOf(term: Value, takesPercent: boolean): number {
  const common = (powers: number[]): number => (powers.every((one) => one === powers[0]) ? powers[0]! : NaN)
  if (term.type === 'size') {
    if (!term.unit) return 0
    return LENGTH_UNIT.test(term.unit) || (takesPercent && term.unit === '%') ? 1 : NaN
  }
  if (term.type === 'function') {
    const { length } = term.arguments
    const count = new Map([
      ['calc', 1],
      ['(', 1],
      ['clamp', 3],
      ['min', length],
      ['max', length],
    ]).get(callOf(term))
    return count === length ? common(term.arguments.map((one) => powerOf(one, takesPercent))) : NaN
  }
  // `+` and `-` are operators only with white space on both sides.
  if (term.type !== 'list' || term.items.length % 2 === 0 || /\S[+-]\s|[+-][(+-]/.test(String(term)))
    return NaN
  const products = [powerOf(term.items[0]!, takesPercent)]
  for (let index = 1; index < term.items.length; index += 2) {
    const operator = String(term.items[index])
    const power = powerOf(term.items[index + 1]!, takesPercent)
    if (operator === '+' || operator === '-') products.push(power)
    else if (operator === '*' || (operator === '/' && power === 0)) products.push(products.pop()! + power)
    else return NaN
  }
  return products.every((power) => power <= 1) ? common(products) : NaN
}

function length({ percent, negative }: { percent: boolean; negative: boolean }): Test {
  return (term) => {
    if (term.type === 'function') return term.name !== '' && powerOf(term, percent) === 1
    if (term.type !== 'size' || (term.value < 0 && !negative)) return false
    return powerOf(term, percent) === 1 || (term.value === 0 && term.unit === '')
  }
}

export const isOffset = length({ percent: true, negative: true })
export const isExtent = length({ percent: true, negative: false })
export const isThickness = length({ percent: false, negative: false })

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
