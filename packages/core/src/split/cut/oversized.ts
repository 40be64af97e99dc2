import { excerpt } from '../../diagnostics/diagnostic.ts'
import { ownSelectors } from '../measure/size.ts'
import { isCommentStart } from '../../read/scan/characters.ts'
import { labelOf, holdsRules, isRule, type Node } from '../../read/scan/tree.ts'
import { makeCuttableTest, revertsRule } from './boundaries.ts'
import { describeExcess, type Job, LIMIT_OPTIONS, type Unit } from './limits.ts'
import type { Slice } from './plan.ts'
import { headersBefore, sizeBetween } from './slices.ts'

type Explanation = [why: string, remedy: string]

function whyUncut(job: Job, node: Node, unit: Unit, parents: readonly Node[]): Explanation {
  const { text } = job.draft.tree
  const refusal = job.refusals.get(job.draft.toSource(node.start))
  if (!isRule(node)) {
    const listRefusal = parents.map(({ start }) => job.refusals.get(job.draft.toSource(start))).find(Boolean)
    if (listRefusal && unit === 'bytes') return [listRefusal, 'Divide the list in the source']
    return ['One declaration, with the rules around it, cannot be cut', 'Shorten it']
  }
  if (node.type === 'style' && unit === 'selectors') {
    if (parents.some(({ type }) => type === 'style') && node.selectors <= job.limits.selectors) {
      return ["A nested rule needs its parent's selectors in the same part", 'Move it out of its parent']
    }
    if (refusal) return [refusal, 'Divide the list in the source']
  }
  if (job.restraintOn(node) === 'never') {
    return ['An anonymous @layer cannot be cut, as two halves would be two layers', 'Name the layer']
  }
  if (holdsRules(node) && revertsRule(text, node)) {
    return ['A rule with revert-rule cannot be cut, as its halves would be two rules', 'Shorten it']
  }
  return [`${node.type === 'style' ? 'This rule' : `@${excerpt(node.name)}`} cannot be cut`, 'Shorten it']
}

/** Reports each part that is over a limit, at the rule that is to blame, with what the user can do. */
export function reportOversized(job: Job, slices: readonly Slice[]): void {
  const { text } = job.draft.tree
  let isCuttable: ReturnType<typeof makeCuttableTest> | undefined
  for (const { opening, to, limit, reason } of slices) {
    if (reason !== 'oversized' || !limit) continue
    const size = sizeBetween(opening, to)
    const count = size[limit] + (limit === 'bytes' ? job.settings.maxBytes - job.limits.bytes : 0)
    const hasHeaders = headersBefore(job, to.offset).length > 0
    const headers = hasHeaders && limit !== 'selectors' ? ' with the @charset or @namespace' : ''
    const report = (subject: string, [why, remedy]: Explanation, offset: number): void =>
      job.reportOversized(
        `${subject} needs a part of ${describeExcess(count, limit, job.settings)}${headers}. ${why}`,
        `${remedy}, or raise ${LIMIT_OPTIONS[limit]}`,
        offset,
      )

    const { next, wrapper } = opening.from
    if (!next || to.offset <= next.start) {
      const subject = isCommentStart(text, opening.start) ? 'This comment' : 'This text'
      report(subject, ['It cannot be cut', 'Remove it'], opening.start)
    } else if (opening.from.offset < job.prologue.inseparableUntil) {
      const why =
        'A late @import or @namespace works only in browsers that drop the rules before it, so it cannot be parted from them'
      report('The opening of the sheet', [why, 'Move that statement to the top'], next.start)
    } else {
      isCuttable ??= makeCuttableTest(job)
      const path: Node[] = [...(wrapper?.chain ?? []), next]
      for (let node = next; isCuttable(node);) path.push((node = node.children[0]!))
      let selectors = 0
      const passing = path.findIndex((node) => (selectors += ownSelectors(node)) > job.limits.selectors)
      const place = limit === 'selectors' && passing >= 0 ? passing : path.length - 1
      const node = path[place]!
      const name = excerpt(labelOf(text, node))
      report(`"${name}"`, whyUncut(job, node, limit, path.slice(0, place)), node.start)
    }
  }
}
