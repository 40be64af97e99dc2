import { callOf, componentsOf, splitAt } from './components.ts'

/** A kind of quantity, named by one of its units, and its power. A plain number has the power 0. */
interface Dimension {
  unit: string
  power: number
}

/** `'unknown'` is what this check does not follow. */
type MathType = Dimension | 'invalid' | 'unknown'

export const MATH_FUNCTIONS = new Set(['calc', '-webkit-calc', 'min', 'max', 'clamp'])
const NUMBER: Dimension = { unit: '', power: 0 }
const UNITS: [RegExp, string][] = [
  [/^%$/, '%'],
  [/^m?s$/, 's'],
  [/^(deg|g?rad|turn)$/, 'deg'],
  [/^(dpi|dpcm|dppx|x)$/, 'dppx'],
  [/^(px|cm|mm|q|in|pt|pc|r?(em|ex|ch|cap|ic|lh)|([sld]?v|cq)(w|h|i|b|min|max))$/, 'px'],
]

function operandType(component: string): MathType {
  const call = callOf(component)
  if (call) {
    if (call.name !== '' && !MATH_FUNCTIONS.has(call.name)) return 'unknown'
    return commonType(splitAt(componentsOf(call.inside), ',').map(sumType))
  }
  const unit = /^[+-]?[\d.]+(?:e[+-]?\d+)?(.*)$/.exec(component.toLowerCase())?.[1]
  if (unit === undefined)
    return /^(e|pi|-?infinity|nan)$/i.test(component) ? NUMBER : component === 'none' ? 'unknown' : 'invalid'
  const kind = UNITS.find(([pattern]) => pattern.test(unit))
  return unit === '' ? NUMBER : kind ? { unit: kind[1], power: 1 } : 'invalid'
}

function productType(components: string[]): MathType {
  const isWellFormed =
    components.length % 2 === 1 && components.every((text, at) => at % 2 === 0 || /^[*/]$/.test(text))
  if (!isWellFormed) return 'invalid'
  let product = NUMBER
  for (let at = 0; at < components.length; at += 2) {
    const factor = operandType(components[at]!)
    if (typeof factor === 'string') return factor
    if (factor.power === 0) continue
    if (product.power !== 0 && product.unit !== factor.unit) return 'unknown'
    product = {
      unit: factor.unit,
      power: product.power + factor.power * (components[at - 1] === '/' ? -1 : 1),
    }
  }
  return product.power === 0 ? NUMBER : product
}

function sumType(components: string[]): MathType {
  return commonType(
    splitAt(
      components.map((text) => (text === '-' ? '+' : text)),
      '+',
    ).map(productType),
  )
}

function commonType(types: MathType[]): MathType {
  if (types.includes('invalid')) return 'invalid'
  const known = types.filter((type) => typeof type !== 'string')
  if (known.length < types.length) return 'unknown'
  // A percentage is of whatever it is added to.
  const common = known.find(({ unit }) => unit !== '%') ?? known[0]!
  return known.every(({ unit, power }) => power === common.power && (unit === common.unit || unit === '%'))
    ? common
    : 'invalid'
}

/**
 * A literal of the same type as a math function, such as `1px`; nothing if the function is invalid.
 * https://drafts.csswg.org/css-values-4/#calc-type-checking
 */
export function standInForMath(call: string): string | undefined {
  const type = operandType(call)
  if (type === 'unknown') return 'calc(1)'
  return type === 'invalid' || (type.power !== 0 && type.power !== 1) ? undefined : `1${type.unit}`
}
