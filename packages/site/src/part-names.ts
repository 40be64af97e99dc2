import { groupBy } from '@css-splitter/core/collections'
import { baseNameOf, folderOf } from '@css-splitter/core/splitting'
import { mayBePartHash } from './part-hash.ts'

// A built site holds no record of a split, so parts are known by their names: `app-1.css` and `app-2.css`,
// or with hashes, `app-1-0c9f3a7e.css`. Any pattern will do whose names differ only in numbers and hashes.
// Under a bundler's own pattern, a part is named as its stylesheet is, with another hash and perhaps an index.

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

/** Whether a stylesheet's name has the first word of a part's, wherever its pattern puts it. */
export function sharesStem(part: string, whole: string): boolean {
  const wordsOf = (path: string): string[] => baseNameOf(path).split(/[._-]/)
  return wordsOf(whole).includes(wordsOf(part)[0]!)
}

/** Hashes of any alphabet have a digit or an inner capital, nearly always. */
const LOOKS_RANDOM = /\d|.[A-Z]/

/** Whether a file's name seems to hold a hash: in Vite's default place, or a word that keeps changing its kind of character. */
export function hasHash(path: string): boolean {
  const name = baseNameOf(path)
  const isMixed = (word: string): boolean =>
    (word.match(/\d+|[a-z]+|[A-Z][a-z]{2,}|[A-Z]+/g) ?? []).length > 3
  const inDefaultPlace = /-([\w-]{8})\.\w+$/.exec(name)?.[1] ?? ''
  return (
    HASH.test(name) || /\d[a-z]|\w[A-Z]/.test(inDefaultPlace) || (name.match(/\w{6,}/g) ?? []).some(isMixed)
  )
}

/** Whether a name is a default one for a part of this stylesheet, and not one that the stylesheet could have too. */
export function hasDefaultName(part: string, whole: string): boolean {
  const [, stem, index] = /^(.+?)(-\d+)?-[\da-f]{8}\.css$/.exec(part) ?? []
  if (!stem || !whole.startsWith(stem + (index && whole.startsWith(stem + index) ? index : ''))) return false
  const rest = whole.slice(stem.length)
  return /^([.-][\w-]{8})?\.css$/.test(rest) && (Boolean(index) || !HASH.test(rest))
}

/** The run of letters and digits around a position. */
function wordAt(name: string, position = 0): string {
  return /[\da-z]*$/i.exec(name.slice(0, position))![0] + /^[\da-z]*/i.exec(name.slice(position))![0]
}

/** What a part's name has in place of its stylesheet's hash, if it differs in nothing else but an index. */
function hashInPlace(part: string, whole: string): string | undefined {
  const [name, model] = [baseNameOf(part), baseNameOf(whole)]
  const extra = name.length - model.length
  // An index takes a hyphen and a digit.
  if (folderOf(part) !== folderOf(whole) || extra < 0 || extra === 1) return undefined
  const indexes = [...name.matchAll(new RegExp(`-\\d{${Math.max(1, extra - 1)}}`, 'g'))]
  const plain =
    extra === 0 ? [name] : indexes.map(({ index }) => name.slice(0, index) + name.slice(index + extra))
  return plain.flatMap((each) => {
    const differing = each.split('').flatMap((character, at) => (character === model[at] ? [] : at))
    const hash = each.slice(differing[0], differing.at(-1)! + 1)
    return hash.length >= 3 && mayBePartHash(hash, wordAt(each, differing[0])) ? hash : []
  })[0]
}

export function isNamedLike(part: string, whole: string): boolean {
  return hashInPlace(part, whole) !== undefined
}

/** Whether these are named as an entry is, each with a hash of its own. */
export function areNamedLike(parts: readonly string[], entry: string): boolean {
  const hashes = parts.map((part) => hashInPlace(part, entry))
  return !hashes.includes(undefined) && hashes.some((hash) => hash!.length > 3 && LOOKS_RANDOM.test(hash!))
}
