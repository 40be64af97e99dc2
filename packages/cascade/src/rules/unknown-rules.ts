import { type ParseResult, preludeEnd, type RuleNode, topLevelOf } from '@css-splitter/core/syntax'
import { unknownNameIn } from '@css-splitter/stylesheet/selectors'
import type { Selector } from 'lightningcss'
import { BLOCK_AT_RULES } from '../sheets/prologue.ts'
import type { SheetSource } from '../sheets/reader.ts'
import type { PageRules } from './page-rules.ts'

const OTHER_VENDOR = /:-(?!webkit-)[a-z]+-/i

/** Whether another vendor's name voids the rule. Inside `:is()` or `:where()` it does not. */
function isForOtherVendor(prelude: string): boolean {
  if (!OTHER_VENDOR.test(prelude)) return false
  return OTHER_VENDOR.test(
    topLevelOf(prelude)
      .filter((piece) => !/^(is|where)\(/i.test(piece))
      .join(''),
  )
}

function selectorsOf({ selectors, rule }: ParseResult): Selector[] | undefined {
  return rule?.type === 'scope'
    ? [...(rule.value.scopeStart ?? []), ...(rule.value.scopeEnd ?? [])]
    : selectors
}

/** Warns if a rule, or a part of it, is left out although a browser may keep it. What is surely invalid passes quietly. */
export function warnIfUnknown(
  rules: PageRules,
  source: SheetSource,
  node: RuleNode,
  parsed: ParseResult,
): void {
  if (node.type === 'at-rule' && !BLOCK_AT_RULES.has(node.name)) {
    return rules.warnOfUnknown(`@${node.name}`, source.locator.place(node.start))
  }
  if (node.type === 'at-rule' && node.name !== 'scope') return
  if (parsed.unread) {
    return rules.warnOfUnread(
      source,
      node.start,
      'This rule is too complex to read, so it is left out. Simplify it.',
    )
  }
  // Selectors gain new syntax through pseudo-classes and pseudo-elements.
  const prelude = source.text.slice(node.start, preludeEnd(node))
  if (!prelude.includes(':') || isForOtherVendor(prelude)) return
  const selectors = selectorsOf(parsed)
  if (!selectors) {
    const message =
      'The cascade cannot read this selector, so the rule is left out. If it is valid, check the rule in a browser.'
    return rules.warnOfUnread(source, node.start, message)
  }
  const unknown = selectors.map(unknownNameIn).find(Boolean)
  if (unknown) rules.warnOfUnknown(unknown, source.locator.place(node.start))
}
