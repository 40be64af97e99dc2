import type { DiagnosticCode } from './codes.ts'

/** A warning or an error, as data. The caller decides how to print it. */
export interface Diagnostic {
  /** A stable name for the kind of problem, such as `'unclosed'`. A later release may add more. */
  code: DiagnosticCode | (string & {})
  /** The cause and the remedy. */
  message: string
  fileName: string
  /** Counted from 1. */
  line: number
  /** Counted from 1, in UTF-16 units. */
  column: number
  /** The source line, cropped, with a caret under the position. Empty when the cause is not in the CSS. */
  frame: string
}

export interface Position {
  /** Counted from 1. */
  line: number
  /** Counted from 1, in UTF-16 units. */
  column: number
}

export interface Place extends Position {
  fileName: string
}

/** A problem at an offset of a text, before its line and column are worked out. */
export interface Finding {
  code: DiagnosticCode
  message: string
  offset: number
}

/** A diagnostic about a tag or an import, which needs no frame. */
export function diagnosticAt(
  { fileName, line, column }: Place,
  code: DiagnosticCode,
  message: string,
): Diagnostic {
  return { code, message, fileName, line, column, frame: '' }
}

/** A diagnostic about an option or a whole file. */
export function unplaced(code: DiagnosticCode, message: string, fileName = ''): Diagnostic {
  return diagnosticAt({ fileName, line: 1, column: 1 }, code, message)
}

export function formatPlace({ fileName, line, column }: Place): string {
  return `${fileName}:${line}:${column}`
}

/** `file:line:column: message`, without the parts that the diagnostic does not have. */
export function summarize(diagnostic: Diagnostic): string {
  const place = diagnostic.frame ? formatPlace(diagnostic) : diagnostic.fileName
  return place ? `${place}: ${diagnostic.message}` : diagnostic.message
}
