import type { Finding } from '../diagnostics/diagnostic.ts'
import { importOf } from './import-rule.ts'
import { parsePreludes, ruleHeadOf } from './parse/visitor.ts'
import { type AtRuleNode, isAtRule, isRule, type Node, openingCharset, type Tree } from './scan/tree.ts'
import { isCertainlyKept, isLikelyKept, type KeptTest } from './support/rules.ts'

/**
 * `@import` and `@namespace` work only before other valid rules, so cutting can switch them on or off:
 * https://drafts.csswg.org/css-cascade-5/#at-import and https://drafts.csswg.org/css-namespaces-3/#syntax
 */
export interface Prologue {
  charset: AtRuleNode | undefined
  /** The `@import` rules that take effect, or may. */
  imports: AtRuleNode[]
  /** The `@namespace` rules that take effect, or may. */
  namespaces: AtRuleNode[]
  /** The URL of each prefix that those declare. */
  prefixes: Map<string, string>
  /** Up to here, whether a statement works depends on whether the browser drops the rules before it. */
  inseparableUntil: number
  /** Statements without effect. `keptRuleEnd` ends the last rule before each that turns it off. */
  misplaced: { node: AtRuleNode; keptRuleEnd: number }[]
}

function isStatement(node: Node, name: string): boolean {
  return isAtRule(node, name) && node.open < 0
}

function mustComeFirst(node: Node): node is AtRuleNode {
  return isStatement(node, 'import') || isStatement(node, 'namespace')
}

/** Each `@import` and `@namespace`, with the other nodes since the one before it. */
function* statementsOf({ nodes }: Tree): Generator<[statement: AtRuleNode, before: Node[]]> {
  let before: Node[] = []
  for (const node of nodes.slice(0, nodes.findLastIndex(mustComeFirst) + 1)) {
    if (mustComeFirst(node)) {
      yield [node, before]
      before = []
    } else if (!isStatement(node, 'charset')) before.push(node)
  }
}

/** A rule that fails `isKept` is in doubt: a browser may keep it or drop it. */
export function readPrologue(tree: Tree, isKept: KeptTest = isLikelyKept): Prologue {
  const { text, nodes } = tree
  const prologue: Prologue = {
    charset: openingCharset(tree),
    imports: [],
    namespaces: [],
    prefixes: new Map(),
    inseparableUntil: 0,
    misplaced: [],
  }
  const isKeptRule = (node: Node): boolean => isRule(node) && isKept(text, node)
  let isOver = false
  let isInDoubt = false
  let keptRuleEnd = 0
  for (const [node, before] of statementsOf(tree)) {
    const keptRule = before.findLast((rule) => !isStatement(rule, 'layer') && isKeptRule(rule))
    if (keptRule) keptRuleEnd = keptRule.end
    // `@layer a, b;` may come before the imports, but not among them.
    const hasBegun = prologue.imports.length + prologue.namespaces.length > 0
    isOver ||= keptRule !== undefined || (hasBegun && before.some(isKeptRule))
    if (isOver || (node.name === 'import' && prologue.namespaces.length > 0)) {
      prologue.misplaced.push({ node, keptRuleEnd })
      continue
    }

    isInDoubt ||= !before.every(isKeptRule)
    // A namespace acts on all that follows, and a later part could not repeat the doubt with it.
    if (isInDoubt) {
      const reach = node.name === 'import' ? node : nodes.at(-1)!
      prologue.inseparableUntil = Math.max(prologue.inseparableUntil, reach.end)
    }
    const { rule, unread } = parsePreludes([ruleHeadOf(text, node)])[0]!
    if (rule?.type === 'namespace') prologue.prefixes.set(rule.value.prefix ?? '', rule.value.url)
    // A browser forgives an import's media list where the parser does not.
    const isAccepted = rule || unread || (node.name === 'import' && importOf(tree, node) !== undefined)
    if (isAccepted) prologue[node.name === 'import' ? 'imports' : 'namespaces'].push(node)
  }
  return prologue
}

export function misplacedFault(node: AtRuleNode): Finding {
  const message = `@${node.name} has no effect here, as it must come before other rules. Move it to the top of the file.`
  return { code: 'misplaced-at-rule', message, offset: node.start }
}

/** A finding for each `@import` and `@namespace` that most browsers ignore. */
export function misplacedFaults(tree: Tree, { misplaced }: Prologue): Finding[] {
  if (misplaced.length === 0) return []
  const certain = new Set(readPrologue(tree, isCertainlyKept).misplaced.map(({ node }) => node))
  return misplaced.map(({ node }) => {
    if (certain.has(node)) return misplacedFault(node)
    const message = `@${node.name} must come before other rules, so here it works only in a browser that drops all those before it. Move it to the top of the file.`
    return { ...misplacedFault(node), message }
  })
}
