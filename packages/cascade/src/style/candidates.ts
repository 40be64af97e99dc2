import { LOGICAL } from '../properties/logical.ts'
import type { Declaration } from '../rules/declarations.ts'
import { ATTRIBUTE_LAYER, BROWSER_LAYER } from '../rules/layers.ts'
import { byPrecedence, type Match } from '../rules/rule-index.ts'

/** A declaration that applies to an element, in the contest for one longhand. */
export interface Candidate {
  match: Match
  declaration: Declaration
  /** May be the logical counterpart of the one contested. */
  longhand: string
  /** The lowest wins. */
  place: number
}

export interface Contests {
  /** In the order of their normal declarations, the winner first. */
  matches: Match[]
  /** The winner first. */
  byLonghand: Map<string, Candidate[]>
  /** The logical ones among those longhands. */
  logical: string[]
}

export const rankOf = (match: Match): number => match.block.setting.layer.rank

// Importance turns the order of layers round, but for the style attribute, which only the browser outranks.
function importantRankOf(match: Match): number {
  const { layer } = match.block.setting
  return layer === ATTRIBUTE_LAYER ? BROWSER_LAYER.rank + 0.5 : layer.rank
}

/** Sorts by origin, importance, layer, specificity, proximity and order: https://drafts.csswg.org/css-cascade-6/#cascade-sort */
export function contestsOf(matches: Match[]): Contests {
  matches.sort((one, other) => rankOf(other) - rankOf(one) || byPrecedence(one, other))
  const contests: Contests = { matches, byLonghand: new Map(), logical: [] }
  let place = 0
  const enter = (match: Match, important: boolean): void => {
    const { declarations } = match.block
    for (let index = declarations.length - 1; index >= 0; index--) {
      const declaration = declarations[index]!
      if (declaration.important !== important) continue
      for (const longhand of declaration.longhands) {
        const candidate = { match, declaration, longhand, place: place++ }
        const rivals = contests.byLonghand.get(longhand)
        if (rivals) rivals.push(candidate)
        else {
          contests.byLonghand.set(longhand, [candidate])
          if (LOGICAL.has(longhand)) contests.logical.push(longhand)
        }
      }
    }
  }
  const withImportant = matches.filter(({ block }) => block.declarations.some(({ important }) => important))
  for (const match of withImportant.sort((one, other) => importantRankOf(one) - importantRankOf(other)))
    enter(match, true)
  for (const match of matches) enter(match, false)
  return contests
}
