import { existsSync, statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import type { Diagnostic } from '@css-splitter/core'
import { resolveOptions, type Settings } from '@css-splitter/core/options'
import { DEFAULT_REPORT_NAME } from '@css-splitter/core/splitting'
import type { Invocation } from '../command.ts'
import { usageError } from '../failure.ts'
import { realPath, shownPath } from '../files/paths.ts'
import type { Search } from '../files/sources.ts'
import { searchOf } from '../choices.ts'
import { coreOptionsIn } from '../options/core-flags.ts'

/** What `split` is asked to do, checked. Its paths are absolute, except for the operands. */
export interface SplitRequest extends Search {
  operands: string[]
  outDir: string
  settings: Settings
  /** Warnings about the options. */
  warnings: Diagnostic[]
  configPath: string | undefined
  reportPath: string | undefined
  force: boolean
  dryRun: boolean
  json: boolean
}

const FILE_NAME = /[^/\\]\.(?:css|scss|less|map|html?|json|txt|zip)$/i

/** `written` is the path as the user gave it. */
function checkOutDir(outDir: string, written: string, cwd: string): void {
  const shown = shownPath(cwd, outDir)
  if (written === '-') {
    throw usageError(
      'Parts cannot go to standard output, as they are several files. Give --out-dir a folder.',
    )
  }
  if (existsSync(outDir)) {
    if (!statSync(outDir).isDirectory())
      throw usageError('It is a file, but --out-dir needs a folder.', shown)
  } else if (FILE_NAME.test(written)) {
    throw usageError(
      'It looks like a file, but --out-dir needs a folder, as a stylesheet may become several files. Name a folder, and name the entry stylesheet with --output-file-name-pattern. For a folder of this name, end it with /.',
      shown,
    )
  }
}

export function requestOf({ operands, cwd }: Invocation, given: Record<string, unknown>): SplitRequest {
  if (operands.length === 0) throw usageError('Name the folders or files to split.')
  if (operands.includes('-')) {
    throw usageError('Standard input cannot be split, as parts are named after their source. Name a file.')
  }
  const search = searchOf(given, cwd)
  const { outDir } = search
  if (!outDir) throw usageError('No output folder is given. Add --out-dir DIR.')
  checkOutDir(outDir, String(given.outDir), cwd)
  const pathOf = (value: unknown): string | undefined =>
    typeof value === 'string' ? resolve(cwd, value) : undefined
  // A report that is named through a link goes to the link's target.
  const report = pathOf(given.report)
  return {
    ...search,
    ...resolveOptions(coreOptionsIn(given)),
    operands,
    outDir,
    configPath: pathOf(given.config),
    reportPath: given.report === true ? join(outDir, DEFAULT_REPORT_NAME) : report && realPath(report),
    force: given.force === true,
    dryRun: given.dryRun === true,
    json: given.json === true,
  }
}
