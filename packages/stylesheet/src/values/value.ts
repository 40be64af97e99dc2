import { isTrivia, tokenize } from '@css-splitter/core/syntax'
import { checkPart, editError } from '../text/check.ts'
import type { Piece } from '../text/piece.ts'
import { Located } from '../text/located.ts'
import type { Value } from './kinds.ts'
import { plainDigits } from './numbers.ts'

/** What holds a value: a declaration, a list or a function. */
export interface Holder {
  /** The declaration's piece, for the position of errors. */
  piece(): Piece | undefined
  changed(): void
  replace(value: BaseValue, text: string): Value
}

export const HOLDER = Symbol('holder')

/** CSS text, a number, or a value to copy. */
export type ValueInput = string | number | Value

export function withoutImportant(text: string): string {
  if (!text.includes('!')) return text
  const [bang, word] = [...tokenize(text)].filter((token) => !isTrivia(token)).slice(-2)
  return bang?.text === '!' && word?.text.toLowerCase() === 'important' ? text.slice(0, bang.start) : text
}

export function checkValue(piece: Piece | undefined, input: ValueInput, isCustom = false): string {
  if (typeof input === 'number' && Number.isFinite(input)) return plainDigits(input)
  const given = input instanceof BaseValue ? String(input) : input
  if (typeof given === 'string' && withoutImportant(given) !== given) {
    throw editError(piece, 'A value cannot hold "!important". Set "important" to true instead.')
  }
  const text = checkPart(piece, 'value', given, isCustom ? ';!' : ';!{')
  if (!text && !isCustom)
    throw editError(
      piece,
      'The value is empty. Give a value, or remove the declaration or list item instead.',
    )
  return text
}

/** What all values share. An edit to one shows in its declaration at once. */
export abstract class BaseValue extends Located {
  [HOLDER]: Holder | undefined

  /**
   * Puts other CSS in this value's place, and returns that as a value.
   *
   * @throws {CssSplitterError} if the text would reach beyond that place, or this value was already replaced.
   *
   * @example
   * const sheet = parse('a { margin: 0 8px }')
   * sheet.getAllValues()[1].replaceWith('var(--gap)')
   * sheet.toString() // → 'a { margin: 0 var(--gap) }'
   */
  replaceWith(input: ValueInput): Value {
    const holder = this[HOLDER]
    if (!holder)
      throw editError(undefined, 'This value is no longer in a declaration. Edit the one that replaced it.')
    return holder.replace(this, checkValue(holder.piece(), input))
  }

  /** The value's CSS text. */
  abstract override toString(): string
}

/** A value that is one stretch of text. */
export abstract class Leaf extends BaseValue {
  #text: string

  constructor(text: string) {
    super()
    this.#text = text
  }

  protected write(text: string): void {
    this.#text = text
    this[HOLDER]?.changed()
  }

  override toString(): string {
    return this.#text
  }
}
