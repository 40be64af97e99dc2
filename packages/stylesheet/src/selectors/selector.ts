import { guard } from '@css-splitter/core/syntax'
import type { DeclarationBlock } from '../nodes/rules.ts'
import { checkString } from '../text/check.ts'
import { Located } from '../text/located.ts'
import type { Piece } from '../text/piece.ts'
import { keysOfList } from './keys.ts'
import type { Specificity } from './specificity.ts'

/** What a selector asks of the list that it is in. */
interface Owner {
  block: DeclarationBlock
  specificityOf(selector: Selector): Specificity | undefined
}

/** Selectors as a comma list, one by one, or both. */
export type SelectorsInput = string | Selector | readonly (string | Selector)[]

/** One selector of a block's comma list. */
export class Selector extends Located {
  readonly #list: Owner
  readonly #text: string

  constructor(list: Owner, text: string) {
    super()
    this.#list = list
    this.#text = text
  }

  /** The block that it selects for. */
  get block(): DeclarationBlock {
    return this.#list.block
  }

  /**
   * Counted as browsers do, with the parent's for a nested selector. Undefined if the selector is
   * not valid, or is no longer in its block.
   */
  get specificity(): Specificity | undefined {
    return this.#list.specificityOf(this)
  }

  /** The selector's text, as written. */
  override toString(): string {
    return this.#text
  }
}

export function selectorKeys(piece: Piece, input: SelectorsInput): string[] {
  const texts = [input]
    .flat()
    .map((one) => checkString(piece, 'selector', one instanceof Selector ? String(one) : one))
  for (const text of texts) guard(text, piece.root.origin)
  return texts.flatMap(keysOfList)
}
