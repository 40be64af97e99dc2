import { unescapeCss } from '@css-splitter/core/syntax'
import { checkName, editError, wrongType } from '../text/check.ts'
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

/** Whether two texts would run into one token, or open a comment, with nothing between them. */
function collide(before: string, after: string): boolean {
  if (before.endsWith('/')) return after.startsWith('*')
  return /\\[\da-f]{1,6}$/i.test(before.slice(-7)) && /^\s/.test(after)
}

abstract class Composite extends BaseValue {
  #sequence: Sequence
  #items: readonly Value[] | undefined
  #places: Map<BaseValue, number> | undefined
  readonly #edited = new Set<BaseValue>()
  readonly #holder: Holder = {
    piece: () => this[HOLDER]?.piece(),
    changed: (value) => {
      this.#edited.add(value)
      this[HOLDER]?.changed(this)
    },
    replace: (old, text) => {
      const { items, read } = this.#sequence
      this.#places ??= new Map(items.map((item, index) => [item, index]))
      const index = this.#places.get(old)!
      const value = (items[index] = read(text))
      this.#places.set(value, index)
      this.#items = old[HOLDER] = undefined
      value[HOLDER] = this.#holder
      this.#holder.changed(value)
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
      throw editError(piece, 'A list cannot be empty. Remove or replace what holds it.')
    const { items: old, gaps, read } = this.#sequence
    const unused = new Set<unknown>(old)
    const items = inputs.map((input): Value =>
      unused.delete(input) ? input : read(checkValue(piece, input)),
    )
    const inner = gaps.slice(1, -1)
    const spare = inner.findLast((gap) => gap && !gap.includes('/*')) ?? separator
    const between = items.slice(1).map((_, index) => inner[index] || spare)
    const closing = gaps.length > 1 ? gaps.at(-1)! : ''
    this.#sequence = { items, read, gaps: items.length > 0 ? [gaps[0]!, ...between, closing] : [''] }
    this.#items = this.#places = undefined
    for (const item of old) item[HOLDER] = undefined
    for (const item of items) item[HOLDER] = this.#holder
    for (const item of items) this.#edited.add(item)
    this[HOLDER]?.changed(this)
  }

  protected join(): string {
    const { items, gaps } = this.#sequence
    const parts = [gaps[0]!]
    items.forEach((item, index) => {
      const [own, gap, next] = [String(item), gaps[index + 1]!, items[index + 1]]
      const isEdited = this.#edited.has(item)
      const touches = next && !gap && (isEdited || this.#edited.has(next))
      if (isEdited && collide(parts.at(-1)!, own)) parts.push(' ')
      parts.push(own, touches || (isEdited && collide(own, gap)) ? ` ${gap}` : gap)
      if (touches && collide(own, ' ')) parts.push(' ')
    })
    return parts.join('')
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

  override toString(): string {
    return this.join()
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
    this[HOLDER]?.changed(this)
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
    return `${this.#name}(${this.join()})`
  }
}
