import {
  type AtRuleNode,
  importOf,
  type ImportRule,
  isWellFormed,
  type Namespaces,
  readPrologue,
  ruleHeadOf,
  type RuleNode,
  type Tree,
} from '@css-splitter/core/syntax'
import { isSupported, parseHeads } from '@css-splitter/stylesheet/selectors'

// `@import` and `@namespace` work only before the first rule that a browser keeps. Here Chromium decides
// which that is: https://drafts.csswg.org/css-cascade-5/#at-import

export interface Import extends ImportRule {
  node: AtRuleNode
}

export interface Prologue {
  imports: Import[]
  namespaces: Namespaces
}

/** Chromium's at-rules that have a block. */
export const BLOCK_AT_RULES = new Set(
  `media supports container scope layer starting-style keyframes -webkit-keyframes font-face font-feature-values
  font-palette-values counter-style page property position-try view-transition function`.split(/\s+/),
)

function isKeptByChromium(text: string, node: RuleNode): boolean {
  const head = ruleHeadOf(text, node)
  const { selectors, problem } = parseHeads([head])[0]!
  if (node.type === 'style') return selectors?.every((selector) => isSupported(selector, new Map())) ?? false
  if (node.open < 0) return node.name === 'layer' && !problem
  return (
    BLOCK_AT_RULES.has(node.name) &&
    (node.name === 'media' || problem?.kind !== 'invalid' || isWellFormed(head))
  )
}

export function prologueOf(tree: Tree): Prologue {
  const { imports, prefixes } = readPrologue(tree, isKeptByChromium)
  const read = (nodes: AtRuleNode[]): Import[] =>
    nodes.flatMap((node) => {
      const rule = importOf(tree, node)
      return rule ? { ...rule, node } : []
    })
  return { imports: read(imports), namespaces: prefixes }
}
