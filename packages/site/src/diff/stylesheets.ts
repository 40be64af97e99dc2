// A build's CSS as it would be with every stylesheet whole, and with every stylesheet split.

import { CssSplitterError, split } from '@css-splitter/core'
import { getOrInsert, groupBy, memoize } from '@css-splitter/core/collections'
import { filesOf, type Split } from '../split-site.ts'
import { rangeOf, type Range, type Scope } from './range.ts'
import type { LoadedFile, Release } from './release.ts'
import type { Content, Scales } from './weights.ts'

/** A stylesheet as one file. */
export interface WholeSheet extends Content {
  fileName: string
  /** Its URL without the hash, which its content decides. */
  address: string
  share: Range
  /** What the pages load for it now. */
  files: LoadedFile[]
  isSplit: boolean
}

export function withoutHash(fileName: string): string {
  return fileName.replace(/(?<=^|[-./])[\w-]{8}(?=\.\w+$)/, '')
}

const queryOf = ({ url }: LoadedFile): string => /\?.*/.exec(url)?.[0] ?? ''

/** Where no whole file is left, the parts stand in for it, with the few wrappers that they repeat. */
function wholeTextOf({ sheet, parts, isWhole }: Split): string {
  return (isWhole ? [sheet] : parts).map(({ code }) => code).join('')
}

export const wholeSheetsOf = memoize((release: Release): WholeSheet[] => {
  const loaded = release.filesIn('all', 'css')
  const byName = groupBy(loaded, ({ fileName }) => fileName)
  const joined = release.splits.map((each): WholeSheet => {
    const files = filesOf(each).flatMap(({ fileName }) => byName.get(fileName) ?? [])
    const { fileName } = each.sheet
    return {
      ...release.scales.weigh(wholeTextOf(each)),
      fileName,
      address: release.base + withoutHash(fileName) + queryOf(files[0]!),
      // Another stylesheet may share a part, and be on more pages.
      share: rangeOf((scope) => files.reduce((least, { share }) => Math.min(least, share[scope]), 1)),
      files,
      isSplit: true,
    }
  })
  const ofSplits = new Set(joined.flatMap(({ files }) => files))
  // Under `linkInputs`, a stylesheet without rules stands in the manifest for the parts.
  const isStandIn = ({ fileName }: LoadedFile): boolean =>
    release.isSplit && !/[{@]/.test(release.textOf(fileName))
  const others = loaded
    .filter((file) => !ofSplits.has(file) && !isStandIn(file))
    .map((file) => ({
      ...file,
      address: release.base + withoutHash(file.fileName) + queryOf(file),
      files: [file],
      isSplit: false,
    }))
  return [...joined, ...others]
})

const sheetsIn = (release: Release, scope: Scope): WholeSheet[] =>
  wholeSheetsOf(release).filter(({ share }) => share[scope] > 0)

const keyOf = ({ digest, address }: Pick<WholeSheet, 'digest' | 'address'>): string => digest + address

/** The stylesheets whose text the old build lacks. */
export function editedSheets(old: Release, next: Release): WholeSheet[] {
  const known = new Set(wholeSheetsOf(old).map(({ digest }) => digest))
  return wholeSheetsOf(next).filter(({ digest }) => !known.has(digest))
}

/** What a visitor of `old` would fetch from `next`, if neither were split. */
export function wholeSheetsFetched(old: Release, next: Release, scope: Scope): WholeSheet[] {
  const cached = new Map(sheetsIn(old, scope).map((sheet) => [keyOf(sheet), sheet]))
  return sheetsIn(next, scope).filter((sheet) => {
    const earlier = cached.get(keyOf(sheet))
    return sheet.isSplit || earlier?.isSplit ? !earlier : !old.hasCached(scope, sheet.files[0]!)
  })
}

export type PlannedPart = Content & Pick<WholeSheet, 'address' | 'share'>

/** Splitting takes longer than all the rest, so the builds of one history share its results. */
const cutsWith = memoize<Scales, Map<string, Content[]>>(() => new Map())

function cut(release: Release, sheet: WholeSheet): Content[] {
  if (sheet.isSplit) return sheet.files
  return getOrInsert(cutsWith(release.scales), sheet.digest, () => {
    try {
      const { parts } = split(release.textOf(sheet.fileName), { preset: 'cache' })
      return parts.length > 1 ? parts.map(({ code }) => release.scales.weigh(code)) : [sheet]
    } catch (error) {
      if (!(error instanceof CssSplitterError)) throw error
      return [sheet]
    }
  })
}

/** The files that `preset: 'cache'` would make of these stylesheets. */
export function plannedParts(release: Release, sheets: WholeSheet[]): PlannedPart[] {
  return sheets.flatMap((sheet) =>
    cut(release, sheet).map(({ digest, weight }) => ({
      digest,
      weight,
      address: sheet.address,
      share: sheet.share,
    })),
  )
}

/** What a visitor of `old` would fetch from `next`, if both were built with `preset: 'cache'`. */
export function plannedPartsFetched(old: Release, next: Release, scope: Scope): PlannedPart[] {
  const fetched = wholeSheetsFetched(old, next, scope)
  const edited = new Set(editedSheets(old, next))
  const cached = new Set(plannedParts(old, sheetsIn(old, scope)).map(keyOf))
  // What renames a stylesheet that was not edited, renames all its parts too.
  return fetched.flatMap((sheet) =>
    plannedParts(next, [sheet]).filter((part) => !edited.has(sheet) || !cached.has(keyOf(part))),
  )
}
