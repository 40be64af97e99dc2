import { commentEnd, isCommentStart, isSpace, SEMICOLON } from '../../read/scan/characters.ts'
import { commentsIn } from '../../read/scan/comments.ts'
import type { Node } from '../../read/scan/tree.ts'
import type { Boundary } from './boundaries.ts'
import { isLastResort } from './last-resort.ts'
import type { SheetToCut } from './sheet.ts'

const HASHED_CHARACTERS = 96

/** FNV-1a of a node's first characters. Layout is left out, so a minified sheet gets the same cuts. */
export function hashOf(text: string, { start, end }: Pick<Node, 'start' | 'end'>): number {
  let hash = 0x811c9dc5
  for (let at = start, tokenStart = start, taken = 0; at < end && taken < HASHED_CHARACTERS; at++) {
    const code = text.charCodeAt(at)
    // The mark may stand in a string or a URL.
    if (isCommentStart(text, at) && commentsIn(text, tokenStart, at + 2).at(-1)?.start === at) {
      tokenStart = commentEnd(text, at)
      at = tokenStart - 1
    } else if (!isSpace(code) && code !== SEMICOLON) {
      hash = Math.imul(hash ^ code, 0x01000193)
      taken++
    }
  }
  // FNV mixes its last characters poorly into the high bits, which decide the order.
  return Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) >>> 0
}

/**
 * The boundary before the rule with the lowest hash. An edit elsewhere shifts the choice of boundaries a little,
 * and that rule most likely stays the lowest in it.
 */
export function steadiestBoundary(sheet: SheetToCut, boundaries: readonly Boundary[]): Boundary | undefined {
  let best: Boundary | undefined
  let lowest = Infinity
  for (const boundary of boundaries) {
    const { next } = boundary
    // Any place between rules comes before any place between declarations.
    const rank = next ? hashOf(sheet.text, next) + (next.type === 'declaration' ? 2 ** 32 : 0) : Infinity
    if (next && rank <= lowest && !isLastResort(sheet, boundary)) [best, lowest] = [boundary, rank]
  }
  return best
}
