import { excerpt, type Locator, type Position } from '@css-splitter/core/diagnostics'

const INSPECT = Symbol.for('nodejs.util.inspect.custom')

/** Where a text starts in a parsed sheet. */
export interface SourceOffset {
  locator: Locator | undefined
  offset: number
}

/** The key of the method that gives an object its place, which only this package can name. */
export const LOCATE = Symbol('locate')

/** A node, selector or value: CSS that may have a place in the text that was parsed. */
export abstract class Located {
  #locator: Locator | undefined
  #start = 0
  #end = 0;

  [LOCATE](locator: Locator | undefined, start: number, end: number): void {
    this.#locator = locator
    this.#start = start
    this.#end = end
  }

  /** Where its first character was in the parsed text. Edits do not move it, and new text has none. */
  get start(): Position | undefined {
    return this.#locator?.position(this.#start)
  }

  /** Where its last character was in the parsed text. */
  get end(): Position | undefined {
    return this.#locator?.position(Math.max(this.#start, this.#end - 1))
  }

  /** All state is private, so `console.log` is shown the start of the CSS instead. */
  [INSPECT](): string {
    return `[${this.constructor.name}: ${excerpt(String(this))}]`
  }
}
