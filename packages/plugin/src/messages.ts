// Hands warnings and errors to the bundler.

import { CssSplitterError, type Diagnostic } from '@css-splitter/core'
import { type DiagnosticCode, formatCount, summarize } from '@css-splitter/core/diagnostics'
import { IE_SHEET_LIMIT } from '@css-splitter/core/limits'
import type { Log, Reporter } from './bundler/bundle.ts'

const MOST_WARNINGS = 50

/** A diagnostic's code is one of ours, whatever its public type allows. */
export function logOf({ code, message }: Pick<Diagnostic, 'code' | 'message'>): Log {
  return { message, pluginCode: code as DiagnosticCode }
}

/** Vite prints nothing of a warning but its message, so the frame goes there. */
function toLog(diagnostics: readonly Diagnostic[]): Log {
  const { code, frame, fileName, line, column } = diagnostics[0]!
  const message = diagnostics.flatMap((each) => [summarize(each), each.frame || []].flat()).join('\n')
  // Bundlers count columns from 0.
  return { ...logOf({ code, message }), ...(frame && { loc: { file: fileName, line, column: column - 1 } }) }
}

/** Hands warnings to the bundler, under the name that their file got in the end. */
export function warnAll(context: Reporter, warnings: readonly Diagnostic[], fileName: string): void {
  for (const warning of warnings.slice(0, MOST_WARNINGS)) context.warn(toLog([{ ...warning, fileName }]))
  if (warnings.length <= MOST_WARNINGS) return
  const message = `${fileName}: ${formatCount(warnings.length - MOST_WARNINGS)} more warnings. The report option lists them all.`
  context.warn({ message, pluginCode: 'too-many-problems' })
}

/** Gives a warning unless one with this `topic` is among those `warned` of, as each output would repeat it. */
export function warnOnce(
  context: Reporter,
  warned: Set<string>,
  warning: Log,
  topic = warning.message,
): void {
  if (warned.has(topic)) return
  warned.add(topic)
  context.warn(warning)
}

/** Fails the build. Anything but a `CssSplitterError` is a bug, here or in `transform`, and keeps its stack. */
export function fail(context: Reporter, error: unknown, fileName?: string): never {
  if (!(error instanceof CssSplitterError)) throw error
  return context.error(
    toLog(error.diagnostics.map((diagnostic) => ({ ...diagnostic, fileName: fileName ?? error.fileName }))),
  )
}

export function warnIfTooManySheets(context: Reporter, name: string, sheets: number, remedy: string): void {
  if (sheets <= IE_SHEET_LIMIT) return
  const message = `${name} can load ${sheets} stylesheets, and IE 6–9 ignores those after the ${IE_SHEET_LIMIT}st. ${remedy}`
  context.warn({ message, pluginCode: 'too-many-sheets' })
}
