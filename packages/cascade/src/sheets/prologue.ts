import {
  type AtRuleNode,
  contentEnd,
  isRule,
  type Node,
  parsePreludes,
  ruleHeadOf,
  type Tree,
} from '@css-splitter/core/syntax'
import type { Rule } from 'lightningcss'
import { callOf, componentsOf } from '../properties/components.ts'
import { parseHeads } from '../selectors/parse.ts'
import { isSupported, type Namespaces } from '../selectors/support.ts'

// `@import` and `@namespace` work only before the first rule that a browser keeps. Core must allow for every
// browser's choice of that rule; here Chromium's decides. https://drafts.csswg.org/css-cascade-5/#at-import

export interface Import {
  node: AtRuleNode
  url: string
  /** The steps of its layer's name: none for an anonymous layer. */
  layer: string[] | undefined
  /** The argument of `supports()`, in parentheses. */
  supports: string | undefined
  media: string
  /** All that follows the URL. */
  conditions: string
}

export interface Prologue {
  imports: Import[]
  /** Those that come too late to take effect. */
  deadImports: Import[]
  namespaces: Namespaces
}

/** Chromium's at-rules that have a block. */
export const BLOCK_AT_RULES = new Set(
  `media supports container scope layer starting-style keyframes -webkit-keyframes font-face font-feature-values
  font-palette-values counter-style page property position-try view-transition function`.split(/\s+/),
)

function parseStatement(name: string, rest: string): Rule | undefined {
  return parsePreludes([{ prelude: `@${name} ${rest}`, atRule: { name, hasBlock: false } }])[0]!.rule
}

/** What follows a statement's name. The end of the sheet closes whatever is open. */
function parametersOf({ text, closers }: Tree, node: AtRuleNode): string {
  return text.slice(node.nameEnd, contentEnd(node)) + (node.closed ? '' : closers)
}

function layerOf(component: string): string[] | undefined {
  if (component.toLowerCase() === 'layer') return []
  const call = callOf(component)
  const rule = call?.name === 'layer' ? parseStatement('layer', call.inside) : undefined
  return rule?.type === 'layer-statement' && rule.value.names.length === 1 ? rule.value.names[0] : undefined
}

/** The pieces are parsed apart, as lightningcss would refuse the whole rule for one bad media query. */
function readImport(tree: Tree, node: AtRuleNode): Import | undefined {
  const [address = '', ...conditions] = componentsOf(parametersOf(tree, node))
  const rule = parseStatement('import', address)
  if (rule?.type !== 'import') return undefined
  const layer = layerOf(conditions[0] ?? '')
  const afterLayer = conditions.slice(layer ? 1 : 0)
  const call = callOf(afterLayer[0] ?? '')
  const supports = call?.name === 'supports' ? `(${call.inside})` : undefined
  const media = afterLayer.slice(supports ? 1 : 0).join(' ')
  return { node, url: rule.value.url, layer, supports, media, conditions: conditions.join(' ') }
}

function isKept(text: string, node: Node, namespaces: Namespaces): boolean {
  if (!isRule(node)) return false
  const { selectors, problem } = parseHeads([ruleHeadOf(text, node)])[0]!
  if (node.type === 'style') return selectors?.every((selector) => isSupported(selector, namespaces)) ?? false
  if (node.open < 0) return node.name === 'layer' && !problem
  return BLOCK_AT_RULES.has(node.name) && (node.name === 'media' || problem?.kind !== 'invalid')
}

function isStatement(node: Node, ...names: string[]): node is AtRuleNode & { open: -1 } {
  return node.type === 'at-rule' && node.open < 0 && names.includes(node.name)
}

export function readPrologue(tree: Tree): Prologue {
  const imports: Import[] = []
  const deadImports: Import[] = []
  const namespaces = new Map<string, string>()
  const last = tree.nodes.findLastIndex((node) => isStatement(node, 'import', 'namespace'))
  let isOver = false
  for (const node of tree.nodes.slice(0, last + 1)) {
    if (isStatement(node, 'import')) {
      const found = readImport(tree, node)
      const list = isOver || namespaces.size > 0 ? deadImports : imports
      if (found) list.push(found)
    } else if (isStatement(node, 'namespace')) {
      const rule = isOver ? undefined : parseStatement('namespace', parametersOf(tree, node))
      if (rule?.type === 'namespace') namespaces.set(rule.value.prefix ?? '', rule.value.url)
    } else {
      // `@layer a, b;` may come before the imports, but not among them.
      const mayPrecede = isStatement(node, 'layer') && imports.length + namespaces.size === 0
      isOver ||= !mayPrecede && isKept(tree.text, node, namespaces)
    }
  }
  return { imports, deadImports, namespaces }
}
