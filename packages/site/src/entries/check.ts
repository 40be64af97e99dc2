// The delivery check, for the plugin and the CLI.
export { checkDelivery } from '../check/delivery.ts'
export type { Finding } from '../check/finding.ts'
export type { Split } from '../split-site.ts'
export type { FileSet } from '../files.ts'
export { filesInFolder, listFolder, versionOf } from '../folder.ts'
export { inferSite } from '../infer/splits.ts'
export { inferBase } from '../infer/base.ts'
