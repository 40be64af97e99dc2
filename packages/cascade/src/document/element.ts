import type { Locator, Position } from '@css-splitter/core/diagnostics'

export const HTML_NAMESPACE = 'http://www.w3.org/1999/xhtml'
export const SVG_NAMESPACE = 'http://www.w3.org/2000/svg'

/** An element of a page, as the markup gives it. Scripts are not run. */
export interface PageElement {
  /** The local name, such as `'div'`. */
  readonly name: string
  /** The namespace URL; `''` for none. */
  readonly namespace: string
  /** Values by attribute name, with its prefix if it has one. */
  readonly attributes: ReadonlyMap<string, string>
  readonly parent: PageElement | undefined
  /** The child elements. */
  readonly children: readonly PageElement[]
  /** The line of the start tag, from 1. An element whose tag is implied has its parent's position. */
  readonly line: number
  /** The column of the start tag, from 1, in UTF-16 units. */
  readonly column: number
  /** A short label, such as `a#home.nav-link.active`. */
  toString(): string
}

export interface Attribute {
  /** With its prefix. */
  name: string
  localName: string
  namespace: string
  value: string
}

export interface Label extends Position {
  /** Such as `a.button::before`. */
  element: string
}

interface StartTag {
  name: string
  namespace: string
  attributes: Attribute[]
  position: Position
}

// Chromium's HTML parser makes anything deeper a sibling. The same limit bounds our recursion.
const MAX_DEPTH = 512

export class Element implements PageElement {
  readonly name: string
  readonly namespace: string
  readonly attributes: ReadonlyMap<string, string>
  readonly attributeList: readonly Attribute[]
  readonly classes: readonly string[]
  readonly parent: Element | undefined
  readonly root: Element
  /** Its parent's children, itself among them. */
  readonly siblings: Element[]
  /** Its index in `siblings`. */
  readonly index: number
  readonly children: Element[] = []
  readonly depth: number
  readonly line: number
  readonly column: number
  /** Its own text nodes, joined. */
  text = ''
  /** Where that text starts. */
  textStart: Position | undefined
  /** Where the value of `style=""` starts. */
  styleStart: Position | undefined

  constructor({ name, namespace, attributes, position }: StartTag, parent: Element | undefined) {
    this.name = name
    this.namespace = namespace
    this.attributeList = attributes
    this.attributes = new Map(attributes.map((attribute) => [attribute.name, attribute.value]))
    this.classes = this.words('class')
    this.line = position.line
    this.column = position.column
    this.parent = parent && parent.depth >= MAX_DEPTH ? parent.parent : parent
    this.root = this.parent?.root ?? this
    this.depth = this.parent ? this.parent.depth + 1 : 0
    this.siblings = this.parent?.children ?? []
    this.index = this.siblings.length
    this.siblings.push(this)
  }

  /** Whether it is an HTML element with one of these names. */
  is(...names: string[]): boolean {
    return this.namespace === HTML_NAMESPACE && names.includes(this.name)
  }

  has(attribute: string): boolean {
    return this.attributes.has(attribute)
  }

  /** An attribute whose case does not matter, in lower case. */
  keyword(attribute: string): string | undefined {
    return this.attributes.get(attribute)?.toLowerCase()
  }

  words(attribute: string): string[] {
    return this.attributes.get(attribute)?.match(/[^ \t\n\f\r]+/g) ?? []
  }

  closest(test: (element: Element) => boolean): Element | undefined {
    return test(this) ? this : this.parent?.closest(test)
  }

  *descendants(): Generator<Element> {
    const waiting = this.children.toReversed()
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      yield next
      for (const child of next.children.toReversed()) waiting.push(child)
    }
  }

  label(pseudoElement = ''): Label {
    return { element: `${this}${pseudoElement}`, line: this.line, column: this.column }
  }

  toString(): string {
    const id = this.attributes.get('id')
    return [id ? `${this.name}#${id}` : this.name, ...this.classes].join('.')
  }
}

/** An `<?xml-stylesheet?>` instruction. */
interface SheetInstruction extends Position {
  attributes: ReadonlyMap<string, string>
}

export interface Markup {
  /** In document order. */
  elements: Element[]
  instructions: SheetInstruction[]
  mode: 'standards' | 'quirks' | 'xml'
}

/** Where the value of `style=""` starts in a start tag. */
export function styleStartIn(tag: string, offset: number, locator: Locator): Position | undefined {
  for (const match of tag.matchAll(/([^\s"'<>/=]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*))/dg)) {
    if (match[1]!.toLowerCase() !== 'style') continue
    const [start] = match.indices![2] ?? match.indices![3] ?? match.indices![4]!
    return locator.position(offset + start)
  }
  return undefined
}
