import type { Locator } from '@css-splitter/core/diagnostics'
import { defaultTreeAdapter as adapter, type DefaultTreeAdapterTypes as Parsed, html, parse } from 'parse5'
import { Element, type Markup, styleStartIn } from './element.ts'

type Visit = [Parsed.ChildNode, Element | undefined]

export function readHtml(text: string, locator: Locator, scriptingEnabled: boolean): Markup {
  const document = parse(text, { sourceCodeLocationInfo: true, scriptingEnabled })
  const elements: Element[] = []
  // A stack of our own, as markup can nest deeper than calls can.
  const waiting = document.childNodes.map((node): Visit => [node, undefined]).reverse()
  for (let visit = waiting.pop(); visit; visit = waiting.pop()) {
    const [node, parent] = visit
    const start = node.sourceCodeLocation?.startOffset
    if (parent && adapter.isTextNode(node)) {
      parent.text += node.value
      if (parent.name === 'style') parent.textStart ??= locator.position(start ?? 0)
    }
    if (!adapter.isElementNode(node)) continue
    const attributes = node.attrs.map(({ name, prefix, namespace = '', value }) => ({
      name: prefix ? `${prefix}:${name}` : name,
      localName: name,
      namespace,
      value,
    }))
    const position = start === undefined && parent ? parent : locator.position(start ?? 0)
    const element = new Element(
      { name: node.tagName, namespace: node.namespaceURI, attributes, position },
      parent,
    )
    const style = node.sourceCodeLocation?.attrs?.style
    if (style)
      element.styleStart = styleStartIn(
        text.slice(style.startOffset, style.endOffset),
        style.startOffset,
        locator,
      )
    elements.push(element)
    for (const child of node.childNodes.toReversed()) waiting.push([child, element])
  }
  return {
    elements,
    instructions: [],
    mode: document.mode === html.DOCUMENT_MODE.QUIRKS ? 'quirks' : 'standards',
  }
}

/** The spans of a page's comments, in source order. Text in scripts and attributes is not among them. */
export function commentSpans(text: string): { start: number; end: number }[] {
  const spans: { start: number; end: number }[] = []
  const waiting = [...parse(text, { sourceCodeLocationInfo: true }).childNodes]
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    const place = node.sourceCodeLocation
    if (adapter.isElementNode(node)) for (const child of node.childNodes) waiting.push(child)
    else if (adapter.isCommentNode(node) && place)
      spans.push({ start: place.startOffset, end: place.endOffset })
  }
  return spans.sort((a, b) => a.start - b.start)
}
