import { allComponents, type Namespaces, undeclaredPrefixOf, vendorOf } from '../parse/selectors.ts'
import { parsePreludes, ruleHeadOf } from '../parse/visitor.ts'
import { spaceEnd, spaceStart } from '../scan/characters.ts'
import { divideList } from '../scan/tokens.ts'
import { type AtRuleNode, preludeEnd, type RuleNode } from '../scan/tree.ts'
import { doubtsOf } from './doubts.ts'
import { RESERVED } from './outline.ts'

/** Tells whether browsers keep a top-level rule. */
export type KeptTest = (text: string, node: RuleNode) => boolean

const isPlainName = (name: string): boolean => /^-?[a-z_][\w-]*$/i.test(name) && !RESERVED.test(name)
const NO_PREFIXES: Namespaces = new Map()

/** Unlike `trim`, this leaves a no-break space, which CSS reads as part of a name. */
const trimSpace = (text: string): string => text.slice(spaceEnd(text, 0), spaceStart(text))

const parametersOf = (text: string, node: AtRuleNode): string =>
  trimSpace(text.slice(node.nameEnd, preludeEnd(node)))

/** The names that a `@layer` rule declares, each as its steps; none unless all are in their plainest form. */
export function layerNamesOf(text: string, node: AtRuleNode): string[][] {
  const names = parametersOf(text, node)
    .split(',')
    .map((name) => trimSpace(name).split('.'))
  const isPlain = names.flat().every(isPlainName) && (node.open < 0 || names.length === 1)
  return isPlain ? names : []
}

function isCertainAtRule(text: string, node: AtRuleNode): boolean {
  const parameters = parametersOf(text, node)
  const hasBlock = node.open >= 0
  switch (node.name) {
    // A query that makes no sense is false, and its rule is still valid.
    case 'media':
      return hasBlock
    case 'font-face':
    case 'page':
      return hasBlock && parameters === ''
    case 'keyframes':
      return hasBlock && isPlainName(parameters)
    case 'supports':
      return hasBlock && /^\([a-z-]+: ?[\w%.# -]+\)$/i.test(parameters)
    case 'layer':
      return layerNamesOf(text, node).length > 0 || (hasBlock && parameters === '')
    default:
      return false
  }
}

/** Whether every browser keeps this rule. Cutting relies on nothing less. */
export const isCertainlyKept: KeptTest = (text, node) => {
  if (node.type === 'at-rule') return isCertainAtRule(text, node)
  const head = ruleHeadOf(text, node)
  const hasDoubts = (selector: string): boolean => doubtsOf(selector, { prefixes: NO_PREFIXES }).length > 0
  if (divideList(head.prelude).some(hasDoubts)) return false
  const { problem, unread } = parsePreludes([head])[0]!
  return !problem && !unread
}

/** Whether most browsers are likely to keep this rule: the parser accepts it, and it is for no one vendor. */
export const isLikelyKept: KeptTest = (text, node) => {
  if (isCertainlyKept(text, node)) return true
  const { rule, selectors, problem } = parsePreludes([ruleHeadOf(text, node)], true)[0]!
  if (problem) return false
  if (node.type === 'at-rule') return rule !== undefined && !/^-|^(document|viewport)$/.test(node.name)
  const components = selectors?.flatMap((selector) => [...allComponents(selector)])
  return components?.every((each) => !vendorOf(each) && !undeclaredPrefixOf(each, NO_PREFIXES)) ?? false
}
