// The delivery check, for the plugin and the CLI.
export { checkDelivery } from '../check/delivery.ts'
export type { Finding, Split } from '../check/types.ts'
export type { FileSet } from '../files.ts'
export { filesInFolder, listFolder, versionOf } from '../folder.ts'
export { inferSite } from '../infer/splits.ts'
export { inferBase } from '../infer/base.ts'
