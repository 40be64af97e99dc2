import type { OptionRule } from '@css-splitter/core/options'
import { AS_ARGUMENT, checkNodeOptions, wrongType } from '../text/check.ts'
import { ChildIndex } from '../text/child-index.ts'
import { detach } from '../text/links.ts'
import type { Piece } from '../text/piece.ts'
import type { ValueInput } from '../values/value.ts'
import {
  Declaration,
  type DeclarationInput,
  declarationText,
  namePattern,
  patternsMatching,
} from './declaration.ts'
import type { Node } from './kinds.ts'
import { childOf, NodeList } from './list.ts'
import { BaseNode, PIECE } from './node.ts'

/** A shorter block is searched faster than it is indexed. */
const LONG_BLOCK = 32

const NODE: OptionRule = {
  expected: 'a node',
  accepts: (value) => value === null || value instanceof BaseNode,
}

/** A rule whose block can hold declarations. Its methods look at its own, not at those of nested rules. */
export abstract class BlockRule extends NodeList {
  #byName: ChildIndex | undefined

  /**
   * The declarations in order, duplicates included: all, those of one name, or those with a prefix
   * that ends with a hyphen. `'font-'` also matches `font`.
   */
  getDeclarations(name?: string): Declaration[] {
    if (name === undefined) return this.contents.filter((node) => node.type === 'declaration')
    const list = this[PIECE]
    const pattern = namePattern(list, name)
    if (list.body.length < LONG_BLOCK)
      return this.getDeclarations().filter((one) => patternsMatching(one.name).includes(pattern))
    this.#byName ??= new ChildIndex(list, (child) => this.#patternsOf(child))
    return this.nodesOf(this.#byName.all(pattern)) as Declaration[]
  }

  #patternsOf(child: Piece): string[] {
    const [node] = this.nodesOf([child])
    return node?.type === 'declaration' ? patternsMatching(node.name) : []
  }

  /** As `getDeclarations`, with only the winner of each name: the last important one, or else the last. */
  getDeclarationMap(name?: string): Map<string, Declaration> {
    const winners = new Map<string, Declaration>()
    for (const declaration of this.getDeclarations(name)) {
      if (declaration.important || !winners.get(declaration.name)?.important)
        winners.set(declaration.name, declaration)
    }
    return winners
  }

  /**
   * Adds a declaration at the end, or before the child `before`, and returns it.
   *
   * @example
   * const [block] = parse('a { top: 0 }').contents
   * block.addDeclaration('left', '1px', { important: true })
   * String(block) // → 'a { top: 0; left: 1px !important }'
   */
  addDeclaration(
    name: string,
    value: ValueInput,
    options: { important?: boolean; before?: Node } = {},
  ): Declaration {
    const list = this[PIECE]
    checkNodeOptions(list, options, { important: AS_ARGUMENT, before: NODE })
    const before = childOf(list, options.before)
    const text = declarationText(list, { name, value, important: options.important }, before)
    return this.put([text], before)[0] as Declaration
  }

  /** Removes one declaration, or all of a name or prefix. Returns those removed. */
  removeDeclaration(target: string | Declaration): Declaration[] {
    const list = this[PIECE]
    if (typeof target !== 'string' && !(target instanceof Declaration)) {
      throw wrongType(list, 'declaration to remove', 'a name, a prefix or a declaration', target)
    }
    const removed =
      typeof target === 'string' ? this.getDeclarations(target) : childOf(list, target) ? [target] : []
    for (const declaration of removed) detach(declaration[PIECE])
    return removed
  }

  /** Replaces all the declarations, and leaves nested rules in place. Those given as nodes are moved. */
  setDeclarations(declarations: readonly (Declaration | DeclarationInput)[]): void {
    const list = this[PIECE]
    if (!Array.isArray(declarations)) throw wrongType(list, 'declarations', 'an array', declarations)
    const old = this.getDeclarations().map((declaration) => declaration[PIECE])
    const before = old[0] ?? list.body.first
    const items = declarations.map((one) => {
      if (one instanceof Declaration) return one
      checkNodeOptions(list, one, { name: AS_ARGUMENT, value: AS_ARGUMENT, important: AS_ARGUMENT })
      return declarationText(list, one, before)
    })
    this.put(items, before, old)
  }
}
