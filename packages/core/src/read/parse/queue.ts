import type { RuleNode, StyleNode } from '../scan/tree.ts'
import { parsePreludes, makesRelative, type RuleHead, ruleHeadOf, type ParseResult } from './visitor.ts'

const RULES_PER_ROUND = 4096
const RULES_PER_LIST = 64

/**
 * Puts a whole sheet's rules to the visitor, a round at a time. A rule costs lightningcss more than its
 * selectors do, so style rules go in joined lists, and alone only where a list draws a problem.
 */
export class Interview {
  readonly #text: string
  readonly #withSelectors: boolean
  readonly #onVerdict: (node: RuleNode, verdict: ParseResult) => void
  #joinable: StyleNode[] = []
  /** Rules by what is asked about them, as a sheet repeats its at-rules. */
  readonly #questions = new Map<string, { probe: RuleHead; nodes: RuleNode[] }>()

  /** Without `withSelectors`, `onVerdict` may not hear of a style rule that is accepted. */
  constructor(
    text: string,
    withSelectors: boolean,
    onVerdict: (node: RuleNode, verdict: ParseResult) => void,
  ) {
    this.#text = text
    this.#withSelectors = withSelectors
    this.#onVerdict = onVerdict
  }

  add(node: RuleNode, ancestors: readonly RuleNode[]): void {
    const mayJoin = node.type === 'style' && !this.#withSelectors && !ancestors.some(makesRelative)
    if (mayJoin) this.#joinable.push(node)
    else this.#addAlone(node, ancestors)
    if (this.#joinable.length + this.#questions.size >= RULES_PER_ROUND) this.finish()
  }

  finish(): void {
    const lists: StyleNode[][] = []
    for (let from = 0; from < this.#joinable.length; from += RULES_PER_LIST) {
      lists.push(this.#joinable.slice(from, from + RULES_PER_LIST))
    }
    this.#joinable = []
    const joined = lists.map((list) => list.map(({ start, open }) => this.#text.slice(start, open)).join(','))
    const questions = [...this.#questions.values()]
    this.#questions.clear()
    const probes = [...joined.map((prelude) => ({ prelude })), ...questions.map(({ probe }) => probe)]
    parsePreludes(probes, this.#withSelectors).forEach((verdict, index) => {
      const list = lists[index]
      if (!list) for (const node of questions[index - lists.length]!.nodes) this.#onVerdict(node, verdict)
      else if (verdict.problem || verdict.unread) for (const node of list) this.#addAlone(node, [])
    })
    if (this.#questions.size > 0) this.finish()
  }

  #addAlone(node: RuleNode, ancestors: readonly RuleNode[]): void {
    const probe = ruleHeadOf(this.#text, node, ancestors)
    const key = `${probe.nested ?? probe.atRule?.hasBlock} ${probe.prelude}`
    const question = this.#questions.get(key)
    if (question) question.nodes.push(node)
    else this.#questions.set(key, { probe, nodes: [node] })
  }
}
