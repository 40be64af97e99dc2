// The one reading of an `@import` rule: https://drafts.csswg.org/css-cascade-5/#at-import
// lightningcss is not asked about the whole rule, as it refuses one for a `url()` modifier or a bad media query.

import { parseAtRule } from './parse/visitor.ts'
import { spaceEnd, spaceStart, triviaEnd, unescapeCss, urlEnd } from './scan/characters.ts'
import { Brackets, callOf, isTrivia, type Token, tokenize, topLevelOf } from './scan/tokens.ts'
import { type AtRuleNode, contentEnd, type Tree } from './scan/tree.ts'

/** The string or `url()` that an `@import` or `@namespace` names. Offsets are in the text that was read. */
export interface Address {
  /** Without quotes or escapes. */
  url: string
  /** Where the URL itself is written, with its quotes if it has any. */
  urlStart: number
  urlEnd: number
  /** What follows the string inside `url()`, such as `cross-origin(anonymous)`. */
  modifiers: string[]
  start: number
  end: number
}

export interface ImportRule extends Address {
  /** The steps of its layer's name: none for an anonymous layer. */
  layer: string[] | undefined
  /** The argument of `supports()`, in parentheses. */
  supports: string | undefined
  media: string
  /** All that follows the address, without comments. */
  conditions: string
}

type WrittenUrl = Pick<Address, 'url' | 'urlStart' | 'urlEnd'>

function urlInString({ text, start, end }: Token): WrittenUrl {
  return { url: unescapeCss(text.slice(1, -1)), urlStart: start, urlEnd: end }
}

function urlWithoutQuotes({ text, start }: Token): WrittenUrl {
  const from = spaceEnd(text, text.indexOf('(') + 1)
  let to = Math.max(from, spaceStart(text, text.length - 1))
  // An escaped space is the last character of the URL.
  if (urlEnd(`${text.slice(0, to)})`, from - 1) > to + 1) to++
  return { url: unescapeCss(text.slice(from, to)), urlStart: start + from, urlEnd: start + to }
}

/** A modifier is a name or a function: https://drafts.csswg.org/css-values-4/#url-modifiers */
function readQuotedUrl(opener: Token, rest: Token[]): Address | undefined {
  const [token, ...others] = rest.filter((each) => !isTrivia(each))
  if (token?.type !== 'string') return undefined
  const modifiers: string[] = []
  const brackets = new Brackets()
  for (const { type, text, start, end } of others) {
    if (brackets.depth > 0) modifiers[modifiers.length - 1] += text
    else if (type === 'identifier' || type === 'function') modifiers.push(text)
    else if (text !== ')') return undefined
    else return { ...urlInString(token), modifiers, start: opener.start, end }
    brackets.pass({ type, text, start, end })
  }
  return undefined
}

/** Reads the address that starts at `from`, after any white space and comments. Brackets must be closed. */
export function readAddress(text: string, from = 0): Address | undefined {
  const [token, ...rest] = tokenize(text, triviaEnd(text, from))
  if (!token) return undefined
  const whole = { modifiers: [], start: token.start, end: token.end }
  if (token.type === 'string') return { ...whole, ...urlInString(token) }
  if (token.type === 'url') return { ...whole, ...urlWithoutQuotes(token) }
  const isQuotedUrl = token.type === 'function' && unescapeCss(token.text).toLowerCase() === 'url('
  return isQuotedUrl ? readQuotedUrl(token, rest) : undefined
}

function layerOf(component: string): string[] | undefined {
  if (unescapeCss(component).toLowerCase() === 'layer') return []
  const call = callOf(component)
  const rule = call?.name === 'layer' ? parseAtRule('layer', call.inside).rule : undefined
  return rule?.type === 'layer-statement' && rule.value.names.length === 1 ? rule.value.names[0] : undefined
}

/** Reads what stands between `@import` and its `;`. Undefined if it has no address. */
export function readImport(parameters: string): ImportRule | undefined {
  const address = readAddress(parameters)
  if (!address) return undefined
  const conditions = topLevelOf(parameters.slice(address.end), { keepsTrivia: false })
  const layer = layerOf(conditions[0] ?? '')
  const afterLayer = conditions.slice(layer ? 1 : 0)
  const call = callOf(afterLayer[0] ?? '')
  const supports = call?.name === 'supports' ? `(${call.inside})` : undefined
  const media = afterLayer.slice(supports ? 1 : 0).join(' ')
  return { ...address, layer, supports, media, conditions: conditions.join(' ') }
}

export function importOf({ text, closers }: Tree, node: AtRuleNode): ImportRule | undefined {
  // The end of a sheet closes whatever is open, so `@import "a.css` is an import.
  return readImport(text.slice(node.nameEnd, contentEnd(node)) + (node.closed ? '' : closers))
}
