import { Locator, type Place } from '@css-splitter/core/diagnostics'
import { guard, scan } from '@css-splitter/core/syntax'
import { NO_SPECIFICITY } from '@css-splitter/stylesheet/selectors'
import { type Element, HTML_NAMESPACE, SVG_NAMESPACE } from '../document/element.ts'
import { tidy } from '../properties/components.ts'
import { withQuirks } from '../properties/validity.ts'
import { type Declaration, declarationOf, readDeclaration } from './declarations.ts'
import { ATTRIBUTE_LAYER, HINT_LAYER, type Layer } from './layers.ts'
import { type Match, NO_PROXIMITY } from './rule-index.ts'
import { topLevel } from './style-block.ts'

type Hint = [property: string, value: string]

const SVG_PROPERTIES =
  /^((fill|stroke|stop|flood|marker|clip)(-.+)?|color|cursor|direction|display|dominant-baseline|filter|font-(family|size|style|weight)|(letter|word)-spacing|opacity|overflow|paint-order|pointer-events|(image|shape|text)-rendering|text-(anchor|decoration)|vector-effect|visibility)$/
const EMBEDDED = ['img', 'iframe', 'embed', 'object', 'video']
const TABLE_PARTS = ['thead', 'tbody', 'tfoot', 'tr', 'td', 'th', 'col', 'colgroup']

function dimension(value: string): string {
  const [, number, percent] = /^\s*(\d+(?:\.\d+)?)(%?)/.exec(value) ?? []
  return number ? number + (percent || 'px') : ''
}

function alignment(element: Element, value: string): Hint[] {
  const isSide = value === 'left' || value === 'right'
  if (element.is(...EMBEDDED) && isSide)
    return [
      ['float', value],
      ['vertical-align', 'top'],
    ]
  if (element.is('table') && isSide) return [['float', value]]
  if (element.is('table')) return value === 'center' ? [['margin-inline', 'auto']] : []
  if (element.is(...EMBEDDED, 'input', 'hr', 'caption', 'legend')) return []
  const alignsBlocks = element.is('div', 'p', ...TABLE_PARTS) && (isSide || value === 'center')
  return [['text-align', alignsBlocks ? `-webkit-${value}` : value]]
}

/** The common ones of https://html.spec.whatwg.org/multipage/rendering.html#presentational-hints */
function htmlHints(element: Element, name: string, value: string): Hint[] {
  const when = (names: string[], property: string, text: string): Hint[] =>
    element.is(...names) ? [[property, text]] : []
  switch (name) {
    case 'width':
    case 'height':
      return when([...EMBEDDED, 'table', 'td', 'th', name === 'width' ? 'col' : 'tr'], name, dimension(value))
    case 'bgcolor':
      return when(['body', 'table', ...TABLE_PARTS], 'background-color', withQuirks('color', value))
    case 'color':
    case 'text':
      return when([name === 'text' ? 'body' : 'font'], 'color', withQuirks('color', value))
    case 'face':
      return when(['font'], 'font-family', value)
    case 'valign':
      return when(TABLE_PARTS, 'vertical-align', value)
    case 'cellspacing':
      return when(['table'], 'border-spacing', dimension(value))
    case 'nowrap':
      return when(['td', 'th'], 'white-space', 'nowrap')
    case 'align':
      return alignment(element, value.toLowerCase())
    case 'hidden':
      return [value.toLowerCase() === 'until-found' ? ['content-visibility', 'hidden'] : ['display', 'none']]
    default:
      return []
  }
}

function hintsOf(element: Element): Hint[] {
  if (element.namespace === HTML_NAMESPACE) {
    const hints = element.attributeList.flatMap(({ name, value }) => htmlHints(element, name, value))
    const [width = '', height = ''] = ['width', 'height'].map((name) => element.attributes.get(name))
    if (element.is('img', 'video', 'canvas') && width && height)
      hints.push(['aspect-ratio', `auto ${width} / ${height}`])
    const padding =
      element.is('td', 'th') &&
      element.closest((ancestor) => ancestor.is('table'))?.attributes.get('cellpadding')
    return padding ? [...hints, ['padding', dimension(padding)]] : hints
  }
  if (element.namespace !== SVG_NAMESPACE) return []
  return element.attributeList.flatMap(({ name, value }): Hint[] => {
    if (/^(svg|rect|image|foreignObject)$/.test(element.name) && /^(width|height)$/.test(name))
      return [[name, withQuirks(name, value)]]
    return SVG_PROPERTIES.test(name) ? [[name, withQuirks(name, value)]] : []
  })
}

function matchOf(layer: Layer, place: Place, read: () => Declaration[]): Match {
  const block = { enclosing: topLevel(layer), order: 0, place, read }
  return {
    block,
    selector: undefined,
    specificity: NO_SPECIFICITY,
    proximity: NO_PROXIMITY,
    isUndecided: false,
  }
}

function readStyle(text: string, start: Place, isQuirky: boolean): Declaration[] {
  guard(text, start)
  const source = { tree: scan(text, 'declarations'), locator: new Locator(text, start) }
  return source.tree.nodes.flatMap((node) =>
    node.type === 'declaration' ? readDeclaration(node, source, isQuirky) : [],
  )
}

/** What an element's own attributes declare: `style`, and those such as `width` and `fill`. */
export function attributeMatches(element: Element, fileName: string, isQuirky: boolean): Match[] {
  const matches: Match[] = []
  const hints = hintsOf(element)
  if (hints.length > 0) {
    const tag = { fileName, line: element.line, column: element.column }
    const read = ([name, value]: Hint): Declaration =>
      declarationOf({ name, value: tidy(value), important: false, place: tag })
    matches.push(matchOf(HINT_LAYER, tag, () => hints.map(read)))
  }
  const text = element.namespace && element.attributes.get('style')
  if (text) {
    const { line, column } = element.styleStart ?? element
    const place = { fileName, line, column }
    matches.push(matchOf(ATTRIBUTE_LAYER, place, () => readStyle(text, place, isQuirky)))
  }
  return matches
}
