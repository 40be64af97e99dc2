// Lays files against a whole stylesheet, to find the order of its parts and any gap that a missing one leaves.

import { getOrInsert, groupBy } from '@css-splitter/core/collections'
import { folderOf } from '@css-splitter/core/splitting'
import type { SplitFile } from '../split-site.ts'
import type { Declaration } from '../css.ts'
import { definitionsOf, usesOf } from '../definitions.ts'
import { hasDefaultName, isNamedLike, isPartName, sharesStem } from '../part-names.ts'

export interface Sheet extends SplitFile {
  declarations: Declaration[]
  /** Whether its name has the hash of its text, which proves it a part. */
  isProved: boolean
  /** Whether it is named as a proved part is, but for hashes and numbers. */
  hasShapeOfProved: boolean
}

/** A stylesheet may equal a part of another. But it ends with a line break, as only the last part does. */
export const isCut = ({ code = '' }: SplitFile): boolean => !code.endsWith('\n')

/** Whether it may stand before the last part. */
export const mayBeInner = (part: Sheet): boolean =>
  part.hasShapeOfProved || isCut(part) || isPartName(part.fileName)

export function mayBePart({ fileName, hasShapeOfProved }: Sheet, whole: Sheet): boolean {
  if (whole.isProved || folderOf(fileName) !== folderOf(whole.fileName)) return false
  const isAlike = hasDefaultName(fileName, whole.fileName) || isNamedLike(fileName, whole.fileName)
  // As under `outputPartNamePattern`.
  return isAlike || (hasShapeOfProved && sharesStem(fileName, whole.fileName))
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
export function findPartsOf(whole: Sheet, candidates: Sheet[], named: ReadonlySet<string>): SplitFile[] {
  const { declarations: all } = whole
  const byFirstKey = groupBy(candidates, ({ declarations }) => declarations[0]!.key)
  const positions = new Map<Sheet, number>()
  for (let position = 0; position < all.length;) {
    const liesHere = (sheet: Sheet): boolean =>
      !positions.has(sheet) &&
      sheet.declarations.every(({ key }, index) => key === all[position + index]?.key) &&
      (mayBeInner(sheet) || position + sheet.declarations.length === all.length)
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

/** More stylesheets than this share a library, whose text tells nothing of where a part belongs. */
const MOST_HOLDERS = 20

/** For each stylesheet, the files that may be its parts. A file's rarest declaration leads to the few that may hold it. */
export function candidatesByWhole(sheets: Sheet[], lists: Sheet[][]): Map<Sheet, Set<Sheet>> {
  const holders = new Map<string, Set<Sheet>>()
  for (const sheet of sheets)
    for (const { key } of sheet.declarations) getOrInsert(holders, key, () => new Set()).add(sheet)
  const holdersOf = new Map(
    sheets.flatMap((part) => {
      const shared = part.declarations.map(({ key }) => holders.get(key)!).filter(({ size }) => size > 1)
      const isSlice = shared.length > part.declarations.length / 2
      return isSlice ? [[part, shared.reduce((one, other) => (other.size < one.size ? other : one))]] : []
    }),
  )
  const fewHoldersOf = (part: Sheet): Sheet[] =>
    (holdersOf.get(part)?.size ?? Infinity) > MOST_HOLDERS ? [] : [...holdersOf.get(part)!]
  const candidates = new Map<Sheet, Set<Sheet>>()
  // Those that are listed come first. A piece of a library belongs with the other files in its list.
  for (const list of [...lists, ...sheets.map((sheet) => [sheet])]) {
    for (const whole of new Set(list.flatMap(fewHoldersOf))) {
      const isPart = (part: Sheet): boolean =>
        Boolean(holdersOf.get(part)?.has(whole)) &&
        part.declarations.length < whole.declarations.length &&
        mayBePart(part, whole)
      for (const part of list.filter(isPart)) getOrInsert(candidates, whole, () => new Set()).add(part)
    }
  }
  return candidates
}
