import { divideList, parsePreludes, scan } from '@css-splitter/core/syntax'
import type {
  CalcFor_Length as Calc,
  Length,
  MediaCondition,
  MediaFeatureComparison,
  MediaFeatureValue,
  MediaQuery,
  QueryFeatureFor_MediaFeatureId as Feature,
} from 'lightningcss'
import type { Device } from './device.ts'
import { every, not, some, type Truth } from './truth.ts'

type Features = Exclude<Device, 'all'>

// Relative lengths in a media query go by the browser's default font size.
const PIXELS: Record<string, number> = {
  px: 1,
  em: 16,
  rem: 16,
  in: 96,
  cm: 96 / 2.54,
  mm: 96 / 25.4,
  q: 96 / 101.6,
  pt: 96 / 72,
  pc: 16,
}
const DOTS_PER_PIXEL = { dppx: 1, dpi: 1 / 96, dpcm: 2.54 / 96 }
const GAMUTS = ['srgb', 'p3', 'rec2020']

// These give NaN for what needs a font's measures.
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
  return value * (PIXELS[unit] ?? NaN)
}

function operandOf({ type, value }: MediaFeatureValue, device: Features): number | string {
  if (type === 'length') return pixels(value, device)
  if (type === 'resolution') return value.value * DOTS_PER_PIXEL[value.type]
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
  if (name === 'color-gamut') return GAMUTS.slice(0, GAMUTS.indexOf(`${actual}`) + 1).includes(`${operand}`)
  return compare(actual, feature.type === 'range' ? feature.operator : 'equal', operand)
}

function conditionHolds(condition: MediaCondition, device: Features): Truth {
  if (condition.type === 'feature') return featureHolds(condition.value, device)
  if (condition.type === 'not') return not(conditionHolds(condition.value, device))
  if (condition.type === 'unknown') return 'unknown'
  const truths = condition.conditions.map((inner) => conditionHolds(inner, device))
  return condition.operator === 'and' ? every(truths) : some(truths)
}

function queryHolds({ qualifier, mediaType, condition }: MediaQuery, device: Device): Truth {
  if (device === 'all') return !(qualifier === 'not' && mediaType === 'all' && !condition)
  const isOfType = mediaType === 'all' || mediaType === device.get('type')
  const truth = every([isOfType, condition ? conditionHolds(condition, device) : true])
  return qualifier === 'not' ? not(truth) : truth
}

/** lightningcss reads `(min-width: 768)` as pixels. To a browser that is an unknown test. */
function withoutBareLengths(query: string): string {
  return query.replace(/\([^()]*\)/g, (test) =>
    /width|height/i.test(test) && /(?<![\w.])(?=[\d.]*[1-9])[\d.]+(?![\w.%])/.test(test) ? '(unknown)' : test,
  )
}

/** Evaluates a list of media queries. An invalid one is false and spoils no other. The text must have passed `guard`. */
export function mediaHolds(list: string, device: Device): Truth {
  const queries = divideList(list)
  return some(
    queries.map((query) => {
      // An attribute can hold anything: brackets left open, or what would end the prelude.
      const prelude = `@media ${withoutBareLengths(query)}${scan(query).closers}`
      const [node] = scan(`${prelude}{}`).nodes
      if (node?.type !== 'at-rule' || node.open !== prelude.length) return false
      const { rule, unread } = parsePreludes([{ prelude, atRule: { name: 'media', hasBlock: true } }])[0]!
      if (rule?.type !== 'media') return unread ? 'undecided' : false
      const { mediaQueries } = rule.value.query
      return mediaQueries.length === 0 ? queries.length === 1 : queryHolds(mediaQueries[0]!, device)
    }),
  )
}
