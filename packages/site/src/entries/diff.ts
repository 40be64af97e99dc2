// Comparing builds, for the CLI.
export { type Advice, UPDATES_TO_REPAY } from '../diff/advice.ts'
export { compareBuilds, type History } from '../diff/history.ts'
export { type Bill, middleOf, type Range, rangeOf } from '../diff/range.ts'
export type { Build } from '../diff/release.ts'
export type { Update } from '../diff/update.ts'
export type { Weight } from '../diff/weights.ts'
export { PAGE } from '../files.ts'
