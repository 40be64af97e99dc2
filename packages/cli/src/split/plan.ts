import { Buffer } from 'node:buffer'
import { existsSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { unplaced } from '@css-splitter/core/diagnostics'
import { importedNamesOf } from '@css-splitter/core/generated'
import { canonicalPath, realPath } from '../files/paths.ts'
import { readIfFile } from '../files/read.ts'
import { earlierParts, holdsSameCss, linksOwnMap, lowerCaseEntry } from './earlier.ts'
import type { Outcome, SheetOutcome } from './outcome.ts'
import type { SplitRequest } from './request.ts'
import type { GeneratedFile, SplitSheet } from './sheet.ts'

export interface PlannedFile extends GeneratedFile {
  /** What the file holds now, if it exists. */
  oldBytes: Buffer | undefined
  /** Whether the file already holds this text. */
  isCurrent: boolean
}

/** A sheet, set against what is in the output folder. */
export interface WritePlan {
  sheet: SplitSheet
  files: PlannedFile[]
  /** What an earlier run wrote for it, besides the entry. */
  earlier: string[]
  /** Whether what is in the entry's place is surely output. The old copy of an edited sheet looks like any file. */
  ownsEntry: boolean
  /** A file that differs from the entry only in the case of `.css`. */
  oldEntry: { path: string; isGenerated: boolean } | undefined
}

/** All that one run means to do. */
export interface RunPlan {
  plans: WritePlan[]
  /** The canonical paths that the run reads or writes. */
  inUse: Set<string>
  /** Its sheets are those of the plans. Writing fills it in. */
  outcome: Outcome
  /** Whether wrong usage forbids it to write anything. */
  isRefused: boolean
}

export function planFile(file: GeneratedFile): PlannedFile {
  const oldBytes = readIfFile(file.path)
  return { ...file, oldBytes, isCurrent: oldBytes?.equals(Buffer.from(file.text)) ?? false }
}

export function planSheet(sheet: SplitSheet, request: SplitRequest): WritePlan {
  const settings = { ...request.settings, fileName: sheet.source.name }
  const oldEntry = lowerCaseEntry(sheet.entryPath)
  const ofOldEntry = oldEntry ? earlierParts(oldEntry, settings) : []
  const earlier = [...new Set([...earlierParts(sheet.entryPath, settings), ...ofOldEntry])]
  const files = sheet.outputs.map(planFile)
  const [entry] = files
  return {
    sheet,
    files,
    earlier,
    // A sheet with errors has no files, and so writes over nothing.
    ownsEntry: earlier.length > 0 || !entry || entry.isCurrent || holdsSameCss(entry.path, entry.text),
    oldEntry: oldEntry ? { path: oldEntry, isGenerated: ofOldEntry.length > 0 } : undefined,
  }
}

/** A sheet's outcome before anything is written. */
export function sheetOutcomeOf({ sheet, oldEntry }: WritePlan): SheetOutcome {
  const { source, entryPath, depth, remark, errors } = sheet
  const warnings = [...sheet.warnings]
  if (oldEntry) {
    const remedy = oldEntry.isGenerated ? 'Link the new name.' : 'Link the new name, and remove the old file.'
    const message = `Its output is now named ${basename(entryPath)}, and no longer ${basename(oldEntry.path)}. ${remedy}`
    warnings.push(unplaced('entry-renamed', message, source.shown))
  }
  return { source: source.shown, depth, remark, links: [], files: [], removed: [], warnings, errors }
}

/**
 * Leaves out the sources that are another's output, as happens where the output folder is a source folder.
 * One that may be the user's own stays a source, so that writing over it is refused.
 */
export function withoutReadBack(plans: WritePlan[]): WritePlan[] {
  const generated = new Set<string>()
  const locate = (path: string): string => join(realPath(dirname(path)), basename(path))
  for (const { sheet, files, earlier, ownsEntry } of plans) {
    if (canonicalPath(sheet.entryPath) === canonicalPath(realPath(sheet.source.path))) continue
    const current = files.filter(({ isCurrent }) => isCurrent).map(({ path }) => path)
    const paths = [...earlier, ...current, ...(ownsEntry ? [sheet.entryPath] : [])]
    for (const path of paths) if (locate(path) !== locate(sheet.source.path)) generated.add(locate(path))
  }
  return plans.filter(({ sheet }) => !generated.has(locate(sheet.source.path)))
}

/** The earlier files that the sheet no longer needs. `inUse` has the canonical paths that this run reads or writes. */
export function staleFiles(
  { sheet, files, earlier, oldEntry }: WritePlan,
  request: SplitRequest,
  inUse: Set<string>,
): string[] {
  const { entryPath, source } = sheet
  const firstPart = files.find(({ kind }) => kind === 'part')
  let ownImports: string[] | undefined
  // A source of nothing but `@import "a-1.css"; @import "a-2.css";` looks like an entry once it is copied.
  const isUsers = (path: string): boolean => {
    const twin = join(dirname(source.path), basename(path))
    ownImports ??= importedNamesOf(firstPart?.text ?? '')
    return (
      ownImports.includes(basename(path)) || (existsSync(twin) && canonicalPath(twin) !== canonicalPath(path))
    )
  }
  const entryMap = request.settings.sourceMap && linksOwnMap(entryPath) ? [`${entryPath}.map`] : []
  const isStale = (path: string): boolean => !inUse.has(canonicalPath(path)) && existsSync(path)
  return [
    ...(oldEntry?.isGenerated ? [oldEntry.path] : []),
    ...earlier.filter((path) => isStale(path) && !isUsers(path.replace(/\.map$/, ''))),
    ...entryMap.filter(isStale),
  ]
}
