import {
  APOSTROPHE,
  BACKSLASH,
  closerOf,
  escapeEnd,
  isHex,
  isNameCharacter,
  listCommas,
  nameEnd,
  QUOTE,
  SLASH,
  type StyleNode,
  unescapeCss,
} from '@css-splitter/core/syntax'
import type { Markup } from '../document/element.ts'

const FULL_STOP = 46

/** Adds a character to a hash. Case is ignored, for quirks mode, and so are differences outside ASCII. */
function mix(hash: number, code: number): number {
  return (Math.imul(hash, 31) + (code > 0 && code < 128 ? code | 32 : 1)) & 0x3fffffff
}

function hashOf(name: string): number {
  let hash = 0
  for (let at = 0; at < name.length; at++) hash = mix(hash, name.charCodeAt(at))
  return hash
}

/**
 * The classes that a page uses, which rule out most of a framework's rules before they are parsed. Hashes spare
 * making a string of each name in a sheet. Two names with one hash only keep a rule that then matches nothing.
 */
export class PageClasses {
  static readonly #known = new WeakMap<Markup, PageClasses>()

  readonly #hashes = new Set<number>()

  static of(markup: Markup): PageClasses {
    if (!this.#known.has(markup)) this.#known.set(markup, new PageClasses(markup))
    return this.#known.get(markup)!
  }

  private constructor({ elements }: Markup) {
    for (const { classes } of elements) for (const name of classes) this.#hashes.add(hashOf(name))
  }

  /** Whether each of a rule's selectors needs a class that no element has. */
  rulesOut(text: string, { start, open, selectors }: StyleNode): boolean {
    if (selectors === 1) return this.#needsAbsent(text, start, open)
    const ends = [...listCommas(text, start, open), open]
    return ends.every((end, index) => this.#needsAbsent(text, index > 0 ? ends[index - 1]! + 1 : start, end))
  }

  /** Whether a class selector starts here, and no element has the class. */
  isAbsentAt(text: string, at: number): boolean {
    return text.charCodeAt(at) === FULL_STOP && this.#isAbsent(text, at + 1)
  }

  /** Looks no further than the first bracket, string or comment, in which a class need not be needed. */
  #needsAbsent(text: string, start: number, end: number): boolean {
    for (let at = start; at < end;) {
      const code = text.charCodeAt(at)
      if (closerOf(code) || code === QUOTE || code === APOSTROPHE || code === SLASH) return false
      if (this.isAbsentAt(text, at)) return true
      at = code === BACKSLASH ? escapeEnd(text, at) : at + 1
    }
    return false
  }

  #isAbsent(text: string, start: number): boolean {
    let hash = 0
    for (let at = start; ; at++) {
      let code = text.charCodeAt(at)
      if (code === BACKSLASH) {
        code = text.charCodeAt(++at)
        if (isHex(code))
          return !this.#hashes.has(hashOf(unescapeCss(text.slice(start, nameEnd(text, start)))))
      } else if (!isNameCharacter(code)) return !this.#hashes.has(hash)
      hash = mix(hash, code)
    }
  }
}
