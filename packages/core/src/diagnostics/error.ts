import type { DiagnosticCode } from './codes.ts'
import { type Diagnostic, summarize, unplaced } from './diagnostic.ts'
import { formatCount } from './wording.ts'

const MOST_LISTED = 20

/** What every bad input or option throws. Its fields describe the first problem. */
export class CssSplitterError extends Error implements Diagnostic {
  override readonly name = 'CssSplitterError'
  readonly code: Diagnostic['code']
  readonly fileName: string
  readonly line: number
  readonly column: number
  readonly frame: string
  /** Every problem found, in source order. There are several only with the `standard` option. */
  readonly diagnostics: readonly Diagnostic[]

  constructor(first: Diagnostic, others: readonly Diagnostic[] = []) {
    const all = [first, ...others]
    const lines = all.slice(0, MOST_LISTED).map(summarize)
    if (all.length > MOST_LISTED) lines.push(`…and ${formatCount(all.length - MOST_LISTED)} more.`)
    super(lines.join('\n'))
    this.code = first.code
    this.fileName = first.fileName
    this.line = first.line
    this.column = first.column
    this.frame = first.frame
    this.diagnostics = all
  }
}

/** An error about an option, an argument or a whole file. */
export function unplacedError(code: DiagnosticCode, message: string, fileName?: string): CssSplitterError {
  return new CssSplitterError(unplaced(code, message, fileName))
}

export function optionError(message: string, fileName?: string): CssSplitterError {
  return unplacedError('invalid-option', message, fileName)
}
