// Splitting with control of names, maps and reports, for the plugin and the CLI.
export { withFixedToken } from '../split/imports/cache-token.ts'
export { partNameMatcher, splitPath, stemOf, urlOf } from '../split/imports/names.ts'
export { inlineMap, mapLink, mapUrlOf } from '../split/render/source-map.ts'
export type { SheetReport } from '../split/report/describe.ts'
export { DEFAULT_REPORT_NAME, renderReport } from '../split/report/page.ts'
export { type FileOptions, type SheetResult, splitSheet } from '../split/split.ts'
