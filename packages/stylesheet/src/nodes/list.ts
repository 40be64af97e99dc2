import { FLAG } from '@css-splitter/core/options'
import { isStyleRule } from '../selectors/weights.ts'
import { keysOfList, listKey } from '../selectors/keys.ts'
import { type Selector, selectorKeys, type SelectorsInput } from '../selectors/selector.ts'
import { specificityFilter } from '../selectors/specificity.ts'
import { createShorthandsIn, expandShorthandsIn, holdsProperties } from '../shorthands/rewrite.ts'
import { AS_ARGUMENT, checkNodeOptions, wrongType } from '../text/check.ts'
import { ChildIndex } from '../text/child-index.ts'
import { checkMove, readFragment } from '../text/fragment.ts'
import { childAt, detach, place } from '../text/links.ts'
import { placeAtStart } from '../text/opening.ts'
import type { Piece } from '../text/piece.ts'
import type { Value } from '../values/kinds.ts'
import { valuesIn } from '../values/read.ts'
import { namePattern, patternsMatching } from './declaration.ts'
import type { Node, Parent, RuleSet } from './kinds.ts'
import { BaseNode, PIECE } from './node.ts'
import type { DeclarationBlock } from './rules.ts'

/** CSS text for one or more new nodes, or a node to move, from this sheet or another. */
export type NodeInput = string | Node

export interface ValueQuery {
  /** Only values of this property, or of those with a prefix such as `'background-'`. */
  property?: string
  /** Also the values among the arguments of functions. @default false */
  inFunctions?: boolean
}

/** A node's piece, if the node is a child of the list. */
export function childOf(list: Piece, node: unknown): Piece | undefined {
  return node instanceof BaseNode && node[PIECE].parent === list ? node[PIECE] : undefined
}

/** Checks all the items before any is placed, so that a refused edit changes nothing. */
function toPieces(list: Piece, items: readonly NodeInput[], before: Piece | undefined): Piece[] {
  return items.flatMap((item) => {
    if (typeof item === 'string') return readFragment(list, item, before)
    if (!(item instanceof BaseNode && item[PIECE].span))
      throw wrongType(list, 'item', 'CSS text or a node', item)
    checkMove(list, item[PIECE])
    return item[PIECE]
  })
}

function isRuleSet(node: Node): node is RuleSet {
  if (node.type === 'group-rule') return node.contents.some(({ type }) => type === 'declaration')
  return node.type === 'declaration-block' || node.type === 'at-rule' || node.type === 'keyframe'
}

/**
 * The sheet, or a rule with a block. Methods that add return the added nodes.
 * They throw a `CssSplitterError`, and change nothing, for text or a node that does not fit the list.
 *
 * @example
 * const sheet = parse('a{} b{}')
 * const [a, b] = sheet.contents
 * sheet.replace(a, 'i{}')
 * sheet.insertBefore('u{}', b)
 * sheet.toString() // → 'i{} u{} b{}'
 */
export abstract class NodeList extends BaseNode {
  #contents: { version: number; nodes: readonly Node[] } | undefined
  #bySelectors: ChildIndex | undefined

  /**
   * The children in order. Later edits do not change this array, so it is safe to edit while walking it.
   * The first read after an edit makes a new one: in a long loop, read it once.
   */
  get contents(): readonly Node[] {
    const piece = this[PIECE]
    const { version } = piece.body
    if (this.#contents?.version !== version) {
      this.#contents = { version, nodes: Object.freeze(this.nodesOf(piece.children())) }
    }
    return this.#contents.nodes
  }

  /** Puts items before a child, or at the end, and takes the `replaced` children out. */
  protected put(items: readonly NodeInput[], before?: Piece, replaced?: Piece[]): Node[] {
    const pieces = toPieces(this[PIECE], items, before)
    place(this[PIECE], pieces, before, replaced)
    return this.nodesOf(pieces)
  }

  append(...items: NodeInput[]): Node[] {
    return this.put(items)
  }

  /** Adds at the start, but after any `@charset`, `@import` or `@namespace` that would stop working. */
  prepend(...items: NodeInput[]): Node[] {
    const list = this[PIECE]
    const pieces = toPieces(list, items, list.body.first)
    placeAtStart(list, pieces)
    return this.nodesOf(pieces)
  }

  /** Adds before a child, or at the end if `sibling` is not a child. */
  insertBefore(item: NodeInput | readonly NodeInput[], sibling: Node | undefined): Node[] {
    return this.put([item].flat(), childOf(this[PIECE], sibling))
  }

  /** Puts items in a child's place. Returns false, and changes nothing, if `old` is not a child. */
  replace(old: Node, item: NodeInput | readonly NodeInput[]): boolean {
    const child = childOf(this[PIECE], old)
    if (child) this.put([item].flat(), child, [child])
    return child !== undefined
  }

  /** Removes a child with its comments. Returns false if it is not a child. */
  remove(node: Node): boolean {
    const child = childOf(this[PIECE], node)
    if (child) detach(child)
    return child !== undefined
  }

