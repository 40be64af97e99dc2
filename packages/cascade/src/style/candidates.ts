import { ATTRIBUTE_LAYER, BROWSER_LAYER } from '../rules/layers.ts'
import { byPrecedence, type Match } from '../rules/rule-index.ts'
import { Candidate, rankOf } from './outcome.ts'

// Importance turns the order of layers round, but for the style attribute, which only the browser outranks.
function importantRankOf(match: Match): number {
  const { layer } = match.block.enclosing
  return layer === ATTRIBUTE_LAYER ? BROWSER_LAYER.rank + 0.5 : layer.rank
}

type ByImportance = Record<'normal' | 'important', Candidate[]>

// Elements that match a rule in the same way share the match, and so its candidates.
const known = new WeakMap<Match, ByImportance>()

export function candidatesOf(match: Match): ByImportance {
  let candidates = known.get(match)
  if (candidates) return candidates
  candidates = { normal: [], important: [] }
  for (const declaration of match.block.declarations.toReversed()) {
    const list = declaration.important ? candidates.important : candidates.normal
    for (const longhand of declaration.longhands) list.push(new Candidate(match, declaration, longhand))
  }
  known.set(match, candidates)
  return candidates
}

/** The winner first, as far as normal declarations go. */
export function sortMatches(matches: Match[]): Match[] {
  return matches.sort((one, other) => rankOf(other) - rankOf(one) || byPrecedence(one, other))
}

/**
 * All the candidates of sorted matches, in runs, the strongest first: by origin, importance, layer, specificity,
 * proximity and order. https://drafts.csswg.org/css-cascade-6/#cascade-sort
 */
export function rankCandidates(matches: readonly Match[]): (readonly Candidate[])[] {
  const all = matches.map(candidatesOf)
  const important = all.map((candidates) => candidates.important).filter((run) => run.length > 0)
  important.sort((one, other) => importantRankOf(one[0]!.match) - importantRankOf(other[0]!.match))
  return [...important, ...all.map(({ normal }) => normal)]
}
