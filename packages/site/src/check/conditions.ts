import { getOrInsert, groupBy, memoize } from '@css-splitter/core/collections'
import { hidesNothing } from './media.ts'
import type { Step } from './sequence.ts'
import type { Split, SplitFile } from '../split-site.ts'

export function conditionOf({ route, piece }: Step): string {
  return `${route.condition} ${piece.importConditions}`.trim()
}

const answersFor = memoize<SplitFile, Map<string, boolean>>(() => new Map())

/** Whether a part's link has a `media` that its rules need anyway. */
function hasOwnMedia(split: Split, step: Step): boolean {
  const [condition, part] = [conditionOf(step), split.parts[step.index ?? -1]]
  if (!condition || !part) return false
  const isHarmless = (): boolean => condition === part.media || hidesNothing(condition, part.code ?? '')
  return getOrInsert(answersFor(part), condition, isHarmless)
}

/**
 * The sets of loads that must each be the whole stylesheet. A stylesheet may be loaded for print alone, or be
 * disabled, but then all its parts must be. Where some always apply, all must.
 */
export function groupByCondition(split: Split, steps: Step[]): Step[][] {
  const groups = groupBy(steps, (step) => (hasOwnMedia(split, step) ? undefined : conditionOf(step)))
  const withOwnMedia = groups.get(undefined) ?? []
  groups.delete(undefined)
  // A disabled link to the stylesheet's own file keeps Vite's scripts from adding it beside the parts.
  const isMarker = groups.get('disabled')?.some(({ index }) => index === undefined)
  if (isMarker && withOwnMedia.length > 0) groups.delete('disabled')
  const always = groups.get('')
  const chosen = always ? [always] : [...groups.values()]
  if (chosen.length === 0) return [withOwnMedia]

  // A part that is linked for several media, such as screen and print, is taken to be covered by them.
  const hidden = always ? [...groups.values()].filter((group) => group !== always).flat() : []
  const covered = [...groupBy(hidden, ({ index }) => index).values()]
    .filter((same) => new Set(same.map(conditionOf)).size > 1)
    .map(([first]) => first!)
  return chosen.map((group) => {
    const present = new Set(group.map(({ index }) => index))
    const added = [...withOwnMedia, ...covered].filter(({ index }) => !present.has(index))
    return [...group, ...added].sort((one, other) => one.position - other.position)
  })
}
