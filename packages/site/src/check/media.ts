import { holdsRules, type Node, parseAtRule, type Tree } from '@css-splitter/core/syntax'
import type { MediaCondition, MediaQuery } from 'lightningcss'
import { rulesOf, treeOf } from '../css.ts'

/** The tests that a query joins with `and`, in a form that does not depend on how they were written. */
function termsOf(query: MediaQuery): string[] {
  const { qualifier, mediaType, condition } = query
  if (qualifier === 'not') return [JSON.stringify(query)]
  const flatten = (test: MediaCondition): string[] =>
    test.type === 'operation' && test.operator === 'and'
      ? test.conditions.flatMap(flatten)
      : [JSON.stringify(test)]
  return [...(mediaType === 'all' ? [] : [mediaType.toLowerCase()]), ...(condition ? flatten(condition) : [])]
}

/** The terms of each query in a list. */
function readMedia(media: string): string[][] {
  const { rule } = parseAtRule('media', media, { hasBlock: true })
  return rule?.type === 'media' ? rule.value.query.mediaQueries.map(termsOf) : [[media.trim()]]
}

function staysUnder(tree: Tree, node: Node, wanted: string[][]): boolean {
  if (node.type !== 'at-rule' && node.type !== 'style') return false
  if (node.type === 'at-rule' && node.name === 'namespace') return true
  if (node.type === 'at-rule' && node.name === 'media' && node.open >= 0) {
    const queries = readMedia(tree.text.slice(node.nameEnd, node.open))
    const implies = (terms: string[]): boolean =>
      wanted.some((query) => query.every((term) => terms.includes(term)))
    if (queries.length > 0 && queries.every(implies)) return true
  }
  return holdsRules(node) && node.children.every((child) => staysUnder(tree, child, wanted))
}

/** Whether a link with this `media` hides none of a stylesheet's rules, as they all need it anyway. */
export function hidesNothing(media: string, css: string): boolean {
  const [tree, wanted] = [treeOf(css), readMedia(media)]
  const isEveryDevice = ['screen', 'print'].every((type) => wanted.some((terms) => terms.join() === type))
  return isEveryDevice || rulesOf(tree).every((node) => staysUnder(tree, node, wanted))
}
