// With `fallback: 'whole'` no entry lists the parts. But they are slices of the stylesheet beside them.

import { getOrInsert, groupBy, memoize } from '@css-splitter/core/collections'
import type { Split, SplitFile } from '../split-site.ts'
import { declarationsOf } from '../css.ts'
import type { SiteFiles } from '../files.ts'
import { hasOwnHash } from '../part-hash.ts'
import { hasDefaultName, isPartName, shapeOf } from '../part-names.ts'
import { candidatesByWhole, isCut, mayBeInner, mayBePart, findPartsOf, type Sheet } from './tiling.ts'

/** What a site is known to load. */
interface Loads {
  /** Each in load order. */
  lists: string[][]
  /** All that the lists have. */
  named: ReadonlySet<string>
  /** Without pages, a server may link any other stylesheet too. */
  hasPages: boolean
}

/** False for a part that was made up to fill a gap. */
const isSheet = (part: SplitFile): part is Sheet => 'declarations' in part

function readSheets(files: SiteFiles, names: string[]): Sheet[] {
  const all = names.flatMap((fileName) => {
    const code = files.text(fileName) ?? ''
    const declarations = declarationsOf(code)
    return declarations.length > 0
      ? { fileName, code, declarations, isProved: hasOwnHash(fileName, code) }
      : []
  })
  const shapes = new Set(all.filter(({ isProved }) => isProved).map(({ fileName }) => shapeOf(fileName)))
  return all.map((sheet) => ({ ...sheet, hasShapeOfProved: shapes.has(shapeOf(sheet.fileName)) }))
}

/**
 * Whether the site surely loads one of these as a part. A stylesheet that is itself in use may only happen to equal
 * a series of others, so it takes surer signs.
 */
function loadsPartOf(whole: Sheet, parts: Sheet[], { named, hasPages }: Loads, isIntact: boolean): boolean {
  const isLoaded = named.has(whole.fileName)
  const isSure = (part: Sheet): boolean => {
    if (part.isProved || (hasPages && !isLoaded)) return true
    const isMarked = isPartName(part.fileName) || (isCut(part) && (isIntact || !isLoaded))
    return isMarked && hasDefaultName(part.fileName, whole.fileName)
  }
  return parts.some((part) => named.has(part.fileName) && isSure(part))
}

/** The stylesheets that a run of files in a list spells out exactly. */
function intactSplits(lists: Sheet[][], wholes: Sheet[], loads: Loads): Split[] {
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
        parts.every((part) => mayBePart(part, whole)) &&
        keys.every(({ key }, index) => key === whole.declarations[index]!.key) &&
        loadsPartOf(whole, parts, loads, true)
      // Equal stylesheets may lie side by side, of which only one was split.
      const equal = alike.filter(fits)
      const sheet = equal.find(({ fileName }) => !loads.named.has(fileName)) ?? equal[0]
      return sheet && { sheet, parts, hasTwin: equal.length > 1, isWhole: true }
    })
  const found = new Set<Split>()
  for (const list of lists) {
    for (let start = 0; start < list.length;) {
      let longest: Split | undefined
      for (let end = start + 1, sum = sumOf(list[start]!); list[end] && mayBeInner(list[end - 1]!); end++) {
        const alike = bySum.get((sum += sumOf(list[end]!)))
        longest = (alike && splitOf(list.slice(start, end + 1), alike)) ?? longest
      }
      if (longest) found.add(longest)
      start += longest?.parts.length ?? 1
    }
  }
  // A stylesheet has one set of parts. Other files may add up to it by chance.
  const isProved = ({ parts }: Split): boolean => parts.some((part) => isSheet(part) && part.isProved)
  const settled = new Set([...found].filter(isProved).map(({ sheet }) => sheet))
  return [...found].filter((split) => isProved(split) || !settled.has(split.sheet))
}

/** A stylesheet whose parts no list spells out: they were edited, or some are lost or misplaced. */
function damagedSplit(sheet: Sheet, candidates: Sheet[], loads: Loads): Split[] {
  const proved = findPartsOf(
    sheet,
    candidates.filter(({ isProved }) => isProved),
    loads.named,
  )
  const isCovered = proved.length > 1 && proved.every(isSheet)
  const parts = isCovered ? proved : findPartsOf(sheet, candidates, loads.named)
  const files = parts.filter(isSheet)
  const isSplit =
    files.length > 1 && files.slice(0, -1).every(mayBeInner) && loadsPartOf(sheet, files, loads, false)
  return isSplit ? [{ sheet, parts, isWhole: true, mayBeEdited: true }] : []
}

/** Parts of earlier builds may lie beside those that the site loads. */
export function splitsByWholeSheet(files: SiteFiles, unclaimed: string[], loads: Loads): Split[] {
  const sheets = new Map(readSheets(files, unclaimed).map((sheet) => [sheet.fileName, sheet]))
  const listed = loads.lists.map((list) => list.flatMap((name) => sheets.get(name) ?? []))
  const intact = intactSplits(listed, [...sheets.values()], loads)
  for (const { sheet, parts } of intact) for (const { fileName } of [sheet, ...parts]) sheets.delete(fileName)
  const damaged = [...candidatesByWhole([...sheets.values()], listed)].flatMap(([sheet, candidates]) =>
    candidates.size > 1 ? damagedSplit(sheet, [...candidates], loads) : [],
  )
  return [...intact, ...damaged]
}
