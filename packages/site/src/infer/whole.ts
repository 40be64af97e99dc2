// With `fallback: 'whole'` no entry lists the parts. But they are slices of the stylesheet beside them, so their
// declarations, laid against its own, show their order and any gap that a missing one leaves.

import { groupBy } from '@css-splitter/core/collections'
import type { Split, SplitFile } from '../check/types.ts'
import { type Declaration, declarationsOf } from '../css.ts'
import type { SiteFiles } from '../files.ts'
import { fileOf } from './entries.ts'

/** The end of the default names of parts: `-1-0c9f3a7e.css`, or for stable ones `-0c9f3a7e.css`. */
const PART_ENDING = /(-\d+)?-[\da-f]{8}\.css$/

interface Sheet extends SplitFile {
  declarations: Declaration[]
}

function liesAt({ declarations }: Sheet, whole: Sheet, position: number): boolean {
  return declarations.every(({ key }, index) => key === whole.declarations[position + index]?.key)
}

/**
 * What holds the declarations that no part covers. A part whose selector list was cut, or that was minified alone,
 * fits only roughly. Without one, a made-up part stands for those that are missing.
 */
function fillGap(whole: Sheet, gap: Declaration[], spare: Sheet[]): SplitFile[] {
  if (gap.length === 0) return []
  const positions = new Map(gap.map(({ key }, position) => [key, position]))
  const rough = spare.flatMap((sheet) => {
    const found = sheet.declarations.flatMap(({ key }) => positions.get(key) ?? [])
    return found.length > sheet.declarations.length / 2 ? { sheet, position: found[found.length >> 1]! } : []
  })
  if (rough.length > 0)
    return rough.sort((one, other) => one.position - other.position).map(({ sheet }) => sheet)
  const code = whole.code!.slice(gap[0]!.rule.start, gap.at(-1)!.rule.end)
  return [{ fileName: `a missing piece of ${whole.fileName}`, code }]
}

/** Covers a stylesheet with candidates, from its start. Where several fit, the first that is still unused wins. */
function partsOf(whole: Sheet, candidates: Sheet[], named: ReadonlySet<string>): SplitFile[] {
  const byFirstKey = groupBy(candidates, ({ declarations }) => declarations[0]!.key)
  const positions = new Map<Sheet, number>()
  for (let position = 0; position < whole.declarations.length;) {
    const fitting = byFirstKey.get(whole.declarations[position]!.key) ?? []
    const part = fitting.find((each) => !positions.has(each) && liesAt(each, whole, position))
    if (part) positions.set(part, position)
    position += part?.declarations.length ?? 1
  }
  const spare = candidates.filter((sheet) => named.has(sheet.fileName) && !positions.has(sheet))
  const parts: SplitFile[] = []
  let covered = 0
  for (const [part, position] of positions) {
    parts.push(...fillGap(whole, whole.declarations.slice(covered, position), spare), part)
    covered = position + part.declarations.length
  }
  return positions.size > 1 ? [...parts, ...fillGap(whole, whole.declarations.slice(covered), spare)] : []
}

/** `named` has the stylesheets that the site's pages and scripts name. Parts of earlier builds may lie beside them. */
export function splitsByWholeSheet(
  files: SiteFiles,
  unclaimed: string[],
  named: ReadonlySet<string>,
): Split[] {
  const read = (name: string): Sheet => ({
    ...fileOf(files, name),
    declarations: declarationsOf(files.text(name) ?? ''),
  })
  const byStem = groupBy(
    unclaimed.filter((name) => PART_ENDING.test(name)),
    (name) => name.replace(PART_ENDING, ''),
  )
  return [...byStem].flatMap(([stem, names]) => {
    if (names.length < 2) return []
    const namedFirst = names.toSorted((one, other) => Number(named.has(other)) - Number(named.has(one)))
    const siblings = new Map(
      unclaimed.filter((name) => name.startsWith(stem)).map((name) => [name, read(name)]),
    )
    const candidates = namedFirst
      .map((name) => siblings.get(name)!)
      .filter(({ declarations }) => declarations.length > 0)

    return [...siblings.values()].flatMap((whole): Split | never[] => {
      const shorter = candidates.filter(({ declarations }) => declarations.length < whole.declarations.length)
      const parts = partsOf(whole, shorter, named)
      return parts.length > 0 ? { sheet: whole, parts, isWhole: true } : []
    })
  })
}
