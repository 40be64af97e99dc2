// What Node 20's maps lack, for every package.
export { getOrInsert, groupBy, once } from '../maps.ts'
