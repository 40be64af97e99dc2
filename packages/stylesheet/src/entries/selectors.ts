// Reading and weighing selectors, for the cascade.
export { compareSpecificity, highest, NO_SPECIFICITY, specificityOf } from '../selectors/specificity.ts'
export { guardText } from '../text/check.ts'
