import { groupBy } from '@css-splitter/core/collections'
import { excerpt } from '@css-splitter/core/diagnostics'
import { divideList, type ParseResult } from '@css-splitter/core/syntax'
import type { DeclarationBlock } from '../nodes/rules.ts'
import { checkCss, editError } from '../text/check.ts'
import { edges } from '../text/edges.ts'
import { breaksLine, formattingOf } from '../text/layout.ts'
import { detach } from '../text/links.ts'
import { LOCATE } from '../text/located.ts'
import type { Piece } from '../text/piece.ts'
import { parseForAnyBrowser } from './chromium-parse.ts'
import { selectorKey } from './keys.ts'
import { Selector, selectorKeys, type SelectorsInput } from './selector.ts'
import type { Specificity } from './specificity.ts'
import { nestingOf, ruleHeadFor, weightsOf } from './weights.ts'

/** A selector, and the white space and comments on either side of it. */
interface Slot {
  lead: string
  selector: Selector
  trail: string
  /** The selector's specificity, which holds while `nestingOf` the block stays the same. */
  weight?: { nesting: Specificity | undefined; specificity: Specificity | undefined }
}

function bySelector(slots: Slot[]): Map<Selector, Slot> {
  return new Map(slots.map((slot) => [slot.selector, slot]))
}

/** The selectors of a style rule. Removing one takes the same time in a list of any length. */
export class SelectorList {
  readonly block: DeclarationBlock
  readonly #piece: Piece
  /** In order, with those removed since the list was last set. */
  #slots: Slot[]
  /** The slots that are still in the list, and the index of the first of them. */
  #live: Map<Selector, Slot>
  #firstIndex = 0
  #byKey: Map<string, Selector[]> | undefined
  #selectors: readonly Selector[] | undefined
  /** What lies between the last selector and the block. */
  readonly #ending: string

  constructor(block: DeclarationBlock, piece: Piece) {
    this.block = block
    this.#piece = piece
    let offset = piece.span!.start
    this.#slots = divideList(piece.head).map((text) => {
      const [lead, content, trail] = edges(text)
      const selector = new Selector(this, content)
      selector[LOCATE](piece.origin.locator, offset + lead.length, offset + lead.length + content.length)
      offset += text.length + 1
      return { lead, selector, trail }
    })
    this.#live = bySelector(this.#slots)
    const last = this.#slots.at(-1)!
    this.#ending = last.trail
    last.trail = ''
  }

  get selectors(): readonly Selector[] {
    return (this.#selectors ??= Object.freeze([...this.#live.keys()]))
  }

  specificityOf(selector: Selector): Specificity | undefined {
    const slot = this.#live.get(selector)
    const nesting = nestingOf(this.#piece)
    if (slot && (!slot.weight || slot.weight.nesting !== nesting)) {
      const { each } = weightsOf(this.#piece)
      for (const [index, one] of [...this.#live.values()].entries())
        one.weight = { nesting, specificity: each[index] }
    }
    return slot?.weight?.specificity
  }

  remove(input: string | Selector): boolean {
    const isOwn = input instanceof Selector && input.block === this.block
    const keys = isOwn ? [] : selectorKeys(this.#piece, input)
    const matches = isOwn ? [input] : keys.flatMap((key) => this.#selectorsByKey().get(key) ?? [])
    const removed = new Set(matches.filter((selector) => this.#live.has(selector)))
    if (removed.size === 0) return false
    if (removed.size === this.#live.size) {
      detach(this.#piece)
      return true
    }
    const stays = ({ selector }: Slot): boolean => this.#live.has(selector) && !removed.has(selector)
    let firstIndex = this.#firstIndex
    while (!stays(this.#slots[firstIndex]!)) firstIndex++
    this.#openWith(this.#slots[firstIndex]!)
    this.#firstIndex = firstIndex
    for (const selector of removed) this.#live.delete(selector)
    for (const key of keys) this.#selectorsByKey().delete(key)
    this.#write()
    return true
  }

  set(input: SelectorsInput): void {
    const piece = this.#piece
    const old = [...this.#live.values()]
    const unused = new Map<unknown, Slot>(this.#live)
    const model = old.at(-1)!.lead
    const spare = old.length > 1 && !model.includes('/*') ? model : formattingOf(piece).afterColon
    const slots = [input].flat().flatMap((one): Slot[] => {
      const slot = unused.get(one)
      if (!slot) return this.#read(one instanceof Selector ? String(one) : one, spare)
      unused.delete(one)
      return [slot === old[0] ? { ...slot, lead: spare } : slot]
    })
    if (slots.length === 0) throw editError(piece, 'A block needs a selector. Give one, or remove the block.')
    this.#openWith(slots[0]!)
    this.#slots = slots
    this.#live = bySelector(slots)
    this.#firstIndex = 0
    this.#byKey = undefined
    this.#write()
  }

  #selectorsByKey(): Map<string, Selector[]> {
    return (this.#byKey ??= groupBy(this.selectors, (selector) => selectorKey(String(selector))))
  }

  /** Prepares a slot to be the first, or refuses it. */
  #openWith(slot: Slot): void {
    const isNew = slot.selector !== this.#slots[this.#firstIndex]!.selector
    // Text that is harmless after a comma may start an at-rule or a custom property at the front.
    if (isNew && /^(?:@|--|<!--|$)/.test(String(slot.selector))) {
      const message = `"${excerpt(String(slot.selector))}" cannot start a rule. Remove it too, or the whole block.`
      throw editError(this.#piece, message)
    }
    // Before the first selector, a comment is the rule's own.
    this.#piece.above += slot.lead.trimStart()
    slot.lead = ''
  }

  #write(): void {
    this.#selectors = undefined
    const textOf = ({ lead, selector, trail }: Slot): string => lead + String(selector) + trail
    this.#piece.setHead(() => Array.from(this.#live.values(), textOf).join(',') + this.#ending)
  }

  #read(given: unknown, spare: string): Slot[] {
    const piece = this.#piece
    const members = divideList(checkCss(piece, 'selector', given, ';{')).map(edges)
    const texts = members.map(([, text]) => text)
    const results = parseForAnyBrowser(texts.map((text) => ruleHeadFor(piece, text)))
    const isValid = (text: string, { selectors, unread }: ParseResult): boolean =>
      Boolean(selectors ?? unread) && /^[^@]/.test(text)
    const invalid = texts.find((text, index) => !isValid(text, results[index]!))
    if (invalid !== undefined) {
      const message = `"${excerpt(invalid)}" is not a valid selector, and would void the whole rule. Correct it.`
      throw editError(piece, message)
    }
    return members.map(([lead, text], index) => ({
      lead: index === 0 || breaksLine(spare) ? spare : lead,
      selector: new Selector(this, text),
      trail: '',
    }))
  }
}
