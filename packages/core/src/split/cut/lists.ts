import { Buffer } from 'node:buffer'
import type { Selector } from 'lightningcss'
import { formatCount, quantity } from '../../diagnostics/diagnostic.ts'
import { mostSimpleSelectors, simpleSelectorsOf } from '../measure/simple-selectors.ts'
import { ownSelectors } from '../measure/size.ts'
import type { Settings } from '../../options/types.ts'
import { isSpace, spaceEnd } from '../../read/scan/characters.ts'
import { voidingParts } from '../../read/parse/selectors.ts'
import { listCommas } from '../../read/scan/tokens.ts'
import {
  holdsRules,
  isRule,
  type Node,
  type RuleNode,
  type StyleNode,
  type Tree,
  walk,
} from '../../read/scan/tree.ts'
import { parsePreludes, type RuleHead, ruleHeadOf, type ParseResult } from '../../read/parse/visitor.ts'
import { type Draft, Rewriter } from '../rewrite/draft.ts'
import type { SheetToCut } from './limits.ts'
import { headersBefore } from './slices.ts'
import { lineBreakBefore, LONGEST_INDENT, Wrapper } from './wrapper.ts'

/** What one rule's selector list may hold. */
interface Room {
  selectors: number
  bytes: number
  simple: number
}

/** A rule that is, or may be, over a limit by its selector list alone. */
interface LongList {
  node: StyleNode
  head: RuleHead
  room: Room
}

/** What one level adds to a part beyond its prelude: two indented lines and two braces. */
const MOST_LAYOUT = 2 * LONGEST_INDENT + 2

const bytesOf = (text: string, start: number, end: number): number =>
  Buffer.byteLength(text.slice(start, end))

/** The bytes left for a list in a part of its own; Infinity if cutting between declarations is enough. */
function byteRoom(sheet: SheetToCut, node: StyleNode, ancestors: readonly RuleNode[]): number {
  const { text } = sheet.draft.tree
  const wrapper = ancestors.reduce<Wrapper | undefined>(
    (parent, rule) => new Wrapper(text, rule, parent),
    undefined,
  )
  const headers = headersBefore(sheet, node.start).reduce(
    (sum, { start, end }) => sum + bytesOf(text, start, end),
    0,
  )
  // A part keeps the source's line ends, after its headers and before each rule.
  const layout = 2 * lineBreakBefore(text, node.start).length
  const free =
    sheet.limits.bytes - headers - layout - (wrapper ? wrapper.openingBytes + wrapper.closing.length : 0)
  const closing = new Wrapper(text, node, undefined).closing.length
  let largest = 0
  let start = node.open + 1
  for (const child of node.children.slice(0, -1)) {
    largest = Math.max(largest, 1 + bytesOf(text, start, child.end) + closing)
    start = child.end
  }
  largest = Math.max(largest, 1 + bytesOf(text, start, node.end))
  if (bytesOf(text, node.start, node.open) + largest <= free) return Infinity
  const block = bytesOf(text, node.open, node.end)
  return free - (block <= free / 2 ? block : largest)
}

/** Whether any prelude is long enough to be over `maxSimpleSelectors`. */
export function mayHaveLongList({ nodes }: Tree, { maxSimpleSelectors }: Settings): boolean {
  const isLong = (node: Node): boolean =>
    isRule(node) &&
    mostSimpleSelectors(node.end - node.start) > maxSimpleSelectors &&
    (mostSimpleSelectors(node.open - node.start) > maxSimpleSelectors || node.children.some(isLong))
  return nodes.some(isLong)
}

function findLongLists(sheet: SheetToCut): LongList[] {
  const { text, nodes } = sheet.draft.tree
  const { limits, settings } = sheet
  const lists: LongList[] = []
  const headerLength = headersBefore(sheet, Infinity).reduce((sum, { start, end }) => sum + end - start, 0)
  walk(nodes, (node, ancestors) => {
    if (node.type !== 'style') return holdsRules(node)
    const maySurpass = mostSimpleSelectors(node.open - node.start) > settings.maxSimpleSelectors
    if (node.selectors === 1 && !maySurpass) return true
    const room = { selectors: Infinity, bytes: Infinity, simple: settings.maxSimpleSelectors }
    if (node.selectors > 1 && !ancestors.some(sheet.isAnonymousLayer)) {
      room.selectors = ancestors.reduce((left, rule) => left - ownSelectors(rule), limits.selectors)
      // A UTF-16 unit is at most three bytes, which spares most rules the exact count.
      const length = ancestors.reduce((sum, rule) => sum + rule.open - rule.start, node.end - node.start)
      if (3 * (length + headerLength) + MOST_LAYOUT * (ancestors.length + 1) > limits.bytes) {
        room.bytes = byteRoom(sheet, node, ancestors)
      }
    }
    if (node.selectors > room.selectors || room.bytes < Infinity || maySurpass) {
      lists.push({ node, head: ruleHeadOf(text, node, ancestors), room })
    }
    return true
  })
  return lists
}

