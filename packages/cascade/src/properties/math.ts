import { mathQuantity } from '@css-splitter/stylesheet/values'

const LITERALS = {
  number: '1',
  length: '1px',
  angle: '1deg',
  time: '1s',
  frequency: '1hz',
  resolution: '1dppx',
  percent: '1%',
  // css-tree takes a `calc()` for any numeric type.
  unknown: 'calc(1)',
}

/**
 * A literal of the same type as a math function, such as `1px`; nothing if the function is invalid.
 * With `asPercentage`, it is `1%` for a function that mixes in percentages.
 */
export function standInForMath(call: string, asPercentage: boolean): string | undefined {
  const quantity = mathQuantity(call, 'percent')
  if (quantity !== 'invalid') return LITERALS[quantity]
  // Beside a length or an angle, a percentage stands for one.
  for (const meaning of ['length', 'angle'] as const) {
    const mixed = mathQuantity(call, meaning)
    if (mixed === meaning) return LITERALS[asPercentage ? 'percent' : meaning]
    const cancelsOut = mixed === 'number' && call.includes('/')
    if (cancelsOut || mixed === 'unknown') return LITERALS[mixed]
  }
  return undefined
}
