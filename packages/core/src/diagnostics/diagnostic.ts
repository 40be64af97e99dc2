/** A warning or an error, as data. The caller decides how to print it. */
export interface Diagnostic {
  /** A stable name for the kind of problem, such as `'unclosed'`. */
  code: string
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

/** A problem at an offset of a text, before its line and column are worked out. */
export interface Finding {
  code: string
  message: string
  offset: number
}

/** A diagnostic about an option or a whole file. */
export function unplaced(code: string, message: string, fileName: string): Diagnostic {
  return { code, message, fileName, line: 1, column: 1, frame: '' }
}

/** `file:line:column: message`, without the parts that the diagnostic does not have. */
export function summarize({ fileName, line, column, message, frame }: Diagnostic): string {
  const place = frame ? `${fileName}:${line}:${column}` : fileName
  return place ? `${place}: ${message}` : message
}

/** A number as messages write it: 4,095. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',')
}

/** A count with its noun: `1 rule`, `4,095 selectors`. */
export function quantity(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`
}

/** Users' text, short and on one line, to quote in a message. */
export function excerpt(text: string, most = 60): string {
  const line = text
    .slice(0, 200)
    .trim()
    .replace(/\s+/g, ' ')
    .replace(/\p{Cc}/gu, '?')
  return line.length > most ? `${line.slice(0, most - 1)}…` : line
}

/** A size as Vite prints it, in units of 1,000 bytes. */
export function formatBytes(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(2)} MB`
}
