import { type Component, componentsOf, functionNameOf, runsOf } from './components.ts'
import { divideNumber, type Quantity, unitNamed } from './units.ts'

// Type-checks calculations: https://drafts.csswg.org/css-values-4/#calc-type-checking

/** The power of each quantity: `1px * 1px / 1s` is `{ length: 2, time: -1 }`, and a number is `{}`. */
type Powers = Partial<Record<Quantity, number>>

/** `'unknown'` is the type of a function that this check does not follow, such as `var()`. */
type MathType = Powers | 'invalid' | 'unknown'

export const MATH_FUNCTIONS = new Set(['calc', '-webkit-calc', 'min', 'max', 'clamp'])
const CONSTANT = /^(?:e|pi|-?infinity|nan)$/i

function multiply(left: MathType, right: MathType, exponent: 1 | -1): MathType {
  if (left === 'invalid' || right === 'invalid') return 'invalid'
  if (left === 'unknown' || right === 'unknown') return 'unknown'
  const product = { ...left }
  for (const quantity of Object.keys(right) as Quantity[]) {
    product[quantity] = (left[quantity] ?? 0) + exponent * right[quantity]!
    if (product[quantity] === 0) delete product[quantity]
  }
  return product
}

/** The type of terms that are added or compared, which must all have the same. */
function commonType(types: MathType[]): MathType {
  return types.reduce((common, type) => {
    const ratio = multiply(common, type, -1)
    if (typeof ratio === 'string') return ratio
    return Object.keys(ratio).length === 0 ? common : 'invalid'
  })
}

/** The type of operands with operators between them. */
function sumType(components: Component[], percent: Quantity): MathType {
  if (components.length % 2 === 0) return 'invalid'
  const terms = [operandType(components[0]!, percent)]
  for (let index = 1; index < components.length; index += 2) {
    const [operator, operand] = [components[index]!, components[index + 1]!]
    const type = operandType(operand, percent)
    // `+` and `-` are operators only with white space on both sides.
    if (/^[+-]$/.test(operator.text) && operator.followsSpace && operand.followsSpace) terms.push(type)
    else if (operator.text === '*') terms.push(multiply(terms.pop()!, type, 1))
    else if (operator.text === '/') terms.push(multiply(terms.pop()!, type, -1))
    else return 'invalid'
  }
  return commonType(terms)
}

function callType(name: string, inside: Component[], percent: Quantity): MathType {
  if (name !== '' && !MATH_FUNCTIONS.has(name)) return 'unknown'
  const types = runsOf(inside, ',').map((argument) => sumType(argument, percent))
  const hasRightCount = name === 'min' || name === 'max' || types.length === (name === 'clamp' ? 3 : 1)
  return hasRightCount ? commonType(types) : 'invalid'
}

function operandType(component: Component, percent: Quantity): MathType {
  const name = functionNameOf(component)
  if (name !== undefined) return callType(name, component.inside!, percent)
  if (component.text === 'none') return 'unknown'
  if (component.type !== 'number') return CONSTANT.test(component.text) ? {} : 'invalid'
  const [, unit] = divideNumber(component.text)
  if (!unit) return {}
  const quantity = unit === '%' ? percent : unitNamed(unit)?.quantity
  return quantity ? { [quantity]: 1 } : 'invalid'
}

/**
 * What a math function such as `calc(1px + 2%)` gives. `percent` is what a percentage stands for there:
 * `'length'` in `width`, but only `'percent'` in `opacity`.
 */
export function mathQuantity(call: string, percent: Quantity): Quantity | 'number' | 'invalid' | 'unknown' {
  const [component] = componentsOf(call) ?? []
  const type = component ? operandType(component, percent) : 'invalid'
  if (typeof type === 'string') return type
  const [quantity, other] = Object.keys(type) as Quantity[]
  if (!quantity) return 'number'
  return type[quantity] === 1 && !other ? quantity : 'invalid'
}
