// With `fallback: 'whole'` no entry lists the parts. But they are slices of the stylesheet beside them, so their
// declarations, laid against its own, show their order and any gap that a missing one leaves.

import { getOrInsert, groupBy, memoize } from '@css-splitter/core/collections'
import type { Split, SplitFile } from '../check/types.ts'
import { type Declaration, declarationsOf } from '../css.ts'
import { definitionsOf, usesOf } from '../definitions.ts'
import type { SiteFiles } from '../files.ts'
import { fileOf } from './entries.ts'
import { hasDefaultName, isNamedLike } from './part-names.ts'

interface Sheet extends SplitFile {
  declarations: Declaration[]
}

/** A stylesheet may equal a part of another. But it ends with a line break, as only the last part does. */
const isCut = ({ code = '' }: SplitFile): boolean => !code.endsWith('\n')

function mayBePart(part: SplitFile, { fileName }: Sheet, isLast: boolean): boolean {
  return (
    hasDefaultName(part.fileName, fileName) ||
    ((isLast || isCut(part)) && isNamedLike(part.fileName, fileName))
  )
}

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

/**
 * What holds the declarations that no part covers. A part whose selector list was cut, or that was minified or
 * purged alone, fits only roughly. Without one, a made-up part stands for those that are missing.
 */
function fillGap(whole: Sheet, gap: Declaration[], spare: Set<Sheet>): SplitFile[] {
  const positions = new Map(gap.map(({ key }, position) => [key, position]))
  const rough = [...spare].flatMap((sheet) => {
    const found = sheet.declarations.flatMap(({ key }) => positions.get(key) ?? [])
    return found.length > sheet.declarations.length / 2 ? { sheet, position: found[found.length >> 1]! } : []
  })
  for (const { sheet } of rough) spare.delete(sheet)
  if (rough.length > 0 || gap.length === 0)
    return rough.sort((one, other) => one.position - other.position).map(({ sheet }) => sheet)
  const code = whole.code!.slice(gap[0]!.rule.start, gap.at(-1)!.rule.end)
  // A purger may have dropped these, which the check of definitions tells.
  const isUsed = usesOf(whole.code!)
  const used = definitionsOf(whole.code!).filter(({ name }) => isUsed(name))
  const isDefined = ({ start }: Declaration): boolean =>
    used.some(({ node }) => node.start <= start && start < node.end)
  return gap.every(isDefined) ? [] : [{ fileName: `a missing piece of ${whole.fileName}`, code }]
}

/** Covers a stylesheet with candidates, from its start. Where several fit, the first that is still unused wins. */
function partsOf(whole: Sheet, candidates: Sheet[], named: ReadonlySet<string>): SplitFile[] {
  const { declarations: all } = whole
  const byFirstKey = groupBy(candidates, ({ declarations }) => declarations[0]!.key)
  const positions = new Map<Sheet, number>()
  for (let position = 0; position < all.length;) {
    const liesHere = (sheet: Sheet): boolean =>
      !positions.has(sheet) &&
      sheet.declarations.every(({ key }, index) => key === all[position + index]?.key) &&
      mayBePart(sheet, whole, position + sheet.declarations.length === all.length)
    const part = byFirstKey.get(all[position]!.key)?.find(liesHere)
    if (part) positions.set(part, position)
    position += part?.declarations.length ?? 1
  }
  const spare = new Set(candidates.filter((sheet) => named.has(sheet.fileName) && !positions.has(sheet)))
  const parts: SplitFile[] = []
  let covered = 0
  for (const [part, position] of positions) {
    parts.push(...fillGap(whole, all.slice(covered, position), spare), part)
    covered = position + part.declarations.length
  }
  return [...parts, ...fillGap(whole, all.slice(covered), spare)]
}

/** For each stylesheet, the files that may be its parts. A file's rarest declaration leads to the few that may hold it. */
function candidatesByWhole(sheets: Sheet[]): Map<Sheet, Sheet[]> {
  const holders = new Map<string, Set<Sheet>>()
  for (const sheet of sheets)
    for (const { key } of sheet.declarations) getOrInsert(holders, key, () => new Set()).add(sheet)
  const candidates = new Map<Sheet, Sheet[]>()
  for (const part of sheets) {
    const shared = part.declarations.map(({ key }) => holders.get(key)!).filter(({ size }) => size > 1)
    // A file that shares little with any other is no part.
    if (shared.length <= part.declarations.length / 2) continue
    for (const whole of shared.reduce((one, other) => (other.size < one.size ? other : one))) {
      if (whole.declarations.length > part.declarations.length && mayBePart(part, whole, true))
        getOrInsert(candidates, whole, () => []).push(part)
    }
  }
  return candidates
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
  const intact = intactSplits(
    lists.map((list) => list.flatMap((name) => sheets.get(name) ?? [])),
    all,
    named,
  )
  for (const { sheet, parts } of intact) for (const { fileName } of [sheet, ...parts]) sheets.delete(fileName)

  // What is left was damaged, edited or never split.
  const isNamed = ({ fileName }: SplitFile): boolean => named.has(fileName)
  const left = [...sheets.values()].sort((one, other) => Number(isNamed(other)) - Number(isNamed(one)))
  const damaged = [...candidatesByWhole(left)].flatMap(([sheet, candidates]): Split | never[] => {
    const parts = candidates.length > 1 ? partsOf(sheet, candidates, named) : []
    const found = parts.filter(({ fileName }) => sheets.has(fileName))
    const inner = found.slice(0, -1)
    const isSplit =
      inner.length > 0 &&
      inner.every((part) => mayBePart(part, sheet, false)) &&
      (!isNamed(sheet) || inner.some(isNamed))
    return isSplit ? { sheet, parts, isWhole: true, mayBeEdited: true } : []
  })
  return [...intact, ...damaged]
}