  /** As an array's `splice`, on `contents`. Returns the removed nodes. */
  splice(start: number, deleteCount = Infinity, ...items: NodeInput[]): Node[] {
    const list = this[PIECE]
    for (const number of [start, deleteCount]) {
      if (!Number.isInteger(number) && number !== Infinity)
        throw wrongType(list, 'start or count', 'a whole number', number)
    }
    const { length } = list.body
    const index = start < 0 ? Math.max(0, length + start) : Math.min(start, length)
    const previous = childAt(list, index - 1)
    const before = previous ? previous.next : list.body.first
    const keepsIndex =
      previous && items.every((item) => (childOf(list, item)?.order ?? Infinity) > previous.order)
    const removed: Piece[] = []
    for (let child = before; child && removed.length < deleteCount; child = child.next) removed.push(child)
    this.put(items, before, removed)
    // The next call in a loop is likely to be close by.
    if (keepsIndex) list.body.bookmark = { child: previous, index: index - 1 }
    return this.nodesOf(removed)
  }

  /**
   * Removes the first child, or with `all` every child, that has just these selectors, in any order and
   * with any spacing. Returns the removed blocks.
   *
   * @example
   * const sheet = parse('a,b{} a{} b, a{}')
   * sheet.removeDeclarationBlockBySelector('a, b', { all: true })
   * sheet.toString() // → 'a{}'
   */
  removeDeclarationBlockBySelector(
    selectors: SelectorsInput,
    options: { all?: boolean } = {},
  ): DeclarationBlock[] {
    const list = this[PIECE]
    checkNodeOptions(list, options, { all: FLAG })
    const key = listKey(selectorKeys(list, selectors))
    this.#bySelectors ??= new ChildIndex(list, (child) =>
      isStyleRule(child) ? [listKey(keysOfList(child.head))] : [],
    )
    const removed = options.all ? this.#bySelectors.all(key) : [this.#bySelectors.first(key) ?? []].flat()
    for (const child of removed) detach(child)
    return this.nodesOf(removed) as DeclarationBlock[]
  }

  /** Every style rule inside, at any depth, in source order. The steps of `@keyframes` are not among them. */
  getAllDeclarationBlocks(): DeclarationBlock[] {
    return this.#findAll(isStyleRule) as DeclarationBlock[]
  }

  /** Every rule inside that takes declarations, at any depth, in source order. */
  getAllRuleSets(): RuleSet[] {
    return this.#findAll(({ hasBlock }) => hasBlock).filter(isRuleSet)
  }

  /**
   * The values of every declaration inside, at any depth. Lists are given as their items.
   *
   * @example
   * const sheet = parse('a { top: 0; background: red url(a.png) }')
   * sheet.getAllValues({ property: 'background-' }).map(String) // → ['red', 'url(a.png)']
   */
  getAllValues(query: ValueQuery = {}): Value[] {
    checkNodeOptions(this[PIECE], query, { property: AS_ARGUMENT, inFunctions: FLAG })
    const { property, inFunctions = false } = query
    const pattern = property === undefined ? undefined : namePattern(this[PIECE], property)
    const isWanted = (name: string): boolean => !pattern || patternsMatching(name).includes(pattern)
    const values: Value[] = []
    for (const node of this.#findAll(() => true)) {
      if (node.type === 'declaration' && isWanted(node.name)) valuesIn(node.value, inFunctions, values)
    }
    return values
  }

  /**
   * The selectors inside, at any depth, whose specificity as 100a + 10b + c passes a filter such as `100`
   * or `'>= 100'`. Without a filter, all of them.
   *
   * @example
   * parse('#nav, a {}').getSelectorsBySpecificity('>= 100').map(String) // → ['#nav']
   */
  getSelectorsBySpecificity(filter?: string | number): Selector[] {
    const passes = filter === undefined ? undefined : specificityFilter(this[PIECE], filter)
    const selectors = this.getAllDeclarationBlocks().flatMap((block) => block.selectors)
    return passes ? selectors.filter(({ specificity }) => specificity && passes(specificity)) : selectors
  }

  /**
   * Replaces `margin`, `padding`, the `border` shorthands, `background`, `font` and `list-style` with their
   * longhands, at any depth, where the result is certain to stay the same. Returns how many it replaced.
   *
   * @example
   * const sheet = parse('a{margin:0 auto}')
   * sheet.expandShorthands()
   * sheet.toString() // → 'a{margin-top:0;margin-right:auto;margin-bottom:0;margin-left:auto}'
   */
  expandShorthands(): number {
    return this.#propertyBlocks().reduce((count, block) => count + expandShorthandsIn(block), 0)
  }

  /** The reverse, where a block sets all that a shorthand would set or reset. Returns how many it made. */
  createShorthands(): number {
    return this.#propertyBlocks().reduce((count, block) => count + createShorthandsIn(block), 0)
  }

  #findAll(test: (piece: Piece) => boolean): Node[] {
    return this.nodesOf(this[PIECE].descendants().filter(test))
  }

  #propertyBlocks(): Parent[] {
    return this.nodesOf([this[PIECE], ...this[PIECE].descendants()].filter(holdsProperties)) as Parent[]
  }
}
