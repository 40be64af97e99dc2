// Grouping and remembering by key, for every package.
export { getOrInsert, groupBy, memoize } from '../collections.ts'
