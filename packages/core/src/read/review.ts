import type { Finding } from '../diagnostics/diagnostic.ts'
import type { Settings } from '../options/types.ts'
import { StandardCheck } from './standard/check.ts'
import { declarationFault, isPreludeHack, preludeFault, textFaults, unparsedFault } from './faults.ts'
import { Interview } from './parse/queue.ts'
import { hasPlainPrelude } from './plain.ts'
import { misplacedFault, readPrologue } from './prologue.ts'
import { holdsRules, isRule, type RuleNode, type Tree, walk, withoutVendor } from './scan/tree.ts'
import type { ParseResult } from './parse/visitor.ts'

/** When a rule's block may be cut, if not freely. */
export type Restraint = 'last-resort' | 'never'

/** lightningcss knows just one form of `@document`, so its verdict on one says nothing. */
function isDocument(node: RuleNode): boolean {
  return node.type === 'at-rule' && withoutVendor(node.name) === 'document'
}

function restraintOf(node: RuleNode, { rule, problem, unread }: ParseResult): Restraint | undefined {
  // Two halves of an anonymous layer would be two layers: https://drafts.csswg.org/css-cascade-5/#unnamed-layers
  if (rule?.type === 'layer-block') return rule.value.name ? undefined : 'never'
  const isAccepted = node.type === 'style' ? problem?.kind !== 'invalid' : rule || unread || isDocument(node)
  // A rejected prelude may be a hack or new syntax. Repeated, it is dropped or kept just as before.
  return isAccepted ? undefined : 'last-resort'
}

/**
 * Gathers a sheet's faults, and learns from the visitor what may be cut. Every rule of a sheet that is cut
 * goes to the visitor. Of another sheet, the plain preludes are spared, as only faults are sought.
 */
export function review(
  tree: Tree,
  settings: Settings,
  isCut: boolean,
): { findings: Finding[]; restraints: Map<number, Restraint> } {
  const { text } = tree
  const findings = textFaults(tree)
  const restraints = new Map<number, Restraint>()
  const prologue = readPrologue(tree)
  const standard = settings.standard && new StandardCheck(text, prologue, settings, findings)
  for (const { node } of prologue.misplaced) findings.push(misplacedFault(node))

  const interview = new Interview(text, Boolean(standard), (node, verdict) => {
    const { problem } = verdict
    const restraint = holdsRules(node) && restraintOf(node, verdict)
    if (restraint) restraints.set(node.start, restraint)
    if (problem?.kind === 'invalid' && !isDocument(node) && (standard || !isPreludeHack(text, node))) {
      findings.push(preludeFault(node, problem))
    } else if (standard) standard.checkPrelude(node, verdict)
  })

  walk(tree.nodes, (node, ancestors) => {
    if (standard) standard.checkPlace(node, ancestors)
    if (node.type === 'declaration') {
      const fault = declarationFault(text, node)
      if (fault) findings.push(fault)
    } else if (node.type === 'unparsed') {
      // The content of an unknown at-rule follows a grammar of its own.
      if (standard || ancestors.every(holdsRules)) findings.push(unparsedFault(text, node))
    } else if (isRule(node) && ancestors.every(holdsRules)) {
      if (!isCut && !standard && hasPlainPrelude(text, node)) return
      // A statement that the text's end cuts off inside a string or bracket would swallow the next probe.
      if (node.open < 0 && node.end === text.length && tree.unclosedAt >= node.start) return
      interview.add(node, ancestors)
    }
  })
  interview.finish()
  return { findings, restraints }
}
