import { commentsIn } from '../../read/scan/comments.ts'
import { holdsRules, isRule, type Node, type RuleNode } from '../../read/scan/tree.ts'
import { addCounts, bytesOf, ownSelectors } from '../measure/size.ts'
import { mayRevertRule } from './revert-rule.ts'
import type { SheetToCut } from './sheet.ts'
import { Wrapper } from './wrapper.ts'

/** A place where one part may end and the next begin, with the size of all that comes before it. */
export interface Boundary {
  offset: number
  rules: number
  selectors: number
  /** 0 unless bytes are limited. */
  bytes: number
  /** The rule that the place is in. */
  wrapper: Wrapper | undefined
  /** The node after it. */
  next: Node | undefined
  /** Whether it parts a comment from its rule. */
  isAtComment: boolean
}

/** Whether a rule's block may be cut. */
export function isCuttable(sheet: SheetToCut, node: Node): node is RuleNode {
  if (!isRule(node) || !holdsRules(node) || node.children.length === 0) return false
  if (sheet.isAnonymousLayer(node)) return false
  return node.children.length === 1 || !mayRevertRule(sheet.text, node)
}

/** Visits every place where the sheet may be cut, in order, from where its first part starts to its end. */
export function forEachBoundary(sheet: SheetToCut, start: number, visit: (boundary: Boundary) => void): void {
  const { text, prologue } = sheet
  const countsBytes = sheet.limits.bytes < Infinity
  const passed = { rules: 0, selectors: 0 }
  let last: Boundary | undefined

  function add(offset: number, wrapper?: Wrapper, next?: Node, isAtComment = false): void {
    if (last && offset < prologue.inseparableUntil) return
    const bytes = countsBytes ? (last?.bytes ?? 0) + bytesOf(text, last?.offset ?? 0, offset) : 0
    last = { offset, rules: passed.rules, selectors: passed.selectors, bytes, wrapper, next, isAtComment }
    visit(last)
  }

  /** Counts a node, and adds the boundaries inside it. */
  function pass(node: Node, parent?: Wrapper): void {
    // Most rules of a utility sheet are such, and need no wrapper.
    const isOneDeclaration = isRule(node) && node.children.length === 1 && !isRule(node.children[0]!)
    if (isOneDeclaration || !isCuttable(sheet, node)) return void addCounts(passed, node)
    passed.selectors += ownSelectors(node)
    const wrapper = new Wrapper(text, node, parent)
    node.children.forEach((child, index, siblings) => {
      if (index > 0) add(siblings[index - 1]!.end, wrapper, child)
      pass(child, wrapper)
    })
  }

  // A first part that starts after the opening comment gets the `@charset` as later parts do.
  const nodes = sheet.draft.tree.nodes.slice(start > 0 && prologue.charset ? 1 : 0)
  const headers = new Set<Node>(sheet.headersBefore())
  const firstRule = nodes.find((node) => !headers.has(node))
  add(start, undefined, firstRule ?? nodes[0])
  let end = start
  for (const node of nodes) {
    if (firstRule && node.start > firstRule.start) add(end, undefined, node)
    // A comment stays with the rule after it, unless the two do not fit one part.
    if (countsBytes)
      for (const comment of commentsIn(text, end, node.start)) add(comment.end, undefined, node, true)
    pass(node)
    end = node.end
  }
  for (const comment of commentsIn(text, end, text.length)) {
    if (countsBytes && end > start) add(end, undefined, undefined, true)
    end = comment.end
  }
  add(end)
}
