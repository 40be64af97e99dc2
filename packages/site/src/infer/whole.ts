// With `fallback: 'whole'` no entry lists the parts. But they are slices of the stylesheet beside them, so their
// declarations, laid against its own, show their order and any gap that a missing one leaves.

import { getOrInsert, groupBy } from '@css-splitter/core/collections'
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
function mayBePart({ fileName, code = '' }: Sheet, whole: Sheet, isLast: boolean): boolean {
  if (hasDefaultName(fileName, whole.fileName)) return true
  return (isLast || !code.endsWith('\n')) && isNamedLike(fileName, whole.fileName)
}

/** Sequences of files that always stand together, as the parts of a stylesheet do in a site that is right. */
function chainsIn(lists: string[][]): string[][] {
  const [before, after] = [new Map<string, string>(), new Map<string, string>()]
  const note = (side: Map<string, string>, name: string, other = ''): unknown =>
    side.set(name, (side.get(name) ?? other) === other ? other : '')
  for (const list of lists) {
    list.forEach((name, index) => [note(before, name, list[index - 1]), note(after, name, list[index + 1])])
  }
  const nextOf = (name: string): string => (before.get(after.get(name)!) === name ? after.get(name)! : '')
  const firsts = [...before].filter(([name, previous]) => nextOf(previous) !== name)
  return firsts.map(([first]) => {
    const chain: string[] = []
    for (let name = first; name; name = nextOf(name)) chain.push(name)
    return chain
  })
}

/** The stylesheets that a run of a chain spells out exactly. */
function intactSplits(chains: Sheet[][], wholes: Sheet[], named: ReadonlySet<string>): Split[] {
  // Each declaration gets a scattered number, so that a sum finds the wholes that a run may equal.
  const numbers = new Map<string, number>()
  const sumOf = ({ declarations }: Sheet): number =>
    declarations.reduce((sum, { key }) => sum + getOrInsert(numbers, key, () => numbers.size ** 2 + 1e7), 0)
  const bySum = groupBy(wholes, sumOf)
  const splitOf = (parts: Sheet[], alike: Sheet[]): Split | undefined => {
    const keys = parts.flatMap(({ declarations }) => declarations)
    const fits = (whole: Sheet): boolean =>
      keys.length === whole.declarations.length &&
      keys.every(({ key }, index) => key === whole.declarations[index]!.key) &&
      parts.every((part) => mayBePart(part, whole, part === parts.at(-1)))
    const sheet = alike.find((whole) => !named.has(whole.fileName) && fits(whole)) ?? alike.find(fits)
    return sheet && { sheet, parts, isWhole: true }
  }
  return chains.flatMap((chain) => {
    const [sums, splits]: [number[], Split[]] = [chain.map(sumOf), []]
    for (let start = 0; start < chain.length;) {
      let longest: Split | undefined
      for (let end = start + 1, sum = sums[start]!; end < chain.length; end++) {
        const alike = bySum.get((sum += sums[end]!))
        longest = (alike && splitOf(chain.slice(start, end + 1), alike)) ?? longest
      }
      if (longest) splits.push(longest)
      start += longest?.parts.length ?? 1
    }
    return splits
  })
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

/** `lists` has the stylesheets that the site loads in order. Parts of earlier builds may lie beside them. */
export function splitsByWholeSheet(files: SiteFiles, unclaimed: string[], lists: string[][]): Split[] {
  const read = (name: string): Sheet => ({
    ...fileOf(files, name),
    declarations: declarationsOf(files.text(name) ?? ''),
  })
  const all = unclaimed.map(read).filter(({ declarations }) => declarations.length > 0)
  const sheets = new Map(all.map((sheet) => [sheet.fileName, sheet]))
  const named = new Set(lists.flat())
  const chains = chainsIn(lists.map((list) => list.filter((name) => sheets.has(name))))
  const intact = intactSplits(
    chains.map((chain) => chain.map((name) => sheets.get(name)!)),
    all,
    named,
  )
  for (const { sheet, parts } of intact) for (const { fileName } of [sheet, ...parts]) sheets.delete(fileName)

  // What is left was damaged, edited or never split. Only a part that something loads can show a fault.
  const left = [...sheets.values()].sort(
    (one, other) => +named.has(other.fileName) - +named.has(one.fileName),
  )
  const holders = groupBy(
    left.flatMap((sheet) => sheet.declarations.map(({ key }) => ({ key, sheet }))),
    ({ key }) => key,
  )
  // A part's rarest declaration leads to the few stylesheets that may hold it.
  const pairs = left.flatMap((part) => {
    const shared = part.declarations
      .map(({ key }) => holders.get(key)!)
      .filter((each) => each.some(({ sheet }) => sheet !== part))
    const rarest = shared.reduce((one, other) => (other.length < one.length ? other : one), shared[0] ?? [])
    const isLonger = ({ declarations }: Sheet): boolean => declarations.length > part.declarations.length
    const mayHold = (whole: Sheet): boolean =>
      isLonger(whole) &&
      (named.has(whole.fileName)
        ? hasDefaultName(part.fileName, whole.fileName)
        : mayBePart(part, whole, true))
    return [...new Set(rarest.map(({ sheet }) => sheet))].filter(mayHold).map((whole) => ({ whole, part }))
  })
  const damaged = [...groupBy(pairs, ({ whole }) => whole)].flatMap(([sheet, group]): Split | never[] => {
    const candidates = group.map(({ part }) => part)
    const isCut = (part: SplitFile): boolean =>
      sheets.has(part.fileName) && mayBePart(sheets.get(part.fileName)!, sheet, false)
    const parts = candidates.length > 1 && candidates.some(isCut) ? partsOf(sheet, candidates, named) : []
    const found = parts.filter(({ fileName }) => sheets.has(fileName))
    return found.length > 1 && found.slice(0, -1).every(isCut)
      ? { sheet, parts, isWhole: true, mayBeEdited: true }
      : []
  })
  return [...intact, ...damaged]
}
