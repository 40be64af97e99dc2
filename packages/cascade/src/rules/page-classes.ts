import { nameEnd, selectorSpans, type StyleNode, unescapeCss } from '@css-splitter/core/syntax'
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
  rulesOut(text: string, node: StyleNode): boolean {
    return selectorSpans(text, node).every((span) => this.#needsAbsent(text.slice(...span)))
  }

  /** Looks no further than the first bracket, string or comment, past which a class may be optional. */
  #needsAbsent(selector: string): boolean {
    for (let at = 0; at < selector.length; at++) {
      const character = selector[at]!
      if ('([{"\'/'.includes(character)) return false
      if (character === '\\') at++
      if (character !== '.') continue
      const name = unescapeCss(selector.slice(at + 1, nameEnd(selector, at + 1)))
      if (!this.#names.has(comparable(name))) return true
    }
    return false
  }
}