/** Fills pieces in order, and gives the index of each piece's first selector. */
function divide(sizes: Room[], room: Room): number[] {
  const firsts: number[] = []
  let used = { selectors: Infinity, bytes: 0, simple: 0 }
  sizes.forEach((size, index) => {
    used = {
      selectors: used.selectors + 1,
      bytes: used.bytes + size.bytes,
      simple: used.simple + size.simple,
    }
    const fits = used.selectors <= room.selectors && used.bytes <= room.bytes && used.simple <= room.simple
    if (fits && index > 0) return
    firsts.push(index)
    used = size
  })
  return firsts
}

/** Why cutting a list at these selectors would change what it matches, if it would. */
function refusalOf(
  sheet: SheetToCut,
  node: StyleNode,
  selectors: Selector[],
  firsts: number[],
): string | undefined {
  if (node.children.some(isRule)) return 'A selector list whose rule has nested rules is never cut'
  // One selector that a browser does not know voids its whole list, so each piece must have all such.
  const risks = (piece: Selector[]): Set<string> =>
    new Set(piece.flatMap((selector) => voidingParts(selector, sheet.prologue.prefixes)))
  const all = risks(selectors)
  if (firsts.every((first, index) => risks(selectors.slice(first, firsts[index + 1])).size === all.size))
    return
  const names = [...all].slice(0, 3).map((name) => `"${name}"`)
  return `A browser that does not know ${names.join(' or ')} drops this whole list, but would keep a part of it`
}

/** The offsets of the commas at which a list is to be cut. */
function chooseCommas(
  sheet: SheetToCut,
  { node, room }: LongList,
  { selectors, problem }: ParseResult,
): number[] {
  const { text } = sheet.draft.tree
  const refuse = (why: string): [] => {
    sheet.refusals.set(sheet.draft.toSource(node.start), why)
    return []
  }
  const invalid = 'A selector list that is not known to be valid is never cut'
  if (selectors?.length !== node.selectors) return refuse(invalid)

  const commas = listCommas(text, node.start, node.open)
  const sizes = selectors.map((selector, index) => ({
    selectors: 1,
    // With its comma, which pays for the space that a piece may get before its `{`.
    bytes: 1 + bytesOf(text, index > 0 ? commas[index - 1]! + 1 : node.start, commas[index] ?? node.open),
    simple: simpleSelectorsOf(selector, sheet.prologue.prefixes.has('')),
  }))
  // Dividing by a limit that even one selector is over would only multiply the oversized parts.
  const usable = {
    selectors: room.selectors > 0 ? room.selectors : Infinity,
    bytes: sizes.every(({ bytes }) => bytes - 1 <= room.bytes) ? room.bytes : Infinity,
    simple: room.simple,
  }
  const firsts = divide(sizes, usable)
  const refusal =
    firsts.length > 1 ? (problem ? invalid : refusalOf(sheet, node, selectors, firsts)) : undefined

  const total = sizes.reduce((sum, { simple }) => sum + simple, 0)
  const simple = refusal ? total : sizes.reduce((most, size) => Math.max(most, size.simple), 0)
  if (simple > room.simple) {
    sheet.reportOversized(
      `This rule has ${quantity(simple, 'simple selector')}${refusal ? '' : ' in one selector'}, over maxSimpleSelectors (${formatCount(room.simple)}). ${refusal ?? 'A selector cannot be cut'}`,
      `${refusal ? 'Divide the list in the source' : 'Shorten it'}, or raise maxSimpleSelectors`,
      node.start,
    )
  }
  if (refusal) return refuse(refusal)
  if (firsts.length > 1) {
    const option =
      node.selectors > usable.selectors
        ? 'maxSelectors'
        : total > room.simple
          ? 'maxSimpleSelectors'
          : 'maxBytes'
    const message = `This list of ${quantity(node.selectors, 'selector')} is over ${option}, so it was cut into ${formatCount(firsts.length)} rules. A browser that rejects one selector now drops only that rule. Divide the list in the source, or raise ${option}, to avoid this.`
    sheet.warn({ code: 'selector-list-cut', message, offset: node.start })
  }
  return firsts.slice(1).map((first) => commas[first - 1]!)
}

/** Turns each rule whose selector list alone is over a limit into consecutive rules with the same block. */
export function cutLongLists(sheet: SheetToCut): Draft {
  const { text } = sheet.draft.tree
  const lists = findLongLists(sheet)
  const results = parsePreludes(
    lists.map(({ head }) => head),
    true,
  )
  const rewriter = new Rewriter(sheet.draft)
  let copied = 0
  lists.forEach((list, index) => {
    const { node } = list
    const commas = chooseCommas(sheet, list, results[index]!)
    const lineBreak = commas.length > 0 ? lineBreakBefore(text, node.start) : ''
    const block = node.open - Number(isSpace(text.charCodeAt(node.open - 1)))
    sheet.repeat(commas.length * (node.end - block), node.start)
    for (const comma of commas) {
      rewriter.copy(copied, comma)
      rewriter.copy(block, node.end)
      rewriter.insert(lineBreak)
      copied = spaceEnd(text, comma + 1)
    }
  })
  rewriter.copy(copied, text.length)
  return rewriter.finish()
}
