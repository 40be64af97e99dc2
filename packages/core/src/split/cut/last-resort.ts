import { memoize } from '../../collections.ts'
import type { Prologue } from '../../read/prologue.ts'
import { isImportant, type Node } from '../../read/scan/tree.ts'
import { countPassing } from '../../search.ts'
import type { Boundary } from './boundaries.ts'
import type { SheetToCut } from './sheet.ts'
import type { Wrapper } from './wrapper.ts'

/**
 * IE 6 lets a later declaration beat an `!important` one in the same rule, and authors rely on it.
 * Gives the children after each such important one, up to the last that beats it.
 */
const pairedChildrenOf = memoize(({ text, node: { children } }: Wrapper): Set<Node> => {
  if (!children.some((node) => node.type === 'declaration' && node.bang >= 0)) return new Set()
  const importantByName = new Map<string, Node>()
  const beatenAt = new Map<Node | undefined, number>()
  for (const node of children) {
    if (node.type !== 'declaration') continue
    const name = text.slice(node.start, node.colon).trim().toLowerCase()
    if (isImportant(text, node)) importantByName.set(name, node)
    else beatenAt.set(importantByName.get(name), node.start)
  }
  const paired = new Set<Node>()
  let pairedUntil = 0
  for (const node of children) {
    if (node.start <= pairedUntil) paired.add(node)
    pairedUntil = Math.max(pairedUntil, beatenAt.get(node) ?? 0)
  }
  return paired
})

/** Whether a cut here would part a misplaced `@import` or `@namespace` from the last rule that turns it off. */
export function exposesMisplaced({ misplaced }: Prologue, offset: number): boolean {
  const next = misplaced[countPassing(misplaced.length, (index) => misplaced[index]!.node.start < offset)]
  return next !== undefined && offset >= next.keptRuleEnd
}

/** Repeated, a rejected prelude is dropped or kept just as before. Still, a hack is best left whole. */
function isInRejected(sheet: SheetToCut, { node, parent }: Wrapper): boolean {
  return sheet.isRejected(node) || (parent !== undefined && isInRejected(sheet, parent))
}

/** Whether to cut at a boundary only when no other will do. */
export function isLastResort(sheet: SheetToCut, { offset, wrapper, next, isAtComment }: Boundary): boolean {
  const importsEnd = sheet.prologue.imports.at(-1)?.end ?? 0
  if (isAtComment || offset < importsEnd || exposesMisplaced(sheet.prologue, offset)) return true
  return wrapper !== undefined && (isInRejected(sheet, wrapper) || pairedChildrenOf(wrapper).has(next!))
}
