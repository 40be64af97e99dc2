import { Buffer } from 'node:buffer'
import { memoize } from '../../collections.ts'
import { triviaEnd } from '../../read/scan/characters.ts'
import { selectorSpans } from '../../read/scan/tokens.ts'
import {
  holdsRules,
  isAtRule,
  isRule,
  type Node,
  type RuleNode,
  type Tree,
  walk,
} from '../../read/scan/tree.ts'

export interface Size {
  /** Declarations, with 1 for each statement or empty rule. The unit of the Maven css-splitter plugin. */
  rules: number
  /** The selectors of all style rules, and 1 for each `@page`. What IE 6–9 counts. */
  selectors: number
  /** The length in UTF-8. */
  bytes: number
}

function declarationsIn(node: RuleNode): number {
  let count = 0
  for (const child of node.children) count += isRule(child) ? declarationsIn(child) : 1
  return count
}

/** The selectors of a node's own prelude. */
export function ownSelectors(node: Node): number {
  if (node.type === 'style') return node.selectors
  return isAtRule(node, 'page') && node.open >= 0 ? 1 : 0
}

type Counts = Omit<Size, 'bytes'>

/** Adds a node, with all that it holds, to a running total. */
export function addCounts(total: Counts, node: Node): Counts {
  const rulesBefore = total.rules
  if (isRule(node)) {
    total.selectors += ownSelectors(node)
    if (holdsRules(node)) node.children.reduce(addCounts, total)
    else total.rules += declarationsIn(node)
  }
  if (total.rules === rulesBefore) total.rules++
  return total
}

export const sizeOf = memoize(({ nodes, text }: Tree): Readonly<Size> => {
  const counts = nodes.reduce(addCounts, { rules: 0, selectors: 0 })
  return { ...counts, bytes: Buffer.byteLength(text) }
})

export function bytesOf(text: string, start: number, end: number): number {
  return Buffer.byteLength(text.slice(start, end))
}

/** The innermost rule in which a running count passes a limit, and how much of the limit was left for it. */
export function nodePassing(
  { nodes }: Tree,
  unit: 'rules' | 'selectors',
  limit: number,
): { node: Node; room: number } | undefined {
  let found: { node: Node; room: number } | undefined
  let room = limit
  walk(nodes, (node) => {
    if (found) return false
    const isEntered = isRule(node) && holdsRules(node) && node.children.length > 0
    const own = isEntered
      ? { rules: 0, selectors: ownSelectors(node) }
      : addCounts({ rules: 0, selectors: 0 }, node)
    if (own[unit] > room) found = { node, room }
    room -= own[unit]
    return isEntered
  })
  return found
}

/** The offset of the first selector past a limit, where IE stops reading; undefined if there is none. */
export function firstSelectorPast(tree: Tree, limit: number): number | undefined {
  const passing = nodePassing(tree, 'selectors', limit)
  if (!passing) return undefined
  const { node, room } = passing
  if (node.type !== 'style' || room === 0) return node.start
  return triviaEnd(tree.text, selectorSpans(tree.text, node)[room]![0])
}
