import { isDeepStrictEqual } from 'node:util'
import type { Place } from '@css-splitter/core/diagnostics'
import type { Element, Label } from '../document/element.ts'
import type { Match } from '../rules/rule-index.ts'
import { declarationsIn } from '../rules/style-block.ts'
import type { Styler } from '../style/styler.ts'

/** A rule that IE does not read, with what one element would have had from it. */
interface LostRule extends Place {
  selector: string
  /** As the rule names them. */
  properties: string[]
}

export interface ElementLoss extends Label {
  rules: LostRule[]
}

function lostRules(element: Element, pseudoElement: string, whole: Styler, cut: Styler): LostRule[] {
  const [intended, actual] = [whole, cut].map((styler) => styler.computationOf(element, pseudoElement))
  const lost = new Map<Match, Set<string>>()
  // IE has no custom properties to lose.
  for (const longhand of intended!.declared.filter((name) => !name.startsWith('--'))) {
    const { winner, value } = intended!.outcomeOf(longhand)
    if (!winner || value === actual!.outcomeOf(longhand).value) continue
    const { match, declaration } = winner
    // If IE has the same winner, the value differs only by what it inherits, which is reported where that is lost.
    const isRead = isDeepStrictEqual(declaration.place, actual!.outcomeOf(longhand).winner?.declaration.place)
    if (!isRead) lost.set(match, (lost.get(match) ?? new Set()).add(declaration.name))
  }
  return [...lost]
    .sort(([one], [other]) => one.block.order - other.block.order)
    .map(([{ selector = '', block }, names]) => ({
      selector,
      ...block.place,
      properties: [...new Set(declarationsIn(block).map(({ name }) => name))].filter((name) =>
        names.has(name),
      ),
    }))
}

function isShown(element: Element, pseudoElement: string, styler: Styler): boolean {
  if (!/^::(before|after)$/.test(pseudoElement)) return true
  // A reset styles these on every element, and few have content.
  const setsContent = ({ block }: Match): boolean =>
    declarationsIn(block).some(({ longhands }) => longhands.includes('content'))
  if (!styler.rules.index.matchesOf(element, pseudoElement).some(setsContent)) return false
  return !/^(normal|none)$/i.test(
    styler.computationOf(element, pseudoElement).outcomeOf('content').value ?? '',
  )
}

/** Compares the page with all its rules and with only those that IE reads. */
export function lossesOf(elements: readonly Element[], whole: Styler, cut: Styler): ElementLoss[] {
  // The only pseudo-elements that IE 9 has.
  const pseudoElements = ['', '::before', '::after', '::first-letter', '::first-line', '::selection']
  const styled = pseudoElements.filter((name) => whole.rules.index.pseudoElements.includes(name))
  return elements.flatMap((element) =>
    styled.flatMap((name) => {
      const rules = isShown(element, name, whole) ? lostRules(element, name, whole, cut) : []
      return rules.length > 0 ? { ...element.label(name), rules } : []
    }),
  )
}
