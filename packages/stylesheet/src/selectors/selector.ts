import { excerpt } from '@css-splitter/core/diagnostics'
import { divideList, parsePreludes, tokenize } from '@css-splitter/core/syntax'
import type { DeclarationBlock } from '../nodes/rules.ts'
import { checkCss, checkString, guardText, editError } from '../text/check.ts'
import { edges } from '../text/edges.ts'
import { breaksLine, formattingOf } from '../text/layout.ts'
import { detach } from '../text/links.ts'
import type { Piece } from '../text/piece.ts'
import { Inspectable } from '../text/inspectable.ts'
import { ruleHeadFor, weightsOf } from './weights.ts'
import type { Specificity } from './specificity.ts'

/** Selectors as a comma list, one by one, or both. */
export type SelectorsInput = string | Selector | readonly (string | Selector)[]

/** One selector of a block's comma list. */
export class Selector extends Inspectable {
  readonly #list: SelectorList
  readonly #text: string

  constructor(list: SelectorList, text: string) {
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

/** A selector's text with its comments dropped and its white space made uniform, for comparing. */
function selectorKey(text: string): string {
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
    .map((one) => checkString(piece, 'selector', one instanceof Selector ? String(one) : one))
  for (const text of texts) guardText(text)
  return new Set(texts.flatMap(divideList).map(selectorKey))
}

/** A selector, and the white space and comments on either side of it. */
interface Slot {
  lead: string
  selector: Selector
  trail: string
  key?: string
}

export class SelectorList {
  readonly block: DeclarationBlock
  readonly #piece: Piece
  #slots: Slot[]
  #selectors: readonly Selector[] | undefined
  #places: Map<Selector, number> | undefined
  /** What lies between the last selector and the block. */
  readonly #ending: string

  constructor(block: DeclarationBlock, piece: Piece) {
    this.block = block
    this.#piece = piece
    this.#slots = divideList(piece.head).map((text) => {
      const [lead, content, trail] = edges(text)
      return { lead, selector: new Selector(this, content), trail }
    })
    const last = this.#slots.at(-1)!
    this.#ending = last.trail
    last.trail = ''
  }

  get selectors(): readonly Selector[] {
    return (this.#selectors ??= Object.freeze(this.#slots.map(({ selector }) => selector)))
  }

  specificityOf(selector: Selector): Specificity | undefined {
    this.#places ??= new Map(this.selectors.map((one, index) => [one, index]))
    return weightsOf(this.#piece).each[this.#places.get(selector) ?? -1]
  }

  remove(input: string | Selector): boolean {
    const isOwn = input instanceof Selector && input.block === this.block
    const keys = isOwn ? undefined : selectorKeys(this.#piece, input)
    const others = this.#slots.filter((slot) =>
      keys ? !keys.has((slot.key ??= selectorKey(String(slot.selector)))) : slot.selector !== input,
    )
    if (others.length === this.#slots.length) return false
    if (others.length > 0) this.#write(others)
    else detach(this.#piece)
    return true
  }

  set(input: SelectorsInput): void {
    const piece = this.#piece
    const old = this.#slots
    const unused = new Map<unknown, Slot>(old.map((slot) => [slot.selector, slot]))
    const model = old.at(-1)!.lead
    const spare = old.length > 1 && !model.includes('/*') ? model : formattingOf(piece).afterColon
    const slots = [input].flat().flatMap((one): Slot[] => {
      const slot = unused.get(one)
      if (!slot) return this.#read(one instanceof Selector ? String(one) : one, spare)
      unused.delete(one)
      return [slot === old[0] ? { ...slot, lead: spare } : slot]
    })
    if (slots.length === 0) throw editError(piece, 'A block needs a selector. Give one, or remove the block.')
    this.#write(slots)
  }

  #write(slots: Slot[]): void {
    const first = slots[0]!
    // Text that is harmless after a comma may start an at-rule or a custom property at the front.
    if (first.selector !== this.#slots[0]!.selector && /^(?:@|--|<!--|$)/.test(String(first.selector))) {
      const message = `"${excerpt(String(first.selector))}" cannot start a rule. Remove it too, or the whole block.`
      throw editError(this.#piece, message)
    }
    first.lead = ''
    this.#slots = slots
    this.#selectors = this.#places = undefined
    const textOf = ({ lead, selector, trail }: Slot): string => lead + String(selector) + trail
    this.#piece.setHead(() => slots.map(textOf).join(',') + this.#ending)
  }

  #read(given: unknown, spare: string): Slot[] {
    const piece = this.#piece
    const members = divideList(checkCss(piece, 'selector', given, ';{')).map(edges)
    parsePreludes(members.map(([, text]) => ruleHeadFor(piece, text))).forEach(({ problem }, index) => {
      const text = members[index]![1]
      if (problem?.kind !== 'invalid' && /^[^@]/.test(text)) return
      throw editError(
        piece,
        `"${excerpt(text)}" is not a valid selector, and would void the whole rule. Correct it.`,
      )
    })
    return members.map(([lead, text], index) => ({
      lead: index === 0 || breaksLine(spare) ? spare : lead,
      selector: new Selector(this, text),
      trail: '',
    }))
  }
}
