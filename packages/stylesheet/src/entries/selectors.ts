// Reading and weighing selectors, for the cascade.
export { parseHeads, parseSelectors } from '../selectors/chromium-parse.ts'
export {
  holdsHas,
  isSupported,
  isSupportedInside,
  pseudoElementOf,
  unknownNameIn,
} from '../selectors/chromium-support.ts'
export {
  compareSpecificity,
  highest,
  NO_SPECIFICITY,
  specificityOf,
  withoutImpliedScope,
} from '../selectors/specificity.ts'
