import type { Finding } from '../diagnostics/diagnostic.ts'
import { isPortable } from './parse/selectors.ts'
import { type AtRuleNode, type Node, type Tree } from './scan/tree.ts'
import { parsePreludes, ruleHeadOf } from './parse/visitor.ts'

/**
 * `@import` and `@namespace` work only before other valid rules, so cutting can switch them on or off:
 * https://drafts.csswg.org/css-cascade-5/#at-import and https://drafts.csswg.org/css-namespaces-3/#syntax
 */
export interface Prologue {
  /** The `@charset` that opens the sheet. */
  charset: AtRuleNode | undefined
  /** The `@import` rules that take effect. */
  imports: AtRuleNode[]
  /** The `@namespace` rules that take effect. */
  namespaces: AtRuleNode[]
  /** The prefixes that those declare; `''` for the default namespace. */
  prefixes: Set<string>
  /** Up to here, a statement works in some browsers only, as a rule before it is in doubt. */
  inseparableUntil: number
  /** Statements without effect. `shieldEnd` ends the last rule before each that voids it in every browser. */
  misplaced: { node: AtRuleNode; shieldEnd: number }[]
}

/** At-rules that any browser with a limit to mind, and every later one, keeps. */
const UNIVERSAL_AT_RULES = new Set(['media', 'font-face', 'page', 'supports', 'keyframes', 'layer'])

function isOrdered(node: Node): node is AtRuleNode {
  return node.type === 'at-rule' && node.open < 0 && (node.name === 'import' || node.name === 'namespace')
}

/** Whether every browser keeps this rule, so that no `@import` or `@namespace` works after it. */
function isShield(text: string, node: Node): boolean {
  if (node.type === 'at-rule') {
    if (node.open < 0 || !UNIVERSAL_AT_RULES.has(node.name)) return false
    return node.name === 'media' || !parsePreludes([ruleHeadOf(text, node)])[0]!.problem
  }
  if (node.type !== 'style') return false
  const { selectors, problem } = parsePreludes([ruleHeadOf(text, node)], true)[0]!
  return !problem && selectors !== undefined && selectors.every(isPortable)
}

export function openingCharset({ nodes: [first] }: Tree): AtRuleNode | undefined {
  const isCharset = first?.type === 'at-rule' && first.name === 'charset' && first.open < 0
  return isCharset && first.start === 0 ? first : undefined
}

export function readPrologue(tree: Tree): Prologue {
  const { text, nodes } = tree
  const prologue: Prologue = {
    charset: openingCharset(tree),
    imports: [],
    namespaces: [],
    prefixes: new Set(),
    inseparableUntil: 0,
    misplaced: [],
  }
  let isOver = false
  let inDoubt = false
  let shieldEnd = 0
  let since: Node[] = []
  for (const node of nodes.slice(0, nodes.findLastIndex(isOrdered) + 1)) {
    if (!isOrdered(node)) {
      since.push(node)
      continue
    }
    const shield = since.findLast((rule) => isShield(text, rule))
    if (shield) [isOver, shieldEnd] = [true, shield.end]
    for (const rule of isOver ? [] : since) {
      const isStatement = rule.type === 'at-rule' && rule.open < 0
      if (isStatement && rule.name === 'charset') continue
      // `@layer a, b;` may come before the imports, but not among them.
      if (!isStatement || rule.name !== 'layer' || !parsePreludes([ruleHeadOf(text, rule)])[0]!.rule)
        inDoubt = true
      else if (prologue.imports.length + prologue.namespaces.length > 0) isOver = true
    }
    since = []
    if (isOver || (node.name === 'import' && prologue.namespaces.length > 0)) {
      prologue.misplaced.push({ node, shieldEnd })
      continue
    }
    const { rule, unread } = parsePreludes([ruleHeadOf(text, node)])[0]!
    if (!rule && !unread) continue
    if (rule?.type === 'namespace') prologue.prefixes.add(rule.value.prefix ?? '')
    prologue[node.name === 'import' ? 'imports' : 'namespaces'].push(node)
    // A namespace acts on all that follows, and a later part could not repeat the doubt with it.
    if (inDoubt) prologue.inseparableUntil = (node.name === 'import' ? node : nodes.at(-1)!).end
  }
  return prologue
}

export function misplacedFault(node: AtRuleNode): Finding {
  const message = `@${node.name} has no effect here, as it must come before other rules. Move it to the top of the file.`
  return { code: 'misplaced-at-rule', message, offset: node.start }
}
