import type { Diagnostic, Finding } from './diagnostic.ts'
import { CssSplitterError } from './error.ts'
import { floorIndex, Lines } from './lines.ts'

export interface Position {
  /** Counted from 1. */
  line: number
  /** Counted from 1, in UTF-16 units. */
  column: number
}

interface LocatorOptions {
  fileName: string
  tabSize: number
  startLine: number
  startColumn: number
}

/** A line's tabs, each with the column (from 0) that follows it. */
interface TabStops {
  offsets: number[]
  columns: number[]
}

const FRAME_REACH = 40

/** Turns offsets of one source into the positions and diagnostics that users see. */
export class Locator {
  readonly lines: Lines
  readonly #text: string
  readonly #options: LocatorOptions
  readonly #tabsByLine = new Map<number, TabStops>()

  constructor(text: string, options: LocatorOptions) {
    this.lines = new Lines(text)
    this.#text = text
    this.#options = options
  }

  position(offset: number): Position {
    const line = this.lines.lineAt(offset)
    let column = offset - this.lines.startOf(line) + this.#indent(line)
    if (this.#options.tabSize > 1) {
      const { offsets, columns } = this.#tabs(line)
      const tab = floorIndex(offsets, offset - 1)
      if (tab >= 0) column = columns[tab]! + offset - offsets[tab]! - 1
    }
    return { line: line + this.#options.startLine, column: column + 1 }
  }

  diagnostic({ code, message, offset }: Finding): Diagnostic {
    const { line, column } = this.position(offset)
    return { code, message, fileName: this.#options.fileName, line, column, frame: this.#frame(offset, line) }
  }

  error(finding: Finding): CssSplitterError {
    return new CssSplitterError(this.diagnostic(finding))
  }

  #indent(line: number): number {
    return line === 0 ? this.#options.startColumn - 1 : 0
  }

  // Kept per line, so that many positions on one huge line do not each walk it.
  #tabs(line: number): TabStops {
    let stops = this.#tabsByLine.get(line)
    if (stops) return stops
    stops = { offsets: [], columns: [] }
    const { tabSize } = this.#options
    const end = this.lines.startOf(line + 1)
    for (let offset = this.lines.startOf(line), column = this.#indent(line); offset < end; offset++) {
      if (this.#text.charCodeAt(offset) === 9) {
        column += tabSize - (column % tabSize)
        stops.offsets.push(offset)
        stops.columns.push(column)
      } else column++
    }
    this.#tabsByLine.set(line, stops)
    return stops
  }

  #frame(offset: number, label: number): string {
    const lineStart = this.lines.startOf(this.lines.lineAt(offset))
    const from = Math.max(lineStart, offset - FRAME_REACH)
    const before = (from > lineStart ? '…' : '') + this.#text.slice(from, offset)
    const rest = this.#text.slice(offset, offset + FRAME_REACH + 1).split(/[\n\r\f]/, 1)[0]!
    const after = rest.length > FRAME_REACH ? `${rest.slice(0, FRAME_REACH)}…` : rest
    // Control characters would move the caret, or act on the user's terminal.
    const shown = (before + after).replace(/\p{Cc}/gu, ' ')
    return `${label} | ${shown}\n${' '.repeat(String(label).length)} | ${' '.repeat(before.length)}^`
  }
}
