import {
  type AtRuleNode,
  callOf,
  contentEnd,
  type Namespaces,
  parseAtRule,
  readPrologue,
  ruleHeadOf,
  type RuleNode,
  type Tree,
} from '@css-splitter/core/syntax'
import { isSupported, parseHeads } from '@css-splitter/stylesheet/selectors'
import { componentsOf } from '../properties/components.ts'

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

function layerOf(component: string): string[] | undefined {
  if (component.toLowerCase() === 'layer') return []
  const call = callOf(component)
  const rule = call?.name === 'layer' ? parseAtRule('layer', call.inside).rule : undefined
  return rule?.type === 'layer-statement' && rule.value.names.length === 1 ? rule.value.names[0] : undefined
}

/** The pieces are parsed apart, as lightningcss would refuse the whole rule for one bad media query. */
function readImport({ text, closers }: Tree, node: AtRuleNode): Import | undefined {
  // The end of the sheet closes whatever is open.
  const parameters = text.slice(node.nameEnd, contentEnd(node)) + (node.closed ? '' : closers)
  const [address = '', ...conditions] = componentsOf(parameters)
  const rule = parseAtRule('import', address).rule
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
  const { imports, prefixes, misplaced } = readPrologue(tree, isKeptByChromium)
  const read = (nodes: AtRuleNode[]): Import[] => nodes.flatMap((node) => readImport(tree, node) ?? [])
  const late = misplaced.map(({ node }) => node).filter(({ name }) => name === 'import')
  return { imports: read(imports), deadImports: read(late), namespaces: prefixes }
}
