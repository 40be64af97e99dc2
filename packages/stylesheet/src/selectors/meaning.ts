import { divideList, parsePreludes, type ParseResult, type RuleHead } from '@css-splitter/core/syntax'
import type { Selector as SelectorAst } from 'lightningcss'
import type { Piece } from '../text/piece.ts'
import {
  compareSpecificity,
  highest,
  isKeptInList,
  NO_SPECIFICITY,
  type Specificity,
  specificityOf,
} from './specificity.ts'

/** What the visitor made of a block's selectors. It holds while the block's probe stays the same. */
interface Meaning {
  probe: RuleHead
  verdict: ParseResult
  weights?: { nesting: Specificity; each: (Specificity | undefined)[]; highest: Specificity }
}

const meanings = new WeakMap<Piece, Meaning>()
const askedSheets = new WeakSet<Piece>()

export function isStyleRule(piece: Piece): boolean {
  return piece.span?.type === 'style' && !piece.isKeyframe
}

/** The nearest style rule or `@scope` around a piece: what its selectors are relative to. */
function anchorOf({ parent }: Piece): Piece | undefined {
  if (!parent?.span) return undefined
  const isScope = parent.span.type === 'at-rule' && parent.span.name === 'scope'
  return isScope || isStyleRule(parent) ? parent : anchorOf(parent)
}

export function probeFor(piece: Piece, prelude = piece.head): RuleHead {
  return { prelude, nested: anchorOf(piece) !== undefined }
}

function ask(pieces: Piece[]): void {
  const probes = pieces.map((piece) => probeFor(piece))
  parsePreludes(probes, true).forEach((verdict, index) =>
    meanings.set(pieces[index]!, { probe: probes[index]!, verdict }),
  )
}

function meaningOf(piece: Piece): Meaning {
  const { root } = piece
  // One call for the whole sheet is many times faster than one for each rule.
  if (!askedSheets.has(root)) ask(root.descendants().filter(isStyleRule))
  askedSheets.add(root)
  const known = meanings.get(piece)?.probe
  const { prelude, nested } = probeFor(piece)
  if (known?.prelude !== prelude || known.nested !== nested) ask([piece])
  return meanings.get(piece)!
}

/**
 * Swaps what the AST would count wrongly for something of the same weight: the visitor does not parse the
 * argument of `:host-context()`, and shows a `:scope` in `:has()` whether it was written or implied.
 */
function withStandIns(head: string): string {
  return head.replace(/(?<!\\):host-context\(/gi, ':host(').replace(/(?<!\\):scope\b/gi, ':hover')
}

/** One bad selector voids a list, yet the others still have a specificity. */
function askOneByOne(piece: Piece): (SelectorAst | undefined)[] {
  const texts = divideList(withStandIns(piece.head))
  const probes = texts.map((text) => probeFor(piece, text.trimStart()))
  return parsePreludes(probes, true).map(({ selectors }) => selectors?.[0])
}

function weightsOf(piece: Piece): NonNullable<Meaning['weights']> {
  const meaning = meaningOf(piece)
  const anchor = anchorOf(piece)
  // In `@scope`, and outside any rule, `&` counts nothing: https://drafts.csswg.org/css-nesting-1/#nest-selector
  const nesting = anchor && isStyleRule(anchor) ? weightsOf(anchor).highest : NO_SPECIFICITY
  if (meaning.weights && compareSpecificity(meaning.weights.nesting, nesting) === 0) return meaning.weights
  const selectors =
    (withStandIns(piece.head) === piece.head && meaning.verdict.selectors) || askOneByOne(piece)
  const each = selectors.map((selector) => selector && Object.freeze(specificityOf(selector, nesting)))
  const kept = each.filter((one, index): one is Specificity =>
    Boolean(one && isKeptInList(selectors[index]!)),
  )
  return (meaning.weights = { nesting, each, highest: highest(kept) })
}

/** The specificity of each selector of a style rule; undefined for one that cannot be parsed. */
export function specificitiesOf(piece: Piece): readonly (Specificity | undefined)[] {
  return weightsOf(piece).each
}
