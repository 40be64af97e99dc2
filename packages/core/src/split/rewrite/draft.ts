import { scan } from '../../read/scan/scanner.ts'
import type { Tree } from '../../read/scan/tree.ts'
import { floorIndex } from '../../search.ts'

/** The text on its way to being written. Each step that changes it makes a new draft. */
export interface Draft {
  tree: Tree
  /** The source offset that an offset of this draft came from. */
  toSource(offset: number): number
}

/** The first draft: the source itself. */
export function draftOf(tree: Tree): Draft {
  return { tree, toSource: (offset) => offset }
}

/** Builds a draft from stretches of another and new text, and remembers where each came from. */
export class Rewriter {
  readonly #from: Draft
  readonly #pieces: string[] = []
  readonly #starts: number[] = []
  /** Where each piece starts in the old text, or for new text, where it goes. */
  readonly #origins: number[] = []
  readonly #isNew: boolean[] = []
  #length = 0
  // Copies that touch are joined, so an unchanged text is one piece.
  #copyStart = 0
  #copyEnd = 0

  constructor(from: Draft) {
    this.#from = from
  }

  copy(start: number, end: number): void {
    if (end <= start) return
    if (start !== this.#copyEnd) this.#flush(start)
    this.#copyEnd = end
  }

  insert(text: string): void {
    if (!text) return
    this.#flush(this.#copyEnd)
    this.#add(text, this.#copyEnd, true)
  }

  /** The new draft, or the old one if nothing changed. */
  finish(): Draft {
    const from = this.#from
    if (this.#length === 0 && this.#copyStart === 0 && this.#copyEnd === from.tree.text.length) return from
    this.#flush(0)
    const [starts, origins, isNew] = [this.#starts, this.#origins, this.#isNew]
    // Only `toSource` is kept, so that the old tree can be freed.
    const { toSource } = from
    return {
      tree: scan(this.#pieces.join('')),
      toSource(offset) {
        const piece = floorIndex(starts, offset)
        if (piece < 0) return toSource(0)
        return toSource(origins[piece]! + (isNew[piece] ? 0 : offset - starts[piece]!))
      },
    }
  }

  #flush(next: number): void {
    if (this.#copyEnd > this.#copyStart) {
      this.#add(this.#from.tree.text.slice(this.#copyStart, this.#copyEnd), this.#copyStart, false)
    }
    this.#copyStart = this.#copyEnd = next
  }

  #add(text: string, origin: number, isNew: boolean): void {
    this.#pieces.push(text)
    this.#starts.push(this.#length)
    this.#origins.push(origin)
    this.#isNew.push(isNew)
    this.#length += text.length
  }
}

/** New text for a stretch of a draft. */
interface Edit {
  start: number
  end: number
  text: string
}

/** Applies edits that are in order and do not overlap. */
export function edited(draft: Draft, edits: readonly Edit[]): Draft {
  const rewriter = new Rewriter(draft)
  let copied = 0
  for (const { start, end, text } of edits) {
    rewriter.copy(copied, start)
    rewriter.insert(text)
    copied = end
  }
  rewriter.copy(copied, draft.tree.text.length)
  return rewriter.finish()
}
