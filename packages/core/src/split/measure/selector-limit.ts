import { triviaEnd } from '../../read/scan/characters.ts'
import { selectorSpans } from '../../read/scan/tokens.ts'
import type { Tree } from '../../read/scan/tree.ts'
import { nodePassing } from './size.ts'

/** How many selectors of a sheet IE 6–9 reads. */
export const IE_SELECTOR_LIMIT = 4095
/** How many of a page's `<link>` and `<style>` sheets it reads. */
export const IE_SHEET_LIMIT = 31

/** The offset of the first selector past a limit, where IE stops reading; undefined if there is none. */
export function firstSelectorPast(tree: Tree, limit: number): number | undefined {
  const passing = nodePassing(tree, 'selectors', limit)
  if (!passing) return undefined
  const { node, room } = passing
  if (node.type !== 'style' || room === 0) return node.start
  return triviaEnd(tree.text, selectorSpans(tree.text, node)[room]![0])
}
