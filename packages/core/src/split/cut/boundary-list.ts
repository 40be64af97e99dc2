import type { Node } from '../../read/scan/tree.ts'
import type { Wrapper } from './wrapper.ts'

/** A place where one part may end and the next begin, with the size of all that comes before it. */
export interface Boundary {
  offset: number
  rules: number
  selectors: number
  /** 0 unless bytes are limited. */
  bytes: number
  /** The rule that the place is in. */
  wrapper: Wrapper | undefined
  /** The node after it. */
  next: Node | undefined
  /** Whether to cut here only when no other place will do. */
  isLastResort: boolean
  /** Whether a part that starts here would switch a misplaced `@import` or `@namespace` on. */
  exposesMisplaced: boolean
}

const NUMBERS = 5

/** Boundaries in columns. A sheet has one for each declaration, and planning looks at very few of them. */
export class BoundaryList {
  length = 0
  #numbers: Int32Array
  readonly #wrappers: (Wrapper | undefined)[] = []
  readonly #nodes: (Node | undefined)[] = []

  constructor(expected: number) {
    this.#numbers = new Int32Array(expected * NUMBERS)
    this.#wrappers.length = this.#nodes.length = expected
  }

  push(boundary: Boundary): void {
    const at = this.length * NUMBERS
    if (at === this.#numbers.length) {
      const grown = new Int32Array(2 * at)
      grown.set(this.#numbers)
      this.#numbers = grown
    }
    const numbers = this.#numbers
    numbers[at] = boundary.offset
    numbers[at + 1] = boundary.rules
    numbers[at + 2] = boundary.selectors
    numbers[at + 3] = boundary.bytes
    numbers[at + 4] = (boundary.isLastResort ? 1 : 0) | (boundary.exposesMisplaced ? 2 : 0)
    this.#wrappers[this.length] = boundary.wrapper
    this.#nodes[this.length++] = boundary.next
  }

  at(index: number): Boundary {
    const numbers = this.#numbers
    const at = index * NUMBERS
    return {
      offset: numbers[at]!,
      rules: numbers[at + 1]!,
      selectors: numbers[at + 2]!,
      bytes: numbers[at + 3]!,
      wrapper: this.#wrappers[index],
      next: this.#nodes[index],
      isLastResort: (numbers[at + 4]! & 1) > 0,
      exposesMisplaced: (numbers[at + 4]! & 2) > 0,
    }
  }
}
