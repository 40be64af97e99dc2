import { Buffer } from 'node:buffer'
import { ownSelectors, rulesOf, selectorsOf, sizeOf } from '../measure/size.ts'
import { commentsIn } from '../../read/scan/comments.ts'
import { holdsRules, isImportant, isRule, type Node, type RuleNode } from '../../read/scan/tree.ts'
import { BoundaryList } from './boundary-list.ts'
import type { SheetToCut } from './limits.ts'
import { mayRevertRule } from './revert-rule.ts'
import { Wrapper } from './wrapper.ts'

/** Whether a rule's block may be cut. */
export function isCuttable(sheet: SheetToCut, node: Node): node is RuleNode {
  if (!isRule(node) || !holdsRules(node) || node.children.length === 0) return false
  if (sheet.isAnonymousLayer(node)) return false
  return node.children.length === 1 || !mayRevertRule(sheet.draft.tree.text, node)
}

/**
 * IE 6 lets a later declaration beat an `!important` one in the same rule, and authors rely on it.
 * Gives, for the start of each important declaration, the start of the last one that beats it so.
 */
function importantPairs(text: string, children: readonly Node[]): Map<number, number> | undefined {
  if (!children.some((node) => node.type === 'declaration' && node.bang >= 0)) return undefined
  const important = new Map<string, number>()
  const pairs = new Map<number, number>()
  for (const node of children) {
    if (node.type !== 'declaration') continue
    const name = text.slice(node.start, node.colon).trim().toLowerCase()
    const earlier = important.get(name)
    if (isImportant(text, node)) important.set(name, node.start)
    else if (earlier !== undefined) pairs.set(earlier, node.start)
  }
  return pairs
}

/** Every place where the sheet may be cut, in order, from where its first part starts to its end. */
export function findBoundaries(sheet: SheetToCut, start: number): BoundaryList {
  const { text, nodes } = sheet.draft.tree
  const { charset, imports, namespaces, inseparableUntil, misplaced } = sheet.prologue
  const countsBytes = sheet.limits.bytes < Infinity
  const size = sizeOf(sheet.draft.tree)
  const isAscii = size.bytes === text.length
  const headers = new Set<Node | undefined>([charset, ...namespaces])
  const importsEnd = imports.at(-1)?.end ?? 0
  const boundaries = new BoundaryList(size.rules + 2)
  let rules = 0
  let selectors = 0
  let bytes = 0
  let measuredTo = 0
  let nextMisplaced = 0

  const add = (
    offset: number,
    wrapper: Wrapper | undefined,
    next: Node | undefined,
    isLastResort: boolean,
  ): void => {
    const isFirst = boundaries.length === 0
    if (!isFirst && offset < inseparableUntil) return
    if (countsBytes) bytes = isAscii ? offset : bytes + Buffer.byteLength(text.slice(measuredTo, offset))
    measuredTo = offset
    while (nextMisplaced < misplaced.length && misplaced[nextMisplaced]!.node.start < offset) nextMisplaced++
    const exposesMisplaced =
      nextMisplaced < misplaced.length && !isFirst && offset >= misplaced[nextMisplaced]!.keptRuleEnd
    isLastResort ||= exposesMisplaced || offset < importsEnd
    boundaries.push({ offset, rules, selectors, bytes, wrapper, next, isLastResort, exposesMisplaced })
  }

  const pass = (node: Node, parent: Wrapper | undefined, isInRejected: boolean): void => {
    // A rule of one declaration has no place inside it.
    if (!isCuttable(sheet, node) || (node.children.length === 1 && !isRule(node.children[0]!))) {
      rules += rulesOf(node)
      selectors += selectorsOf(node)
      return
    }
    selectors += ownSelectors(node)
    const { children } = node
    const wrapper = new Wrapper(text, node, parent)
    const pairs = children.length > 1 ? importantPairs(text, children) : undefined
    // Repeated, a rejected prelude is dropped or kept just as before. Still, a hack is best left whole.
    isInRejected ||= sheet.isRejected(node)
    let pairedUntil = 0
    let previous: Node | undefined
    for (const child of children) {
      if (previous) add(previous.end, wrapper, child, isInRejected || child.start <= pairedUntil)
      pairedUntil = Math.max(pairedUntil, pairs?.get(child.start) ?? 0)
      pass(child, wrapper, isInRejected)
      previous = child
    }
  }

  // A first part that starts after the opening comment has the `@charset` as a header, as later parts do.
  const skipsCharset = start > 0 && charset !== undefined
  add(start, undefined, nodes.find((node) => !headers.has(node)) ?? nodes[0], false)
  let end = start
  let hasContent = false
  for (const node of skipsCharset ? nodes.slice(1) : nodes) {
    if (hasContent) add(end, undefined, node, false)
    // A comment stays with the rule after it, unless the two do not fit one part.
    if (countsBytes)
      for (const comment of commentsIn(text, end, node.start)) add(comment.end, undefined, node, true)
    hasContent ||= !headers.has(node)
    pass(node, undefined, false)
    end = node.end
  }
  for (const comment of commentsIn(text, end, text.length)) {
    if (countsBytes && end > start) add(end, undefined, undefined, true)
    end = comment.end
  }
  add(end, undefined, undefined, false)
  return boundaries
}
