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
import type { SheetSource } from '../sheets/reader.ts'

/** Classes that a selector cannot match without. Past a bracket, string or comment, one may be optional. */
function requiredClasses(text: string, start: number, end: number): string[] {
  const names: string[] = []
  for (let at = start; at < end;) {
    const code = text.charCodeAt(at)
    if (closerOf(code) || code === QUOTE || code === APOSTROPHE || code === SLASH) break
    if (text[at] === '.') names.push(comparable(unescapeCss(text.slice(at + 1, nameEnd(text, at + 1)))))
    at = code === BACKSLASH ? escapeEnd(text, at) : at + 1
  }
  return names
}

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
  rulesOut({ text, requiredClasses: known }: SheetSource, node: StyleNode): boolean {
    if (!known.has(node)) {
      const commas = node.selectors > 1 ? listCommas(text, node.start, node.open) : []
      const starts = [node.start, ...commas.map((comma) => comma + 1)]
      const bySelector = starts.map((start, index) =>
        requiredClasses(text, start, commas[index] ?? node.open),
      )
      known.set(node, bySelector)
    }
    return known.get(node)!.every((names) => names.some((name) => !this.#names.has(name)))
  }
}
