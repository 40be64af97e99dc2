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
import { mayPassSimpleLimit } from '../measure/simple-selectors.ts'
import { bytesOf, ownSelectors } from '../measure/size.ts'
import type { Room } from './list-pieces.ts'
import type { SheetToCut } from './sheet.ts'
import { lineBreakBefore, LONGEST_INDENT, Wrapper } from './wrapper.ts'

/** A rule that is, or may be, over a limit by its selector list alone. */
export interface LongList {
  node: StyleNode
  head: RuleHead
  room: Room
}

/** What one level adds to a part beyond its prelude: two indented lines and two braces. */
const MOST_LAYOUT = 2 * LONGEST_INDENT + 2

/** The bytes left for a list in a part of its own; Infinity if cutting between declarations is enough. */
function byteRoom(sheet: SheetToCut, node: StyleNode, ancestors: readonly RuleNode[]): number {
  const { text } = sheet
  const wrapper = ancestors.reduce<Wrapper | undefined>(
    (parent, rule) => new Wrapper(text, rule, parent),
    undefined,
  )
  const headers = sheet.headersBefore(node.start).map(({ start, end }) => text.slice(start, end))
  // A part keeps the source's line ends, after its headers and before each rule.
  const layout = 2 * lineBreakBefore(text, node.start).length
  const wrapping = wrapper ? wrapper.openingBytes + wrapper.closing.length : 0
  const free = sheet.limits.bytes - Buffer.byteLength(headers.join('')) - layout - wrapping
  const closing = new Wrapper(text, node, undefined).closing.length
  let largest = 0
  let start = node.open + 1
  for (const child of node.children.slice(0, -1)) {
    largest = Math.max(largest, 1 + bytesOf(text, start, child.end) + closing)
    start = child.end
  }
  largest = Math.max(largest, 1 + bytesOf(text, start, node.end))
  if (bytesOf(text, node.start, node.open) + largest <= free) return Infinity
  // Each piece keeps the block whole if that leaves half the room to selectors. Otherwise the block is cut too.
  const blockBytes = bytesOf(text, node.open, node.end)
  return free - (blockBytes <= free / 2 ? blockBytes : largest)
}

/** Whether any prelude is long enough to be over `maxSimpleSelectors`. */
export function mayHaveLongList({ text, nodes }: Tree, { maxSimpleSelectors }: Settings): boolean {
  const isLong = (node: Node): boolean =>
    (node.type === 'style' && mayPassSimpleLimit(text, node, maxSimpleSelectors)) ||
    (isRule(node) && node.children.some(isLong))
  return nodes.some(isLong)
}

export function findLongLists(sheet: SheetToCut): LongList[] {
  const { text, nodes } = sheet.draft.tree
  const { limits, settings } = sheet
  const lists: LongList[] = []
  const headerLength = sheet.headersBefore().reduce((sum, { start, end }) => sum + end - start, 0)
  walk(nodes, (node, ancestors) => {
    if (node.type !== 'style') return holdsRules(node)
    const maySurpass = mayPassSimpleLimit(text, node, settings.maxSimpleSelectors)
    if (node.selectors === 1 && !maySurpass) return node.children.some(isRule)
    const room = { selectors: Infinity, bytes: Infinity, simple: settings.maxSimpleSelectors }
    if (node.selectors > 1 && !ancestors.some((rule) => sheet.isAnonymousLayer(rule))) {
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
