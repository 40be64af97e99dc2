import type { Declaration } from '../rules/declarations.ts'
import { ATTRIBUTE_LAYER, BROWSER_LAYER } from '../rules/layers.ts'
import { byPrecedence, type Match } from '../rules/rule-index.ts'
import { declarationsIn } from '../rules/style-block.ts'

/** A declaration that applies to an element, in the contest for one longhand. */
export interface Candidate {
  match: Match
  declaration: Declaration
  /** May be the logical counterpart of the one contested. */
  longhand: string
}

export const rankOf = (match: Match): number => match.block.enclosing.layer.rank

/** Whether only a browser can tell if it takes part at all, so that a weaker one may still win. */
export function isDoubtful({ match, declaration }: Candidate): boolean {
  return match.isUndecided || declaration.validity === 'undecided'
}

// Importance turns the order of layers round, but for the style attribute, which only the browser outranks.
function importantRankOf(match: Match): number {
  const { layer } = match.block.enclosing
  return layer === ATTRIBUTE_LAYER ? BROWSER_LAYER.rank + 0.5 : layer.rank
}

/** The winner first, as far as normal declarations go. */
export function sortMatches(matches: Match[]): Match[] {
  return matches.sort((one, other) => rankOf(other) - rankOf(one) || byPrecedence(one, other))
}

/**
 * All the candidates of sorted matches, the strongest first: by origin, importance, layer, specificity,
 * proximity and order. https://drafts.csswg.org/css-cascade-6/#cascade-sort
 */
export function rankCandidates(matches: readonly Match[]): Candidate[] {
  const normal: Candidate[] = []
  const important: Candidate[] = []
  for (const match of matches) {
    for (const declaration of declarationsIn(match.block).toReversed()) {
      const list = declaration.important ? important : normal
      for (const longhand of declaration.longhands) list.push({ match, declaration, longhand })
    }
  }
  important.sort((one, other) => importantRankOf(one.match) - importantRankOf(other.match))
  return important.concat(normal)
}

/** The first of ranked candidates for each longhand, as `contested` names it. */
export function strongestOf(
  ranked: readonly Candidate[],
  contested: (longhand: string) => string,
): Map<string, Candidate> {
  const strongest = new Map<string, Candidate>()
  for (const candidate of ranked) {
    const longhand = contested(candidate.longhand)
    if (!strongest.has(longhand)) strongest.set(longhand, candidate)
  }
  return strongest
}

/** A `<th>` is centred only if it inherits no alignment: https://html.spec.whatwg.org/multipage/rendering.html#tables-2 */
export function yieldsToParent({ match, longhand }: Candidate): boolean {
  return longhand === 'text-align' && match.selector === 'th' && rankOf(match) === BROWSER_LAYER.rank
}
