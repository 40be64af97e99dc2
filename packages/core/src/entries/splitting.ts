// Splitting with control of names, maps and reports, for the plugin and the CLI.
export { withoutComments } from '../read/scan/comments.ts'
export { cacheQuery, withFixedToken } from '../split/imports/cache-token.ts'
export { isWorthWeighing, whyNoCutPays } from '../split/cut/weighed.ts'
export {
  baseNameOf,
  folderOf,
  HASH_LENGTH,
  type PartNamer,
  partNamerOf,
  stemOf,
  urlOf,
} from '../split/imports/names.ts'
export { importAddressOf } from '../split/render/files.ts'
export { linkMediaOf, noMediaRun } from '../split/render/media.ts'
export { dataUrlText, findOwnMap } from '../split/render/own-map.ts'
export { mapLink } from '../split/render/source-map.ts'
export { fetchedFiles, type SheetReport, type WrittenSheet } from '../split/report/describe.ts'
export { DEFAULT_REPORT_NAME, isReport, renderReport } from '../split/report/page.ts'
export {
  compressedSize,
  describePrice,
  hasPrice,
  type Price,
  priceOf,
  warningsOfPrice,
} from '../split/report/price.ts'
export { stripBom } from '../split/rewrite/encoding.ts'
export { anyHasFaults, isSmall } from '../split/small.ts'
export { type SheetResult, splitSheet } from '../split/split.ts'
