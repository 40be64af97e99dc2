import {
  type DeclarationNode,
  isImportant,
  nameEnd,
  spaceStart,
  unescapeCss,
} from '@css-splitter/core/syntax'
import { checkImportance, checkName, editError } from '../text/check.ts'
import { closersOf, commentsIn, edges } from '../text/edges.ts'
import { identifier } from '../text/escape.ts'
import { spaceAfterColon } from '../text/layout.ts'
import type { SourceOffset } from '../text/located.ts'
import type { Piece } from '../text/piece.ts'
import type { Value } from '../values/kinds.ts'
import { readValue } from '../values/read.ts'
import { checkValue, HOLDER, type ValueInput, withoutImportant } from '../values/value.ts'
import { BaseNode, PIECE } from './node.ts'

/** A declaration's text in order, with all its white space and comments. */
interface Parts {
  name: string
  colon: string
  value: string | Value
  /** Where the value was parsed, until it is replaced. */
  source: SourceOffset | undefined
  /** `!important` with what comes before it. */
  priority: string
  trail: string
}

function normalName(written: string): string {
  const name = unescapeCss(written)
  return name.startsWith('--') ? name : name.toLowerCase()
}

function isCustom(written: string): boolean {
  return written.startsWith('--') && nameEnd(written, 0) === written.length
}

/** A property's name as it is written. The star of the hack for IE 7 stays as it is. */
function nameText(piece: Piece, name: string): string {
  const [, star, rest] = /^(\*(?=.))?(.*)$/s.exec(checkName(piece, 'property name', name))!
  return (star ?? '') + identifier(rest!)
}

/** What a user asks for: a name such as `'color'`, or a prefix such as `'font-'`, which also matches `font`. */
export function namePattern(piece: Piece, given: string): string {
  return checkName(piece, 'property name', given).startsWith('--') ? given : given.toLowerCase()
}

/** All the patterns that match a name. For `font-size` they are itself, `font-` and `font-size-`. */
export function patternsMatching(name: string): string[] {
  const hyphenated = `${name}-`
  const patterns = [name]
  for (let at = hyphenated.indexOf('-'); at >= 0; at = hyphenated.indexOf('-', at + 1)) {
    patterns.push(hyphenated.slice(0, at + 1))
  }
  return patterns
}

/** What a new declaration is made from. */
export interface DeclarationInput {
  /** The property. It is escaped. */
  name: string
  /** CSS text, a number, or a value to copy. */
  value: ValueInput
  /** @default false */
  important?: boolean
}

/** A new declaration's text, spaced like its neighbours. */
export function declarationText(
  list: Piece,
  { name, value, important = false }: DeclarationInput,
  before?: Piece,
): string {
  if (list.contentModel.kind !== 'declarations') {
    throw editError(list, 'This rule holds rules, not declarations. Add the declaration to a rule inside it.')
  }
  checkImportance(list, important)
  const space = spaceAfterColon(list, before)
  const written = nameText(list, name)
  const text = checkValue(list, value, isCustom(written))
  return `${written}:${text ? space + text : ' '}${important ? `${space}!important` : ''};`
}

function divide(piece: Piece): Parts {
  const { head, origin } = piece
  const span = piece.span as DeclarationNode
  const colon = span.colon - span.start
  const bang = isImportant(origin.tree.text, span) ? span.bang - span.start : head.length
  const [, name, beforeColon] = edges(head.slice(0, colon))
  const [lead, value, afterValue] = edges(head.slice(colon + 1, bang))
  const [, priority, trail] = edges(head.slice(bang))
  return {
    name,
    colon: `${beforeColon}:${lead}`,
    value,
    source: { locator: origin.locator, offset: span.colon + 1 + lead.length },
    priority: priority && afterValue + priority,
    trail: priority ? trail : afterValue,
  }
}

/**
 * A property and its value.
 *
 * @example
 * const [declaration] = parse('a { width: 16px }').contents[0].contents
 * declaration.value.value *= 2
 * declaration.important = true
 * String(declaration) // → 'width: 32px !important'
 */
export class Declaration extends BaseNode {
  readonly type = 'declaration'
  #divided: Parts | undefined

  get #parts(): Parts {
    return (this.#divided ??= divide(this[PIECE]))
  }

  /** Without escapes, and in lower case unless it is a custom property. A hack's `*` or `_` is part of it. */
  get name(): string {
    return normalName(this.#parts.name)
  }

  set name(name: string) {
    const piece = this[PIECE]
    if (name === this.name) return
    const text = nameText(piece, name)
    // Only a custom property may hold braces.
    if (this.valueText.includes('{')) checkValue(piece, this.valueText, isCustom(text))
    this.#write({ name: text })
  }

  /** The value as written, without `!important`. */
  get valueText(): string {
    return String(this.#parts.value)
  }

  /** The typed value, which can be edited in place. Assign CSS text, a number or a value to replace it. */
  get value(): Value {
    const parts = this.#parts
    if (typeof parts.value !== 'string') return parts.value
    const value = (parts.value = readValue(parts.value, this.name, parts.source))
    value[HOLDER] = {
      piece: () => this[PIECE],
      changed: () => this.#write({}),
      replace: (_, text) => {
        this.value = text
        return this.value
      },
    }
    return value
  }

  set value(input: ValueInput) {
    const { name, value } = this.#parts
    if (input !== value)
      this.#write({ value: checkValue(this[PIECE], input, isCustom(name)), source: undefined })
  }

  get important(): boolean {
    return this.#parts.priority !== ''
  }

  set important(important: boolean) {
    checkImportance(this[PIECE], important)
    if (important === this.important) return
    const { colon, priority, trail } = this.#parts
    const text = this.valueText
    if (important) {
      if (closersOf(text)) this.#write({ value: text + closersOf(text) })
      this.#write({ priority: spaceStart(colon) < colon.length ? ' !important' : '!important' })
    } else {
      // Of a doubled `!important`, which browsers drop, one half must not be left to take effect.
      if (withoutImportant(text) !== text) this.#write({ value: withoutImportant(text) })
      const [lead, mark] = edges(priority)
      this.#write({ priority: '', trail: lead.trimEnd() + commentsIn(mark) + trail })
    }
  }

  #write(changes: Partial<Parts>): void {
    const old = this.#parts.value
    if (changes.value !== undefined && typeof old !== 'string') old[HOLDER] = undefined
    const parts = Object.assign(this.#parts, changes)
    // The end of the file may have cut off a comment where the value belongs.
    if (changes.value || changes.priority) parts.colon += closersOf(parts.colon)
    this[PIECE].setHead(() => parts.name + parts.colon + String(parts.value) + parts.priority + parts.trail)
  }
}
