// Splitting with control of names, maps and reports, for the plugin and the CLI.
export { cacheQuery, withFixedToken } from '../split/imports/cache-token.ts'
export { baseNameOf, folderOf, stemOf, urlOf } from '../split/imports/names.ts'
export { dataUrlText, findOwnMap } from '../split/render/own-map.ts'
export { mapLink } from '../split/render/source-map.ts'
export type { SheetReport } from '../split/report/describe.ts'
export { DEFAULT_REPORT_NAME, renderReport } from '../split/report/page.ts'
export { withoutMark } from '../split/rewrite/encoding.ts'
export { type SheetResult, splitSheet } from '../split/split.ts'
