import { groupBy } from '@css-splitter/core/collections'
import { baseNameOf } from '@css-splitter/core/splitting'

// A built site holds no record of a split, so parts are known by their names: `app-1.css` and `app-2.css`,
// or with hashes, `app-1-0c9f3a7e.css`. Any pattern will do whose names differ only in numbers and hashes.

export const HASH = /(?<![\da-z])[\da-f]{8}(?![\da-z])/
const HASH_OR_NUMBER = new RegExp(`${HASH.source}|\\d+`, 'g')
const FIRST_NUMBER = /(?<!\d)0*1\D*$/

/** What the names of one stylesheet's parts have in common, such as `app-#-#.css`. */
export function shapeOf(path: string): string {
  return baseNameOf(path).replace(HASH_OR_NUMBER, '#')
}

/** Whether a name alone shows a part. `app-2.css` does not: it may be any stylesheet. */
export function isPartName(path: string): boolean {
  return /-\d+-[\da-f]{8}\.css$/.test(baseNameOf(path))
}

/** Whether these are named as the imports of an entry are. */
export function areParts(paths: readonly string[]): boolean {
  const names = paths.map(baseNameOf)
  if (new Set(names.map(shapeOf)).size !== 1) return false
  return names.every((name) => HASH.test(name)) || (new Set(names).size > 1 && FIRST_NUMBER.test(names[0]!))
}

/** Those of some items whose paths are named as parts are. */
export function partsAmong<Item>(items: readonly Item[], pathOf: (item: Item) => string): Item[] {
  const byShape = groupBy(items, (item) => shapeOf(pathOf(item)))
  return [...byShape.values()].filter((group) => areParts(group.map(pathOf))).flat()
}

/** Whether a part's name starts as its entry's does. */
export function isNamedAfter(part: string, entry: string): boolean {
  const [firstWord] = baseNameOf(entry).split(/[.-]/)
  return baseNameOf(part).startsWith(firstWord!)
}
