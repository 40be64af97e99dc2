// Why each part ends where it does. A reason that several parts share is given once, at the top of the report.

import { groupBy } from '../../collections.ts'
import { quantity } from '../../diagnostics/wording.ts'
import { LIMIT_OPTIONS } from '../measure/limits.ts'
import type { PartReport, SheetReport } from './describe.ts'
import { Html, markup } from './html.ts'

/** What follows "Ends", or "3 cuts were made". */
function reasonOf({ reason, limit, isLast }: PartReport): Html | undefined {
  if (reason === 'section')
    return isLast ? undefined : markup`where a run of <code>@media</code> rules starts or ends`
  if (reason === 'weighed') return markup`where cutting saves more on updates than it adds to a first visit`
  if (!limit || reason === 'oversized') return undefined
  const option = markup`<code>${LIMIT_OPTIONS[limit]}</code>`
  return reason === 'content'
    ? markup`short of ${option}, at a place that edits elsewhere do not move`
    : markup`at the last safe place within ${option}`
}

/** How many parts end for each reason that more than one has, by the reason's markup. */
export type SharedReasons = ReadonlyMap<string, number>

export function sharedReasonsOf(sheets: readonly SheetReport[]): SharedReasons {
  const reasons = sheets.flatMap(({ files }) => files.flatMap(({ part }) => (part && reasonOf(part)) ?? []))
  const counts = [...groupBy(reasons, (reason) => reason.markup)]
  return new Map(counts.flatMap(([reason, { length }]) => (length > 1 ? [[reason, length]] : [])))
}

export function sharedReasonNotes(shared: SharedReasons): Html[] {
  return [...shared].map(
    ([reason, count]) =>
      markup`<p class="reason">${quantity(count, 'cut')} were made ${new Html(reason)}.</p>`,
  )
}

/** What there is to say of this part's end alone. */
export function cutNote(part: PartReport, shared: SharedReasons): Html | undefined {
  if (part.reason === 'oversized' && part.limit)
    return markup`<p class="cut">Over <code>${LIMIT_OPTIONS[part.limit]}</code>: this part cannot be cut smaller.</p>`
  const reason = reasonOf(part)
  const facts = [
    part.inside.length > 0 && markup` inside <code>${part.inside.join(' › ')}</code>`,
    reason && !shared.has(reason.markup) && markup` ${reason}`,
  ].filter(Boolean)
  return facts.length > 0
    ? markup`<p class="cut">Ends${facts[0]}${facts[1] && ','}${facts[1]}.</p>`
    : undefined
}
