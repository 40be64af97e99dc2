import { checkOptions, wrongType } from '../text/check.ts'
import { detach } from '../text/links.ts'
import type { ValueInput } from '../values/value.ts'
import { Declaration, type DeclarationInput, declarationText, nameFilter } from './declaration.ts'
import type { Node } from './kinds.ts'
import { childOf, NodeList, put } from './list.ts'
import { PIECE } from './node.ts'

/** A rule whose block can hold declarations. Its methods look at its own, not at those of nested rules. */
export abstract class Block extends NodeList {
  /**
   * The declarations in order, duplicates included: all, those of one name, or those with a prefix
   * that ends with a hyphen. `'font-'` also matches `font`.
   */
  getDeclarations(name?: string): Declaration[] {
    const isWanted = nameFilter(this[PIECE], name)
    return this.contents.filter(
      (node): node is Declaration => node.type === 'declaration' && isWanted(node.name),
    )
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

  /** Adds a declaration at the end, or before the child `before`, and returns it. */
  addDeclaration(
    name: string,
    value: ValueInput,
    options: { important?: boolean; before?: Node } = {},
  ): Declaration {
    const list = this[PIECE]
    const { important, before } = checkOptions(list, options, ['important', 'before'])
    const sibling = childOf(list, before)
    return put(list, [declarationText(list, { name, value, important }, sibling)], sibling)[0] as Declaration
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
    const items = declarations.map((one) =>
      one instanceof Declaration ? one : declarationText(list, one, before),
    )
    put(list, items, before, old)
  }
}
