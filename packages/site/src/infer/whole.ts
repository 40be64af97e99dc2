// With `fallback: 'whole'` no entry lists the parts. But they are slices of the stylesheet beside them.

import { getOrInsert, groupBy, memoize } from '@css-splitter/core/collections'
import type { Split, SplitFile } from '../check/types.ts'
import { declarationsOf } from '../css.ts'
import type { SiteFiles } from '../files.ts'
import { fileOf } from './entries.ts'
import { hasDefaultName } from './part-names.ts'
import { candidatesByWhole, isCut, isSurePart, mayBePart, partsOf, type Sheet } from './tiling.ts'

/** The stylesheets that a run of files in a list spells out exactly. */
function intactSplits(lists: Sheet[][], wholes: Sheet[], named: ReadonlySet<string>): Split[] {
  // Each declaration gets a number, so that a sum finds the few stylesheets that a run may equal.
  const numbers = new Map<string, number>()
  const sumOf = memoize(({ declarations }: Sheet): number =>
    declarations.reduce((sum, { key }) => sum + getOrInsert(numbers, key, () => numbers.size ** 2 + 1e7), 0),
  )
  const bySum = groupBy(wholes, sumOf)
  const splits = new Map<string, Split | undefined>()
  const splitOf = (parts: Sheet[], alike: Sheet[]): Split | undefined =>
    getOrInsert(splits, parts.map(({ fileName }) => fileName).join(), () => {
      const keys = parts.flatMap(({ declarations }) => declarations)
      const fits = (whole: Sheet): boolean =>
        keys.length === whole.declarations.length &&
        parts.every((part) => mayBePart(part, whole, true)) &&
        keys.every(({ key }, index) => key === whole.declarations[index]!.key)
      const sheet = alike.find((whole) => !named.has(whole.fileName) && fits(whole)) ?? alike.find(fits)
      return sheet && { sheet, parts, isWhole: true }
    })
  const found = new Set<Split>()
  for (const list of lists) {
    for (let start = 0; start < list.length;) {
      let longest: Split | undefined
      for (let end = start + 1, sum = sumOf(list[start]!); list[end] && isCut(list[end - 1]!); end++) {
        const alike = bySum.get((sum += sumOf(list[end]!)))
        longest = (alike && splitOf(list.slice(start, end + 1), alike)) ?? longest
      }
      if (longest) found.add(longest)
      start += longest?.parts.length ?? 1
    }
  }
  return [...found]
}

/** `lists` has the stylesheets that the site loads in order. Parts of earlier builds may lie beside them. */
export function splitsByWholeSheet(files: SiteFiles, unclaimed: string[], lists: string[][]): Split[] {
  const read = (name: string): Sheet => ({
    ...fileOf(files, name),
    declarations: declarationsOf(files.text(name) ?? ''),
  })
  const all = unclaimed.map(read).filter(({ declarations }) => declarations.length > 0)
  const sheets = new Map(all.map((sheet) => [sheet.fileName, sheet]))
  const named = new Set(lists.flat())
  const listed = lists.map((list) => list.flatMap((name) => sheets.get(name) ?? []))
  const isNamed = ({ fileName }: SplitFile): boolean => named.has(fileName)
  // A stylesheet that is itself loaded may only happen to equal a series of others, so it takes surer signs.
  const isLikely = ({ sheet, parts }: Split): boolean =>
    !isNamed(sheet) ||
    (parts.some((part) => isNamed(part) && isSurePart(part)) &&
      (!isCut(sheet) || parts.some(({ fileName }) => hasDefaultName(fileName, sheet.fileName))))
  const intact = intactSplits(listed, all, named).filter(isLikely)
  for (const { sheet, parts } of intact) for (const { fileName } of [sheet, ...parts]) sheets.delete(fileName)

  // What is left was damaged, edited or never split.
  const damaged = [...candidatesByWhole([...sheets.values()], listed)].flatMap(
    ([sheet, candidates]): Split | never[] => {
      const parts = candidates.size > 1 ? partsOf(sheet, [...candidates], named) : []
      const inner = parts.filter(({ fileName }) => sheets.has(fileName)).slice(0, -1)
      const isSplit = inner.length > 0 && inner.every((part) => mayBePart(part, sheet, false))
      return isSplit ? { sheet, parts, isWhole: true, mayBeEdited: true } : []
    },
  )
  return [...intact, ...damaged.filter(isLikely)]
}
