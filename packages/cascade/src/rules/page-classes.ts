import {
  APOSTROPHE,
  BACKSLASH,
  closerOf,
  escapeEnd,
  listCommas,
  nameEnd,
  QUOTE,
  SLASH,
  type StyleNode,
  unescapeCss,
} from '@css-splitter/core/syntax'
import type { Markup } from '../document/element.ts'

/** Quirks mode ignores case, and CSS reads a zero byte as U+FFFD. */
function comparable(name: string): string {
  return name.toLowerCase().replaceAll('\0', '\uFFFD')
}

/** The classes that a page uses, which rule out most of a framework's rules before they are parsed. */
export class PageClasses {
  readonly #names: Set<string>

  constructor({ elements }: Markup) {
    this.#names = new Set(elements.flatMap(({ classes }) => classes.map(comparable)))
  }

  /** Whether each of a rule's selectors needs a class that no element has. */
  rulesOut(text: string, { start, open, selectors }: StyleNode): boolean {
    const commas = selectors > 1 ? listCommas(text, start, open) : []
    const starts = [start, ...commas.map((comma) => comma + 1)]
    return starts.every((from, index) => this.#needsAbsent(text, from, commas[index] ?? open))
  }

  /** Looks no further than the first bracket, string or comment, past which a class may be optional. */
  #needsAbsent(text: string, start: number, end: number): boolean {
    for (let at = start; at < end;) {
      const code = text.charCodeAt(at)
      if (closerOf(code) || code === QUOTE || code === APOSTROPHE || code === SLASH) return false
      if (text[at] === '.') {
        const name = unescapeCss(text.slice(at + 1, nameEnd(text, at + 1)))
        if (!this.#names.has(comparable(name))) return true
      }
      at = code === BACKSLASH ? escapeEnd(text, at) : at + 1
    }
    return false
  }
}
