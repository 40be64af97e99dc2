import type { Diagnostic, OutputFile } from '@css-splitter/core'
import type { SheetReport } from '@css-splitter/core/splitting'
import type { Reporter } from '../bundler/bundle.ts'
import { warnAll } from '../messages.ts'

/** A stylesheet as the log and the report tell of it. */
export interface LoggedSheet {
  /** Its own file first. */
  files: OutputFile[]
  /** None if it is one file. */
  parts: OutputFile[]
  warnings: Diagnostic[]
  describe(): SheetReport
  /** What visitors fetch, and would without the split. Unset for CSS in a script. */
  delivered?(): NonNullable<SheetReport['delivered']>
}

/** What a build has to tell its user. Each stylesheet is told of once, however many outputs have it. */
export interface BuildLog {
  /** By the name that the log gives each. */
  sheets: Map<string, LoggedSheet>
  printed: WeakSet<LoggedSheet>
  /** Why each stylesheet was left unsplit; undefined once that is printed. */
  reasons: Map<string, string | undefined>
}

export function newLog(): BuildLog {
  return { sheets: new Map(), printed: new WeakSet(), reasons: new Map() }
}

/** Keeps a stylesheet for the log, and gives its warnings. */
export function addToLog(context: Reporter, { sheets }: BuildLog, name: string, sheet: LoggedSheet): void {
  const known = sheets.get(name)
  const isKnown = known?.files[0]!.code === sheet.files[0]!.code
  // With `fallback: 'whole'`, one output may link the parts that another left unwritten.
  if (!isKnown || known.parts.length < sheet.parts.length) sheets.set(name, sheet)
  if (!isKnown) warnAll(context, sheet.warnings, name)
}

export function noteUnsplit({ reasons }: BuildLog, name: string, reason: string): void {
  if (!reasons.has(name)) reasons.set(name, reason)
}
