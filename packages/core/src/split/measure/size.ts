import { Buffer } from 'node:buffer'
import { holdsRules, isRule, type Node, type RuleNode, type Tree, walk } from '../../read/scan/tree.ts'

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

export function rulesOf(node: Node): number {
  if (!isRule(node)) return 1
  if (!holdsRules(node)) return declarationsIn(node) || 1
  let count = 0
  for (const child of node.children) count += child.type === 'declaration' ? 1 : rulesOf(child)
  return count || 1
}

/** The selectors of a node's own prelude. */
export function ownSelectors(node: Node): number {
  if (node.type === 'style') return node.selectors
  return node.type === 'at-rule' && node.name === 'page' && node.open >= 0 ? 1 : 0
}

export function selectorsOf(node: Node): number {
  let count = ownSelectors(node)
  if (!isRule(node) || !holdsRules(node)) return count
  for (const child of node.children) if (child.type !== 'declaration') count += selectorsOf(child)
  return count
}

const sizes = new WeakMap<Tree, Size>()

export function sizeOf(tree: Tree): Size {
  let size = sizes.get(tree)
  if (!size) {
    size = { rules: 0, selectors: 0, bytes: Buffer.byteLength(tree.text) }
    for (const node of tree.nodes) {
      size.rules += rulesOf(node)
      size.selectors += selectorsOf(node)
    }
    sizes.set(tree, size)
  }
  return { ...size }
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
    const count = unit === 'selectors' ? ownSelectors(node) : isEntered ? 0 : rulesOf(node)
    if (count > room) found = { node, room }
    room -= count
    return isEntered
  })
  return found
}
