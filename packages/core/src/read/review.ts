import type { Finding } from '../diagnostics/diagnostic.ts'
import type { Settings } from '../options/types.ts'
import { StandardCheck } from './standard/check.ts'
import { declarationFault, isPreludeHack, preludeFault, textFaults, unparsedFault } from './faults.ts'
import { foreignAtRuleFault, hasForeignSyntax, withForeignCause } from './foreign-syntax.ts'
import { isWellFormed } from './grammar/preludes.ts'
import { PreludeQueue } from './parse/queue.ts'
import { misplacedFaults, readPrologue } from './prologue.ts'
import { holdsRules, isRule, type Node, type RuleNode, type Tree, walk, withoutVendor } from './scan/tree.ts'
import type { ParseResult } from './parse/visitor.ts'

/** What the visitor and the checks of the text found in a sheet. */
export interface Review {
  /** Syntax faults. */
  findings: Finding[]
  /** The offsets of `@layer` blocks without a name. */
  anonymousLayers: Set<number>
  /** The offsets of style rules and group rules whose prelude the parser rejects: hacks, mistakes or new syntax. */
  rejectedRules: Set<number>
}

/** lightningcss knows just one form of `@document`, so its result on one says nothing. */
function isDocument(node: RuleNode): boolean {
  return node.type === 'at-rule' && withoutVendor(node.name) === 'document'
}

function isAccepted(node: RuleNode, { rule, problem, unread }: ParseResult): boolean {
  if (node.type === 'style') return problem?.kind !== 'invalid'
  return Boolean(rule || unread) || isDocument(node)
}

/** Puts every rule of a sheet to the visitor, and checks every declaration. */
export function review(tree: Tree, settings: Settings): Review {
  const { text } = tree
  const anonymousLayers = new Set<number>()
  const rejectedRules = new Set<number>()
  const prologue = readPrologue(tree)
  const findings = [...textFaults(tree), ...misplacedFaults(tree, prologue)]
  const standard = settings.standard && new StandardCheck(text, prologue, settings, findings)

  const addFault = (node: Node, fault: Finding): void => {
    findings.push(withForeignCause(text, node, fault))
  }

  const queue = new PreludeQueue(text, Boolean(standard), (nodes, head, result) => {
    const { rule, problem } = result
    const isInvalid = problem?.kind === 'invalid' && !isDocument(nodes[0]!)
    const isNewer = isInvalid && isWellFormed(head) && !hasForeignSyntax(text, nodes[0]!)
    for (const node of nodes) {
      if (rule?.type === 'layer-block' && !rule.value.name) anonymousLayers.add(node.start)
      if (holdsRules(node) && !isAccepted(node, result)) rejectedRules.add(node.start)
      const isFault = isInvalid && !isNewer && (standard || !isPreludeHack(text, node))
      if (isFault) addFault(node, preludeFault(text, node, problem))
      else if (standard) standard.checkPrelude(node, result, isNewer)
    }
  })

  walk(tree.nodes, (node, ancestors) => {
    if (standard) standard.checkPlace(node, ancestors)
    if (node.type === 'declaration') {
      const fault = declarationFault(text, node, ancestors.at(-1))
      if (fault) addFault(node, fault)
    } else if (node.type === 'unparsed') {
      // The content of an unknown at-rule follows a grammar of its own.
      if (standard || ancestors.every(holdsRules)) addFault(node, unparsedFault(text, node))
    } else if (isRule(node) && ancestors.every(holdsRules)) {
      // A statement that the text's end cuts off inside a string or bracket would swallow the next head.
      if (node.open < 0 && node.end === text.length && tree.unclosedAt >= node.start) return
      const foreign = node.type === 'at-rule' && foreignAtRuleFault(text, node)
      if (foreign) findings.push(foreign)
      queue.add(node, ancestors)
    }
  })
  queue.finish()
  return { findings, anonymousLayers, rejectedRules }
}
