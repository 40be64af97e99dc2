import { conditionOf } from './conditions.ts'
import { holdsAll, quotes } from './copies.ts'
import type { Arrival, Step } from './sequence.ts'
import type { Fault, Site } from './site.ts'
import type { Split } from '../split-site.ts'

/** Finds a part that is both inlined and linked. Critical CSS, which repeats only some rules, is fine. */
export function checkInlinedAndLinked(site: Site, split: Split, loads: Arrival[], steps: Step[]): Fault[] {
  const styles = loads.filter(({ piece, route }) => piece.isInline && !route.condition)
  // A deferred link is the other half of a pair by design.
  const linked = steps.filter(
    (step) =>
      step.index !== undefined && !step.piece.isInline && !step.route.isDeferred && !conditionOf(step),
  )
  if (styles.length === 0 || linked.length === 0) return []

  const copyOf = ({ index }: Step): Arrival | undefined =>
    styles.findLast(({ piece }) => quotes(piece.css, split.parts[index!]!))
  const isAllInlined = holdsAll(styles.map(({ piece }) => piece.css).join('\n'), split)
  const step = isAllInlined ? linked[0] : linked.find(copyOf)
  if (!step) return []
  // Only a copy that comes after a later part makes other rules win.
  const last = linked.at(-1)!
  const overrides = !isAllInlined && step !== last && loads.indexOf(copyOf(step)!) > last.position
  const { at, label } = step.route
  const message = `${at.fileName} loads ${step.piece.label} twice: it is inlined in a <style>, and loaded by ${label}. Turn that inlining off, or remove the link.`
  return [
    site.fault({ split, at, code: 'part-loaded-twice', message, verdict: overrides ? 'broken' : 'suspect' }),
  ]
}
