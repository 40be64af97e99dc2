import type { Locator } from '@css-splitter/core/diagnostics'
import { defaultTreeAdapter as adapter, parseFragment } from 'parse5'
import { SaxesParser } from 'saxes'
import { Element, type Markup, styleStartIn } from './element.ts'

/** What HTML means by a named reference such as `&nbsp;`. XHTML's document types define the same. */
function htmlEntity(name: string): string | undefined {
  const [node] = parseFragment(`&${name};`).childNodes
  const text = node && adapter.isTextNode(node) ? node.value : undefined
  // `&notit;` is read as `&not` and `it;`.
  return text && [...text].length <= 2 && (text === ';' || !text.endsWith(';')) ? text : undefined
}

function pseudoAttributes(body: string): Map<string, string> {
  const matches = [...body.matchAll(/([\w-]+)\s*=\s*(["'])(.*?)\2/gs)]
  return new Map(matches.map(([, name, , value]) => [name!, value!.replaceAll('&amp;', '&')]))
}

export function readXml(text: string, locator: Locator): Markup {
  const markup: Markup = { elements: [], instructions: [], mode: 'xml' }
  const parser = new SaxesParser({ xmlns: true })
  const open: Element[] = []

  parser.on('error', ({ message }) => {
    const cause = message.replace(/^[\d:]+ |\.$/g, '')
    throw locator.error({
      code: 'invalid-xml',
      message: `The page is not well-formed XML (${cause}), so browsers show an error. Correct it, or read it as HTML.`,
      offset: Math.max(0, parser.position - 1),
    })
  })
  parser.on('doctype', (doctype) => {
    for (const [, name, , value] of doctype.matchAll(/<!ENTITY\s+(\S+)\s+(["'])(.*?)\2/gs)) {
      parser.ENTITIES[name!] = value!
    }
    if (!doctype.includes('XHTML')) return
    for (const name of new Set(text.match(/(?<=&)\w+(?=;)/g))) {
      const value = htmlEntity(name)
      if (value) parser.ENTITIES[name] ??= value
    }
  })
  parser.on('processinginstruction', ({ target, body }) => {
    if (target !== 'xml-stylesheet' || open.length > 0) return
    const position = locator.position(text.lastIndexOf('<?', parser.position - 1))
    markup.instructions.push({ attributes: pseudoAttributes(body), ...position })
  })
  parser.on('opentag', (tag) => {
    const end = parser.position
    const start = text.lastIndexOf('<', end - 1)
    const attributes = Object.values(tag.attributes).map(({ name, local, uri, value }) => ({
      name,
      localName: local,
      namespace: uri,
      value,
    }))
    const position = locator.position(start)
    const element = new Element({ name: tag.local, namespace: tag.uri, attributes, position }, open.at(-1))
    if (element.has('style')) element.styleStart = styleStartIn(text.slice(start, end), start, locator)
    if (element.name === 'style' || element.name === 'script') element.textStart = locator.position(end)
    // A template's content is no part of the tree.
    if (element.parent?.closest((ancestor) => ancestor.is('template'))) element.parent.children.pop()
    else markup.elements.push(element)
    open.push(element)
  })
  parser.on('closetag', () => void open.pop())
  const addText = (content: string): void => {
    const element = open.at(-1)
    if (element) element.text += content
  }
  parser.on('text', addText)
  parser.on('cdata', addText)
  parser.write(text).close()
  return markup
}
