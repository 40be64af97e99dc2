// Typed values and the vocabulary of values, for the cascade.
export { parseValue } from '../values/read.ts'
export { wideKeywordOf } from '../vocabulary/keywords.ts'
export { MATH_FUNCTIONS, mathQuantity } from '../vocabulary/math.ts'
export { unitNamed } from '../vocabulary/units.ts'
