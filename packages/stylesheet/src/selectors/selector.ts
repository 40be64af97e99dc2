import { askVisitor, excerpt, tokenize } from '@css-splitter/core/internal'
import type { DeclarationBlock } from '../nodes/rules.ts'
import { checkCss, checkString, guardText, refusal } from '../text/check.ts'
import { edges } from '../text/edges.ts'
import { breaksLine, houseStyle } from '../text/layout.ts'
import type { Piece } from '../text/piece.ts'
import { Shown } from '../text/shown.ts'
import { divideList, probeFor, specificitiesOf } from './meaning.ts'
import type { Specificity } from './specificity.ts'

/** One selector of a block's comma list. */
export interface Selector {
  /** The block that it selects for. */
  readonly block: DeclarationBlock
  /**
   * Counted as browsers do, with the parent's for a nested selector. Undefined if the selector is
   * not valid, or is no longer in its block.
   */
  readonly specificity: Specificity | undefined
  /** The selector's text, as written. */
  toString(): string
}

/** Selectors as a comma list, one by one, or both. */
export type SelectorsInput = string | Selector | readonly (string | Selector)[]

class ListedSelector extends Shown implements Selector {
  readonly #list: SelectorList
  readonly #text: string

  constructor(list: SelectorList, text: string) {
    super()
    this.#list = list
    this.#text = text
  }

  get block(): DeclarationBlock {
    return this.#list.block
  }

  get specificity(): Specificity | undefined {
    return this.#list.specificityOf(this)
  }

  override toString(): string {
    return this.#text
  }
}

/** A selector's text with its comments dropped and its white space made uniform, for comparing. */
export function selectorKey(text: string): string {
  let key = ''
  let isSpaced = false
  let takesSpace = false
  for (const token of tokenize(text)) {
    if (token.type === 'space') isSpaced = true
    if (token.type === 'space' || token.type === 'comment') continue
    const isTight = /^[>+~,=)\]]$/.test(token.text)
    key += (isSpaced && takesSpace && !isTight ? ' ' : '') + token.text
    takesSpace = !/^[>+~,=[(]$/.test(token.text) && token.type !== 'function'
    isSpaced = false
  }
  return key
}

export function selectorKeys(piece: Piece, input: SelectorsInput): Set<string> {
  const texts = [input]
    .flat()
    .map((one) => checkString(piece, 'selector', one instanceof ListedSelector ? String(one) : one))
  for (const text of texts) guardText(text)
  return new Set(texts.flatMap(divideList).map(selectorKey))
}

/** A selector, and the white space and comments on either side of it. */
interface Slot {
  lead: string
  selector: Selector
  trail: string
}

export class SelectorList {
  readonly block: DeclarationBlock
  readonly #piece: Piece
  #slots: Slot[]
  #selectors: readonly Selector[] | undefined
  #places: Map<Selector, number> | undefined
  #keys: Map<Selector, string> | undefined

  constructor(block: DeclarationBlock, piece: Piece) {
    this.block = block
    this.#piece = piece
    this.#slots = divideList(piece.head).map((text) => {
      const [lead, content, trail] = edges(text)
      return { lead, selector: new ListedSelector(this, content), trail }
    })
  }

  get selectors(): readonly Selector[] {
    return (this.#selectors ??= Object.freeze(this.#slots.map(({ selector }) => selector)))
  }

  specificityOf(selector: Selector): Specificity | undefined {
    this.#places ??= new Map(this.selectors.map((one, index) => [one, index]))
    return specificitiesOf(this.#piece)[this.#places.get(selector) ?? -1]
  }

  /** The selectors that are not the given one, or do not have its text. */
  without(input: string | Selector): Selector[] {
    if (input instanceof ListedSelector && input.block === this.block)
      return this.selectors.filter((one) => one !== input)
    const unwanted = selectorKeys(this.#piece, input)
    const keys = (this.#keys ??= new Map())
    return this.selectors.filter((one) => {
      if (!keys.has(one)) keys.set(one, selectorKey(String(one)))
      return !unwanted.has(keys.get(one)!)
    })
  }

  set(input: SelectorsInput): void {
    const piece = this.#piece
    const old = this.#slots
    const unused = new Map<unknown, Slot>(old.map((slot) => [slot.selector, slot]))
    const model = old.at(-1)!.lead
    const spare = old.length > 1 && !model.includes('/*') ? model : houseStyle(piece).afterColon
    const slots = [input].flat().flatMap((one): Slot[] => {
      const slot = unused.get(one)
      unused.delete(one)
      if (slot)
        return [
          {
            ...slot,
            lead: slot === old[0] ? spare : slot.lead,
            trail: slot === old.at(-1) ? '' : slot.trail,
          },
        ]
      return this.#read(one instanceof ListedSelector ? String(one) : one, spare)
    })
    if (slots.length === 0) throw refusal(piece, 'A block needs a selector. Give one, or remove the block.')
    const [first, last] = [slots[0]!, slots.at(-1)!]
    // Text that is harmless after a comma may start an at-rule or a custom property at the front.
    if (first.selector !== old[0]!.selector && /^(?:@|--|<!--|$)/.test(String(first.selector))) {
      throw refusal(
        piece,
        `"${excerpt(String(first.selector))}" cannot start a rule. Remove it too, or the whole block.`,
      )
    }
    first.lead = ''
    last.trail += old.at(-1)!.trail
    this.#slots = slots
    this.#selectors = this.#places = undefined
    piece.setHead(() => slots.map(({ lead, selector, trail }) => lead + String(selector) + trail).join(','))
  }

  #read(given: unknown, spare: string): Slot[] {
    const piece = this.#piece
    const members = divideList(checkCss(piece, 'selector', given, ';{')).map(edges)
    askVisitor(members.map(([, text]) => probeFor(piece, text))).forEach(({ complaint }, index) => {
      const text = members[index]![1]
      if (complaint?.kind !== 'invalid' && /^[^@]/.test(text)) return
      throw refusal(
        piece,
        `"${excerpt(text)}" is not a valid selector, and would void the whole rule. Correct it.`,
      )
    })
    return members.map(([lead, text], index) => ({
      lead: index === 0 || breaksLine(spare) ? spare : lead,
      selector: new ListedSelector(this, text),
      trail: '',
    }))
  }
}
