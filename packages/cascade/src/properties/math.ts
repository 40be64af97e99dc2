import { mathQuantity, type Quantity } from '@css-splitter/stylesheet/values'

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

/** A percentage stands for itself, unless it is added to one of the others. */
const PERCENT_MEANINGS: Quantity[] = ['percent', 'length', 'angle']

/** A literal of the same type as a math function, such as `1px`; nothing if the function is invalid. */
export function standInForMath(call: string): string | undefined {
  for (const percent of PERCENT_MEANINGS) {
    const quantity = mathQuantity(call, percent)
    if (quantity !== 'invalid') return LITERALS[quantity]
  }
  return undefined
}
