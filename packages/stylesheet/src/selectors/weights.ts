import { divideList, type RuleHead } from '@css-splitter/core/syntax'
import type { Selector as SelectorAst } from 'lightningcss'
import type { Piece } from '../text/piece.ts'
import { parseForAnyBrowser } from './chromium-parse.ts'
import {
  compareSpecificity,
  highest,
  isKeptInList,
  NO_SPECIFICITY,
  type Specificity,
  specificityOf,
} from './specificity.ts'

/** The specificities of a style rule's selectors, given what `&` counts. */
interface Weights {
  nesting: Specificity
  /** Undefined for a selector that cannot be parsed. */
  each: (Specificity | undefined)[]
  highest: Specificity
}

/** A style rule's parsed selectors. They hold while its head stays the same. */
interface ParsedRule {
  head: RuleHead
  selectors: SelectorAst[] | undefined
  weights?: Weights
}

const parsedRules = new WeakMap<Piece, ParsedRule>()
const parsedSheets = new WeakSet<Piece>()

export function isStyleRule(piece: Piece): boolean {
  return piece.span?.type === 'style' && !piece.isKeyframe
}

/** The nearest style rule or `@scope` around a piece: what its selectors are relative to. */
function anchorOf({ parent }: Piece): Piece | undefined {
  if (!parent?.span) return undefined
  const isScope = parent.span.type === 'at-rule' && parent.span.name === 'scope'
  return isScope || isStyleRule(parent) ? parent : anchorOf(parent)
}

export function ruleHeadFor(piece: Piece, prelude = piece.head): RuleHead {
  return { prelude, nested: anchorOf(piece) !== undefined }
}

function parseRules(pieces: Piece[]): void {
  const heads = pieces.map((piece) => ruleHeadFor(piece))
  for (const [index, { selectors }] of parseForAnyBrowser(heads).entries()) {
    parsedRules.set(pieces[index]!, { head: heads[index]!, selectors })
  }
}

function parsedRuleOf(piece: Piece): ParsedRule {
  const { root } = piece
  // One call for the whole sheet is many times faster than one for each rule.
  if (!parsedSheets.has(root)) parseRules(root.descendants().filter(isStyleRule))
  parsedSheets.add(root)
  const known = parsedRules.get(piece)?.head
  if (known?.prelude !== piece.head || known.nested !== ruleHeadFor(piece).nested) parseRules([piece])
  return parsedRules.get(piece)!
}

/** One bad selector voids a list, yet the others still have a specificity. */
function parseOneByOne(piece: Piece): (SelectorAst | undefined)[] {
  const heads = divideList(piece.head).map((text) => ruleHeadFor(piece, text.trimStart()))
  return parseForAnyBrowser(heads).map(({ selectors }) => selectors?.[0])
}

/** What `&` counts in a style rule's selectors; undefined if the rule is not nested. */
export function nestingOf(piece: Piece): Specificity | undefined {
  const anchor = anchorOf(piece)
  // In `@scope`, and outside any rule, `&` counts nothing: https://drafts.csswg.org/css-nesting-1/#nest-selector
  return anchor && (isStyleRule(anchor) ? weightsOf(anchor).highest : NO_SPECIFICITY)
}

export function weightsOf(piece: Piece): Weights {
  const parsed = parsedRuleOf(piece)
  const nesting = nestingOf(piece) ?? NO_SPECIFICITY
  if (parsed.weights && compareSpecificity(parsed.weights.nesting, nesting) === 0) return parsed.weights
  const selectors = parsed.selectors ?? parseOneByOne(piece)
  const each = selectors.map((selector) => selector && Object.freeze(specificityOf(selector, nesting)))
  const kept = each.filter((one, index): one is Specificity =>
    Boolean(one && isKeptInList(selectors[index]!)),
  )
  return (parsed.weights = { nesting, each, highest: highest(kept) })
}
