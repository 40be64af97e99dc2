// The one option checker, and core's own options, for every package.
export {
  checkOptions,
  FLAG,
  FUNCTION,
  isPlainObject,
  oneOf,
  type OptionRule,
  TEXT,
} from '../options/check.ts'
export { withPreset } from '../options/presets.ts'
export { resolveOptions } from '../split/resolve-options.ts'
export { DEFAULTS, READ_OPTIONS, SPLIT_OPTIONS, type SplitOptionRule } from '../options/schema.ts'
export { suggest } from '../options/suggest.ts'
export type { ReadOptions, Settings } from '../options/types.ts'
