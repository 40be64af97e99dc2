// Comparing two builds, for the CLI.
export { type Build, compareBuilds, type Comparison, type Weight } from '../diff/compare.ts'
export { PAGE } from '../files.ts'
