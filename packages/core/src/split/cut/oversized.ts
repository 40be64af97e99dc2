import { excerpt } from '../../diagnostics/wording.ts'
import { isCommentStart } from '../../read/scan/characters.ts'
import { holdsRules, isRule, labelOf, type Node } from '../../read/scan/tree.ts'
import { describeExcess, LIMIT_OPTIONS, type Unit } from '../measure/limits.ts'
import { ownSelectors } from '../measure/size.ts'
import { isCuttable } from './boundaries.ts'
import type { Slice } from './plan.ts'
import { mayRevertRule } from './revert-rule.ts'
import type { SheetToCut } from './sheet.ts'
import { sizeBetween } from './slices.ts'

type Explanation = [why: string, remedy: string]

function whyUncut(sheet: SheetToCut, node: Node, unit: Unit, parents: readonly Node[]): Explanation {
  const refusal = sheet.refusalOf(node)
  if (!isRule(node)) {
    const listRefusal = parents.map((parent) => sheet.refusalOf(parent)).find(Boolean)
    if (listRefusal && unit === 'bytes') return [listRefusal, 'Divide the list in the source']
    return ['One declaration, with the rules around it, cannot be cut', 'Shorten it']
  }
  if (node.type === 'style' && unit === 'selectors') {
    if (parents.some(({ type }) => type === 'style') && node.selectors <= sheet.limits.selectors) {
      return ["A nested rule needs its parent's selectors in the same part", 'Move it out of its parent']
    }
    if (refusal) return [refusal, 'Divide the list in the source']
  }
  if (sheet.isAnonymousLayer(node)) {
    return ['An anonymous @layer cannot be cut, as two halves would be two layers', 'Name the layer']
  }
  if (holdsRules(node) && mayRevertRule(sheet.text, node)) {
    return [
      'A rule with revert-rule, or a function that may give it, cannot be cut, as its halves would be two rules',
      'Shorten it',
    ]
  }
  return [`${node.type === 'style' ? 'This rule' : `@${excerpt(node.name)}`} cannot be cut`, 'Shorten it']
}

/** The node that makes a part too large, after the rules around it. `opening` is the same for the part's first node. */
function pathToBlame(sheet: SheetToCut, opening: readonly Node[], unit: Unit): Node[] {
  const path = [...opening]
  for (let node = path.at(-1)!; isCuttable(sheet, node); node = path.at(-1)!) path.push(node.children[0]!)
  if (unit !== 'selectors') return path
  let selectors = 0
  for (const [index, node] of path.entries()) {
    selectors += ownSelectors(node)
    if (selectors > sheet.limits.selectors) return path.slice(0, index + 1)
  }
  return path
}

/** Reports each part that is over a limit, at the rule that is to blame, with what the user can do. */
export function reportOversized(sheet: SheetToCut, slices: readonly Slice[]): void {
  const { text } = sheet
  for (const { opening, to, limit, reason } of slices) {
    if (reason !== 'oversized' || !limit) continue
    const size = sizeBetween(opening, to)
    const count = size[limit] + (limit === 'bytes' ? sheet.settings.maxBytes - sheet.limits.bytes : 0)
    const hasHeaders = sheet.headersBefore(to.offset).length > 0
    const headers = hasHeaders && limit !== 'selectors' ? ' with the @charset or @namespace' : ''
    const report = (subject: string, [why, remedy]: Explanation, offset: number): void =>
      sheet.reportOversized(
        `${subject} needs a part of ${describeExcess(count, limit, sheet.settings)}${headers}. ${why}`,
        `${remedy}, or raise ${LIMIT_OPTIONS[limit]}`,
        offset,
      )

    const { next, wrapper } = opening.from
    if (!next || to.offset <= next.start) {
      const subject = isCommentStart(text, opening.start) ? 'This comment' : 'This text'
      report(subject, ['It cannot be cut', 'Remove it'], opening.start)
    } else if (opening.from.offset < sheet.prologue.inseparableUntil) {
      const why =
        'A late @import or @namespace works only in browsers that drop the rules before it, so it cannot be parted from them'
      report('The opening of the stylesheet', [why, 'Move that statement to the top'], next.start)
    } else {
      const path = pathToBlame(sheet, [...(wrapper?.chain ?? []), next], limit)
      const node = path.pop()!
      const name = excerpt(labelOf(text, node))
      report(`"${name}"`, whyUncut(sheet, node, limit, path), node.start)
    }
  }
}
