import { unescapeCss } from '@css-splitter/core/syntax'
import { checkName, editError, wrongType } from '../text/check.ts'
import { joinApart } from '../text/edges.ts'
import { identifier } from '../text/escape.ts'
import type { Value } from './kinds.ts'
import { BaseValue, checkValue, HOLDER, type Holder, type ValueInput } from './value.ts'

/** Values and the text around them: there is one more gap than there are items. */
export interface Sequence {
  items: Value[]
  gaps: string[]
  /** Reads a new item. It is handed in, as the reader itself imports this module. */
  read(text: string): Value
}

abstract class Composite extends BaseValue {
  #sequence: Sequence
  #items: readonly Value[] | undefined
  #places: Map<BaseValue, number> | undefined
  #isEdited = false
  readonly #holder: Holder = {
    piece: () => this[HOLDER]?.piece(),
    changed: () => {
      this.#isEdited = true
      this[HOLDER]?.changed()
    },
    replace: (old, text) => {
      const { items, read } = this.#sequence
      this.#places ??= new Map(items.map((item, index) => [item, index]))
      const index = this.#places.get(old)!
      const value = (items[index] = read(text))
      this.#places.set(value, index)
      this.#spaceOperator(index)
      this.#items = old[HOLDER] = undefined
      value[HOLDER] = this.#holder
      this.#holder.changed()
      return value
    },
  }

  constructor(sequence: Sequence) {
    super()
    this.#sequence = sequence
    for (const item of sequence.items) item[HOLDER] = this.#holder
  }

  protected get members(): readonly Value[] {
    return (this.#items ??= Object.freeze([...this.#sequence.items]))
  }

  protected setMembers(inputs: readonly ValueInput[], separator: string, least: number): void {
    const piece = this[HOLDER]?.piece()
    if (!Array.isArray(inputs)) throw wrongType(piece, 'values', 'an array', inputs)
    if (inputs.length < least)
      throw editError(piece, 'A list cannot be empty. Replace the list, or remove its declaration.')
    const { items: old, gaps, read } = this.#sequence
    const unused = new Set<unknown>(old)
    const items = inputs.map((input): Value =>
      unused.delete(input) ? input : read(checkValue(piece, input)),
    )
    const inner = gaps.slice(1, -1)
    const spare = inner.findLast((gap) => gap && !gap.includes('/*')) ?? separator
    const between = items.slice(1).map((_, index) => inner[index] ?? spare)
    const closing = gaps.length > 1 ? gaps.at(-1)! : ''
    this.#sequence = { items, read, gaps: items.length > 0 ? [gaps[0]!, ...between, closing] : [''] }
    items.forEach((item, index) => item !== old[index] && this.#spaceOperator(index))
    this.#items = this.#places = undefined
    for (const item of old) item[HOLDER] = undefined
    for (const item of items) item[HOLDER] = this.#holder
    this.#holder.changed()
  }

  /** In a calculation, `+` and `-` need white space on both sides. */
  #spaceOperator(index: number): void {
    const { items, gaps } = this.#sequence
    if (items[index]!.type !== 'raw' || !/^[+-]$/.test(String(items[index]))) return
    if (index > 0) gaps[index] ||= ' '
    if (index < items.length - 1) gaps[index + 1] ||= ' '
  }

  override toString(): string {
    const { items, gaps } = this.#sequence
    const parts = items.flatMap((item, index) => [String(item), gaps[index + 1]!])
    return this.#isEdited ? joinApart([gaps[0]!, ...parts]) : gaps[0]! + parts.join('')
  }
}

/** What divides a list. `'='` is found only in IE's filters, as in `alpha(opacity=90)`. */
export type Separator = ',' | ' ' | '/' | '='

/** Values divided by one kind of separator. */
export class ListValue extends Composite {
  readonly type = 'list'
  readonly separator: Separator

  constructor(separator: Separator, sequence: Sequence) {
    super(sequence)
    this.separator = separator
  }

  get items(): readonly Value[] {
    return this.members
  }

  /** Replaces the items. Those that the list already has stay as they are. */
  setItems(items: readonly ValueInput[]): void {
    this.setMembers(items, this.separator === ',' ? ', ' : this.separator, 1)
  }
}

/** A function such as `calc()`, `var()` or `alpha()`. Plain parentheses are a function named `''`. */
export class FunctionValue extends Composite {
  readonly type = 'function'
  #name: string

  constructor(name: string, sequence: Sequence) {
    super(sequence)
    this.#name = name
  }

  /** Without escapes, in the case in which it was written. */
  get name(): string {
    return unescapeCss(this.#name)
  }

  set name(name: string) {
    const piece = this[HOLDER]?.piece()
    if (name === this.name) return
    if (checkName(piece, 'function name', name).toLowerCase() === 'url') {
      throw editError(piece, 'A function cannot be renamed "url". Use replaceWith() instead.')
    }
    this.#name = /^progid:[a-z.]+[a-z]$/i.test(name) && !/\.url$|:url$/i.test(name) ? name : identifier(name)
    this[HOLDER]?.changed()
  }

  /** What the commas between the parentheses divide. */
  get arguments(): readonly Value[] {
    return this.members
  }

  /** Replaces the arguments. Those that the function already has stay as they are. */
  setArguments(values: readonly ValueInput[]): void {
    this.setMembers(values, ', ', 0)
  }

  override toString(): string {
    return `${this.#name}(${super.toString()})`
  }
}
