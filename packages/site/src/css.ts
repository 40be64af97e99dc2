// What the check needs to know of a stylesheet that anyone may have written.

import { CssSplitterError } from '@css-splitter/core'
import { DEFAULTS } from '@css-splitter/core/options'
import {
  type AtRuleNode,
  contentEnd,
  importOf,
  type Node,
  openSource,
  preludeEnd,
  readPrologue,
  type Tree,
  walk,
} from '@css-splitter/core/syntax'

export interface Import {
  url: string
  /** All that follows the address: media queries, a layer, `supports()`. */
  conditions: string
  offset: number
  /** False for an `@import` after other rules, which browsers ignore. */
  isLive: boolean
}

export interface Declaration {
  /** Equal for copies of one declaration in the same rules, whatever became of white space and URLs. */
  key: string
  start: number
  /** Of the outermost rule around it. */
  rule: Node
}

/** Text that core refuses to read counts as empty. */
export function treeOf(css: string): Tree {
  try {
    return openSource(css, DEFAULTS).tree
  } catch (error) {
    if (!(error instanceof CssSplitterError)) throw error
    return treeOf('')
  }
}

export function importsOf(css: string): Import[] {
  if (!/@import|@\w*\\/i.test(css)) return []
  const tree = treeOf(css)
  const { imports, misplaced } = readPrologue(tree)
  const read = (node: AtRuleNode, isLive: boolean): Import | never[] => {
    const rule = node.name === 'import' && importOf(tree, node)
    return rule ? { url: rule.url, conditions: rule.conditions, offset: node.start, isLive } : []
  }
  return [
    ...imports.flatMap((node) => read(node, true)),
    ...misplaced.flatMap(({ node }) => read(node, false)),
  ]
}

/** The top-level nodes, but for `@charset`. */
export function rulesOf({ nodes }: Tree): Node[] {
  return nodes.filter((node) => node.type !== 'at-rule' || node.name !== 'charset')
}

/** A stylesheet's text without the comments and `@charset` at its ends. */
export function rulesTextOf(css: string): string {
  const rules = rulesOf(treeOf(css))
  return css.slice(rules[0]?.start ?? 0, rules.at(-1)?.end ?? 0)
}

/** The start of a selector list tells rules apart, and a long list is not repeated for each declaration. */
const PRELUDE_LENGTH = 500

export function declarationsOf(css: string): Declaration[] {
  const { text, nodes } = treeOf(css)
  const declarations: Declaration[] = []
  walk(nodes, (node, ancestors) => {
    if (node.type !== 'declaration') return
    const preludes = ancestors.map((rule) =>
      text.slice(rule.start, Math.min(preludeEnd(rule), rule.start + PRELUDE_LENGTH)),
    )
    const written = [...preludes, text.slice(node.start, contentEnd(node))].join('{')
    declarations.push({
      key: written.replace(/url\([^)]*\)?|\s+/gi, ''),
      start: node.start,
      rule: ancestors[0] ?? node,
    })
  })
  return declarations
}
