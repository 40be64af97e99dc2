import type { Locator } from '@css-splitter/core/diagnostics'
import {
  defaultTreeAdapter as adapter,
  html,
  parse,
  type DefaultTreeAdapterTypes as Parsed,
  type Token,
} from 'parse5'
import { type Attribute, Element, type Markup, styleStartIn } from './element.ts'

interface Visit {
  node: Parsed.ChildNode
  parent: Element | undefined
}

function attributeOf({ name, prefix, namespace = '', value }: Token.Attribute): Attribute {
  return { name: prefix ? `${prefix}:${name}` : name, localName: name, namespace, value }
}

function elementOf(
  node: Parsed.Element,
  parent: Element | undefined,
  text: string,
  locator: Locator,
): Element {
  const { tagName: name, namespaceURI: namespace, sourceCodeLocation: place } = node
  const position = !place && parent ? parent : locator.position(place?.startOffset ?? 0)
  const element = new Element({ name, namespace, attributes: node.attrs.map(attributeOf), position }, parent)
  if (place?.attrs?.style) {
    const { startOffset: start, endOffset: end } = place.attrs.style
    element.styleStart = styleStartIn(text.slice(start, end), start, locator)
  }
  return element
}

export function readHtml(text: string, locator: Locator, scriptingEnabled: boolean): Markup {
  const document = parse(text, { sourceCodeLocationInfo: true, scriptingEnabled })
  const mode = document.mode === html.DOCUMENT_MODE.QUIRKS ? 'quirks' : 'standards'
  const markup: Markup = { elements: [], instructions: [], mode }
  // A stack of our own, as markup can nest deeper than calls can.
  const waiting: Visit[] = []
  const queue = (nodes: Parsed.ChildNode[], parent: Element | undefined): void => {
    for (const node of nodes.toReversed()) waiting.push({ node, parent })
  }

  queue(document.childNodes, undefined)
  for (let visit = waiting.pop(); visit; visit = waiting.pop()) {
    const { node, parent } = visit
    if (adapter.isElementNode(node)) {
      const element = elementOf(node, parent, text, locator)
      markup.elements.push(element)
      queue(node.childNodes, element)
    } else if (parent && adapter.isTextNode(node)) {
      parent.text += node.value
      if (parent.name !== 'style' && parent.name !== 'script') continue
      parent.textStart ??= locator.position(node.sourceCodeLocation?.startOffset ?? 0)
    }
  }
  return markup
}
