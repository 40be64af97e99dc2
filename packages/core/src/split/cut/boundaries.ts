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

/** Walks a sheet in order, and keeps the size of all that it has passed. */
class BoundaryFinder {
  readonly #sheet: SheetToCut
  readonly #text: string
  readonly #boundaries: BoundaryList
  readonly #countsBytes: boolean
  readonly #isAscii: boolean
  readonly #importsEnd: number
  #rules = 0
  #selectors = 0
  #bytes = 0
  #measuredTo = 0
  /** The number of the first misplaced statement that is not yet passed. */
  #nextMisplaced = 0

  constructor(sheet: SheetToCut) {
    const size = sizeOf(sheet.draft.tree)
    this.#sheet = sheet
    this.#text = sheet.draft.tree.text
    this.#boundaries = new BoundaryList(size.rules + 2)
    this.#countsBytes = sheet.limits.bytes < Infinity
    this.#isAscii = size.bytes === this.#text.length
    this.#importsEnd = sheet.prologue.imports.at(-1)?.end ?? 0
  }

  find(start: number): BoundaryList {
    const { charset, namespaces } = this.#sheet.prologue
    const headers = new Set<Node | undefined>([charset, ...namespaces])
    // A first part that starts after the opening comment gets the `@charset` as later parts do.
    const nodes = this.#sheet.draft.tree.nodes.slice(start > 0 && charset ? 1 : 0)
    this.#add(start, undefined, nodes.find((node) => !headers.has(node)) ?? nodes[0], false)

    let end = start
    let hasContent = false
    for (const node of nodes) {
      if (hasContent) this.#add(end, undefined, node, false)
      // A comment stays with the rule after it, unless the two do not fit one part.
      const comments = this.#countsBytes ? commentsIn(this.#text, end, node.start) : []
      for (const comment of comments) this.#add(comment.end, undefined, node, true)
      hasContent ||= !headers.has(node)
      this.#pass(node, undefined, false)
      end = node.end
    }
    for (const comment of commentsIn(this.#text, end, this.#text.length)) {
      if (this.#countsBytes && end > start) this.#add(end, undefined, undefined, true)
      end = comment.end
    }
    this.#add(end, undefined, undefined, false)
    return this.#boundaries
  }

  /** Counts a node, and adds the boundaries inside it. */
  #pass(node: Node, parent: Wrapper | undefined, isInRejected: boolean): void {
    const isOneDeclaration = isRule(node) && node.children.length === 1 && !isRule(node.children[0]!)
    if (isOneDeclaration || !isCuttable(this.#sheet, node)) {
      this.#rules += rulesOf(node)
      this.#selectors += selectorsOf(node)
      return
    }
    this.#selectors += ownSelectors(node)
    const wrapper = new Wrapper(this.#text, node, parent)
    const pairs = importantPairs(this.#text, node.children)
    // Repeated, a rejected prelude is dropped or kept just as before. Still, a hack is best left whole.
    const isRejected = isInRejected || this.#sheet.isRejected(node)
    let pairedUntil = 0
    let previous: Node | undefined
    for (const child of node.children) {
      if (previous) this.#add(previous.end, wrapper, child, isRejected || child.start <= pairedUntil)
      pairedUntil = Math.max(pairedUntil, pairs?.get(child.start) ?? 0)
      this.#pass(child, wrapper, isRejected)
      previous = child
    }
  }

  #add(offset: number, wrapper: Wrapper | undefined, next: Node | undefined, isUnwelcome: boolean): void {
    const isFirst = this.#boundaries.length === 0
    if (!isFirst && offset < this.#sheet.prologue.inseparableUntil) return
    const exposesMisplaced = !isFirst && this.#exposesMisplaced(offset)
    this.#boundaries.push({
      offset,
      rules: this.#rules,
      selectors: this.#selectors,
      bytes: this.#bytesBefore(offset),
      wrapper,
      next,
      isLastResort: isUnwelcome || exposesMisplaced || offset < this.#importsEnd,
      exposesMisplaced,
    })
  }

  #bytesBefore(offset: number): number {
    if (!this.#countsBytes) return 0
    if (this.#isAscii) return offset
    this.#bytes += Buffer.byteLength(this.#text.slice(this.#measuredTo, offset))
    this.#measuredTo = offset
    return this.#bytes
  }

  /** Whether the next misplaced statement would be parted from the last rule that turns it off. */
  #exposesMisplaced(offset: number): boolean {
    const { misplaced } = this.#sheet.prologue
    for (; this.#nextMisplaced < misplaced.length; this.#nextMisplaced++) {
      const { node, keptRuleEnd } = misplaced[this.#nextMisplaced]!
      if (node.start >= offset) return offset >= keptRuleEnd
    }
    return false
  }
}

/** Every place where the sheet may be cut, in order, from where its first part starts to its end. */
export function findBoundaries(sheet: SheetToCut, start: number): BoundaryList {
  return new BoundaryFinder(sheet).find(start)
}
