// What one rule of a stylesheet defines for others to use by name.

import {
  contentEnd,
  type Node,
  preludeEnd,
  type RuleNode,
  walk,
  withoutVendor,
} from '@css-splitter/core/syntax'
import { treeOf } from './css.ts'

export interface Definition {
  name: string
  /** For messages. */
  label: string
  isFont: boolean
  /** Of two with one key, the later wins. */
  key: string
  value: string
  /** For a variable, one selector of its rule. */
  selector: string
  node: Node
}

const NAMING_RULE = /^(keyframes|font-face|property|counter-style|font-palette-values|position-try|function)$/
const squeeze = (text: string): string => text.replace(/["'\s;]/g, '')

export function definitionsOf(css: string): Definition[] {
  const { text, nodes } = treeOf(css)
  const preludeOf = (rule: RuleNode): string => text.slice(rule.start, preludeEnd(rule))
  const found: Definition[] = []
  walk(nodes, (node, ancestors) => {
    if (node.type === 'at-rule' && NAMING_RULE.test(withoutVendor(node.name))) {
      const [kind, body] = [withoutVendor(node.name), text.slice(node.nameEnd, node.end)]
      const isFont = kind === 'font-face'
      const pattern = isFont ? /font-family\s*:([^;}]*)/i : /([^{(]*)/
      const name = (pattern.exec(body)?.[1] ?? '').replace(/["']/g, '').trim()
      // The faces of a font add up.
      const key = isFont ? squeeze(body) : kind + name
      if (name) found.push({ name, label: `@${kind} ${name}`, isFont, key, value: '', selector: '', node })
      return false
    }
    if (node.type !== 'declaration' || !text.startsWith('--', node.start)) return true
    const name = text.slice(node.start, node.colon).trim()
    const value = squeeze(text.slice(node.colon, contentEnd(node)))
    const rule = ancestors.findLast(({ type }) => type === 'style')
    const context = ancestors.filter((each) => each !== rule).map(preludeOf)
    for (const selector of rule
      ? preludeOf(rule)
          .split(',')
          .map((each) => each.trim())
      : []) {
      const key = squeeze([...context, selector, name].join('{'))
      found.push({
        name,
        label: `The variable ${name} of ${selector}`,
        isFont: false,
        key,
        value,
        selector,
        node,
      })
    }
    return true
  })
  return found
}

/** The properties that can name an animation, a font or a counter style. Any can name what starts with `--`. */
const NAMING_PROPERTY = /^(--|(-\w+-)?animation|font|list-style|content)/i

/** Tells whether the values in a stylesheet use a name. */
export function usesOf(css: string): (name: string) => boolean {
  const { text, nodes } = treeOf(css)
  const values: string[] = []
  walk(nodes, (node) => {
    if (node.type !== 'declaration') return node.type !== 'at-rule' || node.name !== 'font-face'
    const value = text.slice(node.colon + 1, contentEnd(node))
    const isNaming = NAMING_PROPERTY.test(text.slice(node.start, node.colon))
    values.push(isNaming ? value : (value.match(/--[\w\P{ASCII}-]+/gu) ?? []).join())
    return true
  })
  const wordsIn = (value: string): string[] => value.match(/[\w\P{ASCII}-]+/gu) ?? []
  const words = new Set(values.flatMap(wordsIn))
  return (name) => wordsIn(name).every((word) => words.has(word))
}
