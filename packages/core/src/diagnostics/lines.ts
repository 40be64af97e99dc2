import { floorIndex } from '../search.ts'

const LINE_END = /\r\n|[\n\r\f]/g

/** Where a text's lines start. LF, CR, CRLF and form feed end a line. Reads only as far as it is asked. */
export class Lines {
  readonly #text: string
  readonly #starts = [0]
  #readTo = 0

  constructor(text: string) {
    this.#text = text
  }

  /** An offset's line and column, both from 0. */
  locate(offset: number): [line: number, column: number] {
    this.#read(offset)
    const line = floorIndex(this.#starts, offset)
    return [line, offset - this.#starts[line]!]
  }

  /** The offset of a line's first character; the text's length for a line past the end. */
  startOf(line: number): number {
    if (line >= this.#starts.length) this.#read(this.#text.length)
    return this.#starts[line] ?? this.#text.length
  }

  #read(end: number): void {
    const text = this.#text
    // Reading on to the next line end keeps each search from being made twice.
    while (this.#readTo < end) {
      LINE_END.lastIndex = this.#readTo
      const isFound = LINE_END.test(text)
      this.#readTo = isFound ? LINE_END.lastIndex : text.length
      if (isFound) this.#starts.push(this.#readTo)
    }
  }
}
