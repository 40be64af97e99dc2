/** The index of the last value that is at most `target`, among ascending values; -1 if there is none. */
export function floorIndex(values: readonly number[], target: number): number {
  let low = -1
  let high = values.length - 1
  while (low < high) {
    const middle = (low + high + 1) >>> 1
    if (values[middle]! <= target) low = middle
    else high = middle - 1
  }
  return low
}

const LINE_END = /\r\n|[\n\r\f]/g

/** Where a text's lines start. LF, CR, CRLF and form feed end a line. Reads only as far as it is asked. */
export class Lines {
  readonly #text: string
  readonly #starts = [0]
  #readTo = 0

  constructor(text: string) {
    this.#text = text
  }

  /** The line, from 0, that holds an offset. */
  lineAt(offset: number): number {
    this.#read(offset)
    return floorIndex(this.#starts, offset)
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
