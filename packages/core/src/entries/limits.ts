// The size of a sheet against IE's limits and the user's, for the cascade, the plugin and the CLI.
export { describeExcess, exceeded, limitsOf } from '../split/measure/limits.ts'
export { measureSource } from '../split/measure/measure.ts'
export { firstSelectorPast, IE_SELECTOR_LIMIT, IE_SHEET_LIMIT } from '../split/measure/selector-limit.ts'
export { sizeOf } from '../split/measure/size.ts'
export { survey } from '../split/measure/survey.ts'
