import { parseAtRule } from '@css-splitter/core/syntax'
import { unitNamed } from '@css-splitter/stylesheet/values'
import type {
  CalcFor_Length as Calc,
  QueryFeatureFor_MediaFeatureId as Feature,
  Length,
  MediaFeatureComparison,
  MediaFeatureValue,
} from 'lightningcss'
import { type Features, KEYWORDS } from './device.ts'
import { every, type Truth } from './truth.ts'

// Relative lengths in a media query go by the browser's default font size.
const FONT_SIZE = 16
const GAMUTS = ['srgb', 'p3', 'rec2020']

// These give NaN for what needs a font's measures.
const sizeOf = (unit: string): number => unitNamed(unit)?.size ?? NaN

function calculate(calc: Calc, device: Features): number {
  if (calc.type === 'number') return calc.value
  if (calc.type === 'value') return pixels(calc.value, device)
  if (calc.type === 'sum') return calculate(calc.value[0], device) + calculate(calc.value[1], device)
  if (calc.type === 'product') return calc.value[0] * calculate(calc.value[1], device)
  const math = calc.value
  if (math.type === 'calc') return calculate(math.value, device)
  if (math.type !== 'min' && math.type !== 'max') return NaN
  return Math[math.type](...math.value.map((term) => calculate(term, device)))
}

function pixels(length: Length, device: Features): number {
  if (length.type === 'calc') return calculate(length.value, device)
  const { unit, value } = length.value
  if (unit === 'vw' || unit === 'vh')
    return (value * Number(device.get(unit === 'vw' ? 'width' : 'height'))) / 100
  return value * (unit === 'em' || unit === 'rem' ? FONT_SIZE : sizeOf(unit))
}

function operandOf({ type, value }: MediaFeatureValue, device: Features): number | string {
  if (type === 'length') return pixels(value, device)
  if (type === 'resolution') return value.value * sizeOf(value.type)
  if (type === 'ratio') return value[0] / value[1]
  if (type === 'ident') return value.toLowerCase()
  return type === 'env' ? NaN : Number(value)
}

function compare(left: number | string, operator: MediaFeatureComparison, right: number | string): Truth {
  if (typeof left !== typeof right) return 'unknown'
  if (typeof left === 'string') return operator === 'equal' ? left === right : 'unknown'
  // lightningcss holds numbers in single precision.
  const difference = Math.fround(left) - Math.fround(Number(right))
  if (Number.isNaN(difference)) return 'undecided'
  if (difference === 0) return operator.endsWith('equal')
  return operator.startsWith(difference < 0 ? 'less' : 'greater')
}

function featureHolds(feature: Feature, device: Features): Truth {
  const name = feature.name.toLowerCase()
  const actual = name === 'type' ? undefined : device.get(name)
  if (actual === undefined) return 'unknown'
  if (feature.type === 'boolean') return actual !== 0 && actual !== 'none' && actual !== 'no-preference'
  if (feature.type === 'interval') {
    return every([
      compare(operandOf(feature.start, device), feature.startOperator, actual),
      compare(actual, feature.endOperator, operandOf(feature.end, device)),
    ])
  }
  const operand = operandOf(feature.value, device)
  if (KEYWORDS.get(name.replace(/^any-/, ''))?.includes(`${operand}`) === false) return 'unknown'
  if (name === 'color-gamut') return GAMUTS.slice(0, GAMUTS.indexOf(`${actual}`) + 1).includes(`${operand}`)
  return compare(actual, feature.type === 'range' ? feature.operator : 'equal', operand)
}

/** lightningcss reads `(min-width: 768)` as pixels. To a browser that is an unknown test. */
function hasBareLength(test: string): boolean {
  const outsideFunctions = test.slice(1).replace(/\(.*\)(?=.*\))/s, '')
  return /width|height/i.test(test) && /(?<![\w.])(?=[\d.]*[1-9])[\d.]+(?![\w.%])/.test(outsideFunctions)
}

/** Evaluates one test in parentheses, such as `(min-width: 40em)`. */
export function testHolds(test: string, device: Features): Truth {
  if (hasBareLength(test)) return 'unknown'
  const { rule, unread } = parseAtRule('media', test, { hasBlock: true })
  if (unread) return 'undecided'
  const condition = rule?.type === 'media' ? rule.value.query.mediaQueries[0]?.condition : undefined
  return condition?.type === 'feature' ? featureHolds(condition.value, device) : 'unknown'
}
