// The size of a sheet against IE's limits and the user's, for the cascade, the plugin and the CLI.
export {
  IE_IMPORT_LIMIT,
  IE_SAFE_DEPTH,
  IE_SELECTOR_LIMIT,
  IE_SHEET_LIMIT,
} from '../split/measure/ie-limits.ts'
export { describeExcess, exceeded, limitsOf } from '../split/measure/limits.ts'
export { measureSource, sizeOfFile } from '../split/measure/measure.ts'
export { firstSelectorPast, sizeOf } from '../split/measure/size.ts'
