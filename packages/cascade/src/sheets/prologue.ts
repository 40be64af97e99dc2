import {
  type AtRuleNode,
  contentEnd,
  parsePreludes,
  readPrologue,
  ruleHeadOf,
  type RuleNode,
  type Tree,
} from '@css-splitter/core/syntax'
import type { Rule } from 'lightningcss'
import { callOf, componentsOf } from '../properties/components.ts'
import { parseHeads } from '../selectors/parse.ts'
import { isSupported, type Namespaces } from '../selectors/support.ts'

// `@import` and `@namespace` work only before the first rule that a browser keeps. Here Chromium decides
// which that is: https://drafts.csswg.org/css-cascade-5/#at-import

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

function isKeptByChromium(text: string, node: RuleNode): boolean {
  const { selectors, problem } = parseHeads([ruleHeadOf(text, node)])[0]!
  if (node.type === 'style') return selectors?.every((selector) => isSupported(selector, new Map())) ?? false
  if (node.open < 0) return node.name === 'layer' && !problem
  return BLOCK_AT_RULES.has(node.name) && (node.name === 'media' || problem?.kind !== 'invalid')
}

export function prologueOf(tree: Tree): Prologue {
  const { imports, namespaces, misplaced } = readPrologue(tree, isKeptByChromium)
  const read = (nodes: AtRuleNode[]): Import[] => nodes.flatMap((node) => readImport(tree, node) ?? [])
  const urlsByPrefix = new Map<string, string>()
  for (const node of namespaces) {
    const rule = parseStatement('namespace', parametersOf(tree, node))
    if (rule?.type === 'namespace') urlsByPrefix.set(rule.value.prefix ?? '', rule.value.url)
  }
  const late = misplaced.map(({ node }) => node).filter(({ name }) => name === 'import')
  return { imports: read(imports), deadImports: read(late), namespaces: urlsByPrefix }
}
