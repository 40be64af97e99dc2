import { unescapeCss } from '@css-splitter/core/syntax'
import { type Component, componentsOf, functionNameOf, runsOf } from './components.ts'
import { divideNumber, type Quantity, unitNamed } from './units.ts'

// Type-checks calculations: https://drafts.csswg.org/css-values-4/#calc-type-checking

/** The power of each quantity: `1px * 1px / 1s` is `{ length: 2, time: -1 }`, and a number is `{}`. */
type Powers = Partial<Record<Quantity, number>>

/** `'unknown'` is the type of a function that this check does not follow, such as `var()`. */
type MathType = Powers | 'invalid' | 'unknown'

const NUMBER: Powers = {}
const ANGLE: Powers = { angle: 1 }

/** A math function. Its arguments must all have one type. */
interface Signature {
  count: [least: number, most: number]
  /** @default any type */
  takes?: Powers[]
  /** @default the type of its arguments */
  gives?: Powers
}

const SIGNATURES: [names: string[], Signature][] = [
  [['calc', '-webkit-calc', 'abs'], { count: [1, 1] }],
  [['min', 'max', 'hypot'], { count: [1, Infinity] }],
  [['clamp'], { count: [3, 3] }],
  [['round', 'mod', 'rem'], { count: [2, 2] }],
  [['sign'], { count: [1, 1], gives: NUMBER }],
  [['sin', 'cos', 'tan'], { count: [1, 1], takes: [NUMBER, ANGLE], gives: NUMBER }],
  [['asin', 'acos', 'atan'], { count: [1, 1], takes: [NUMBER], gives: ANGLE }],
  [['atan2'], { count: [2, 2], gives: ANGLE }],
  [['sqrt', 'exp'], { count: [1, 1], takes: [NUMBER] }],
  [['pow'], { count: [2, 2], takes: [NUMBER] }],
  [['log'], { count: [1, 2], takes: [NUMBER] }],
]

/** The math functions by name. */
export const MATH_FUNCTIONS: ReadonlyMap<string, Signature> = new Map(
  SIGNATURES.flatMap(([names, signature]) => names.map((name) => [name, signature] as const)),
)

/** Other functions that may stand in a calculation. Their type or their validity depends on the place. */
const NOT_FOLLOWED = /^(?:var|env|attr|if|--.+|anchor(?:-size)?|sibling-(?:index|count)|progress|random)$/
const CONSTANT = /^(?:e|pi|-?infinity|nan)$/
const ROUNDING = /^(?:nearest|up|down|to-zero)$/
/** Chromium's limit on nesting. */
const DEEPEST = 100

/** The keyword in lower case, if the components are just one. */
function keywordOf([first, second]: Component[]): string {
  return first?.type === 'identifier' && !second ? unescapeCss(first.text).toLowerCase() : ''
}

function depthOf({ inside }: Component, limit: number): number {
  if (!inside || limit === 0) return 0
  return 1 + inside.reduce((deepest, one) => Math.max(deepest, depthOf(one, limit - 1)), 0)
}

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

/** `'invalid'` for a type that no value has, such as a length squared. */
function quantityOf(powers: Powers): Quantity | 'number' | 'invalid' {
  const [quantity, other] = Object.keys(powers) as Quantity[]
  if (!quantity) return 'number'
  return powers[quantity] === 1 && !other ? quantity : 'invalid'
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

/** The types of a function's arguments, without the keywords that `round()` and `clamp()` take. */
function argumentTypes(name: string, inside: Component[], percent: Quantity): MathType[] {
  const runs = runsOf(inside, ',')
  if (name === 'round' && runs.length > 1 && ROUNDING.test(keywordOf(runs[0]!))) runs.shift()
  const isOpenBound = (index: number): boolean =>
    name === 'clamp' && index !== 1 && keywordOf(runs[index]!) === 'none'
  const types = runs.map((run, index) => (isOpenBound(index) ? undefined : sumType(run, percent)))
  // The step of `round()` is 1 if it is left out.
  if (name === 'round' && types.length === 1) types.push(NUMBER)
  return types.map((type) => type ?? types[1] ?? 'invalid')
}

function callType(name: string, inside: Component[], percent: Quantity): MathType {
  const signature = MATH_FUNCTIONS.get(name || 'calc')
  if (!signature) return NOT_FOLLOWED.test(name) ? 'unknown' : 'invalid'
  const { count, takes, gives } = signature
  const types = argumentTypes(name, inside, percent)
  if (types.length < count[0] || types.length > count[1]) return 'invalid'
  const type = commonType(types)
  if (typeof type === 'string') return type
  if (gives && quantityOf(type) === 'invalid') return 'invalid'
  const isTaken = takes?.some((taken) => commonType([taken, type]) !== 'invalid') ?? true
  return isTaken ? (gives ?? type) : 'invalid'
}

function operandType(component: Component, percent: Quantity): MathType {
  const name = functionNameOf(component)
  if (name !== undefined) return callType(name, component.inside!, percent)
  if (component.type !== 'number') return CONSTANT.test(keywordOf([component])) ? NUMBER : 'invalid'
  const [, unit] = divideNumber(component.text)
  if (!unit) return NUMBER
  const quantity = unit === '%' ? percent : unitNamed(unit)?.quantity
  return quantity ? { [quantity]: 1 } : 'invalid'
}

/**
 * What a math function such as `calc(1px + 2%)` gives. `percent` is what a percentage stands for there:
 * `'length'` in `width`, but only `'percent'` in `opacity`.
 */
export function mathQuantity(call: string, percent: Quantity): Quantity | 'number' | 'invalid' | 'unknown' {
  const [component] = componentsOf(call) ?? []
  if (!component || depthOf(component, DEEPEST + 1) > DEEPEST) return 'invalid'
  const type = operandType(component, percent)
  return typeof type === 'string' ? type : quantityOf(type)
}
