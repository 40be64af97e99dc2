import { Buffer } from 'node:buffer'
import type { Settings } from '../../options/types.ts'
import { type RuleHead, ruleHeadOf } from '../../read/parse/visitor.ts'
import {
  holdsRules,
  isRule,
  type Node,
  type RuleNode,
  type StyleNode,
  type Tree,
  walk,
} from '../../read/scan/tree.ts'
import { mostSimpleSelectors } from '../measure/simple-selectors.ts'
import { ownSelectors } from '../measure/size.ts'
import type { SheetToCut } from './limits.ts'
import type { Room } from './list-pieces.ts'
import { headersBefore } from './slices.ts'
import { lineBreakBefore, LONGEST_INDENT, Wrapper } from './wrapper.ts'

/** A rule that is, or may be, over a limit by its selector list alone. */
export interface LongList {
  node: StyleNode
  head: RuleHead
  room: Room
}

/** What one level adds to a part beyond its prelude: two indented lines and two braces. */
const MOST_LAYOUT = 2 * LONGEST_INDENT + 2

export const bytesOf = (text: string, start: number, end: number): number =>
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

export function findLongLists(sheet: SheetToCut): LongList[] {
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
