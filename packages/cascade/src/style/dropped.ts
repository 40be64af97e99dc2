import type { Diagnostic } from '@css-splitter/core'
import { getOrInsert } from '@css-splitter/core/collections'
import type { Declaration } from '../rules/declarations.ts'
import { HINT_LAYER } from '../rules/layers.ts'
import { declarationsIn } from '../rules/style-block.ts'
import { distinct, unknownDeclarationWarning } from '../rules/warnings.ts'
import { rankOf } from './candidates.ts'
import type { Computation } from './computation.ts'

/** Warns of the declarations that would style these elements, but are taken as invalid for want of knowledge. */
export function droppedDeclarationWarnings(computations: Iterable<Computation>): Diagnostic[] {
  const warnings = new Map<Declaration, Diagnostic>()
  for (const computation of computations) {
    // The browser's own rules and attributes such as `align` are not the author's CSS.
    const authored = computation.matches.filter((match) => rankOf(match) > HINT_LAYER.rank)
    for (const declaration of authored.flatMap(({ block }) => declarationsIn(block))) {
      const value =
        declaration.validity === 'unknown' ? declaration.value : computation.unknownValueOf(declaration)
      if (value !== undefined)
        getOrInsert(warnings, declaration, () => unknownDeclarationWarning(declaration, value))
    }
  }
  return distinct([...warnings.values()])
}
