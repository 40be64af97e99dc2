import { getOrInsert } from '../collections.ts'
import { floorIndex } from '../search.ts'
import type { Diagnostic, Finding, Place, Position } from './diagnostic.ts'
import { CssSplitterError } from './error.ts'
import { Lines } from './lines.ts'

/** A line's tabs, each with the column (from 0) that follows it. */
interface TabStops {
  offsets: number[]
  columns: number[]
}

const FRAME_REACH = 40

/** Turns offsets of one source into the positions and diagnostics that users see. */
export class Locator {
  readonly lines: Lines
  readonly fileName: string
  readonly #text: string
  readonly #start: Position
  readonly #tabSize: number
  readonly #tabsByLine = new Map<number, TabStops>()

  /** The place is where the text starts, which for an attribute's value is somewhere in a file. */
  constructor(text: string, { fileName = '', line = 1, column = 1 }: Partial<Place> = {}, tabSize = 1) {
    this.lines = new Lines(text)
    this.fileName = fileName
    this.#text = text
    this.#start = { line, column }
    this.#tabSize = tabSize
  }

  position(offset: number): Position {
    const [line, units] = this.lines.locate(offset)
    let column = units + this.#indent(line)
    if (this.#tabSize > 1) {
      // Kept per line, so that many positions on one huge line do not each walk it.
      const { offsets, columns } = getOrInsert(this.#tabsByLine, line, () => this.#findTabs(line))
      const tab = floorIndex(offsets, offset - 1)
      if (tab >= 0) column = columns[tab]! + offset - offsets[tab]! - 1
    }
    return { line: line + this.#start.line, column: column + 1 }
  }

  place(offset: number): Place {
    return { fileName: this.fileName, ...this.position(offset) }
  }

  diagnostic({ code, message, offset }: Finding): Diagnostic {
    const { line, column } = this.position(offset)
    return { code, message, fileName: this.fileName, line, column, frame: this.#frame(offset, line) }
  }

  error(finding: Finding): CssSplitterError {
    return new CssSplitterError(this.diagnostic(finding))
  }

  #indent(line: number): number {
    return line === 0 ? this.#start.column - 1 : 0
  }

  #findTabs(line: number): TabStops {
    const stops: TabStops = { offsets: [], columns: [] }
    const end = this.lines.startOf(line + 1)
    for (let offset = this.lines.startOf(line), column = this.#indent(line); offset < end; offset++) {
      if (this.#text.charCodeAt(offset) === 9) {
        column += this.#tabSize - (column % this.#tabSize)
        stops.offsets.push(offset)
        stops.columns.push(column)
      } else column++
    }
    return stops
  }

  #frame(offset: number, label: number): string {
    const lineStart = offset - this.lines.locate(offset)[1]
    const from = Math.max(lineStart, offset - FRAME_REACH)
    const before = (from > lineStart ? '…' : '') + this.#text.slice(from, offset)
    const rest = this.#text.slice(offset, offset + FRAME_REACH + 1).split(/[\n\r\f]/, 1)[0]!
    const after = rest.length > FRAME_REACH ? `${rest.slice(0, FRAME_REACH)}…` : rest
    // Control characters would move the caret, or act on the user's terminal.
    const shown = (before + after).replace(/\p{Cc}/gu, ' ')
    return `${label} | ${shown}\n${' '.repeat(String(label).length)} | ${' '.repeat(before.length)}^`
  }
}
