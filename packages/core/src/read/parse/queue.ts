import { getOrInsert } from '../../collections.ts'
import type { RuleNode, StyleNode } from '../scan/tree.ts'
import { makesRelative, parsePreludes, type ParseResult, type RuleHead, ruleHeadOf } from './visitor.ts'

type OnResult = (nodes: RuleNode[], head: RuleHead, result: ParseResult) => void

const RULES_PER_ROUND = 4096
const RULES_PER_LIST = 64

/**
 * Has a whole sheet's preludes parsed, a few thousand at a time. A rule costs lightningcss more than its
 * selectors do, so style rules go in joined lists, and alone only where a list draws a problem.
 */
export class PreludeQueue {
  readonly #text: string
  readonly #withSelectors: boolean
  readonly #onResult: OnResult
  #joinable: StyleNode[] = []
  /** The rules that are parsed alone, by their heads, as a sheet repeats its at-rules. */
  readonly #alone = new Map<string, { head: RuleHead; nodes: RuleNode[] }>()

  /** Without `withSelectors`, `onResult` may not hear of a style rule that is accepted. */
  constructor(text: string, withSelectors: boolean, onResult: OnResult) {
    this.#text = text
    this.#withSelectors = withSelectors
    this.#onResult = onResult
  }

  add(node: RuleNode, ancestors: readonly RuleNode[]): void {
    const mayJoin = node.type === 'style' && !this.#withSelectors && !ancestors.some(makesRelative)
    if (mayJoin) this.#joinable.push(node)
    else this.#addAlone(node, ancestors)
    if (this.#joinable.length + this.#alone.size >= RULES_PER_ROUND) this.finish()
  }

  finish(): void {
    const lists: StyleNode[][] = []
    for (let from = 0; from < this.#joinable.length; from += RULES_PER_LIST) {
      lists.push(this.#joinable.slice(from, from + RULES_PER_LIST))
    }
    this.#joinable = []
    const joined = lists.map((list) => list.map(({ start, open }) => this.#text.slice(start, open)).join(','))
    parsePreludes(joined.map((prelude) => ({ prelude }))).forEach(({ problem, unread }, index) => {
      if (problem || unread) for (const node of lists[index]!) this.#addAlone(node, [])
    })

    const alone = [...this.#alone.values()]
    this.#alone.clear()
    const heads = alone.map(({ head }) => head)
    parsePreludes(heads, this.#withSelectors).forEach((result, index) => {
      this.#onResult(alone[index]!.nodes, heads[index]!, result)
    })
  }

  #addAlone(node: RuleNode, ancestors: readonly RuleNode[]): void {
    const head = ruleHeadOf(this.#text, node, ancestors)
    const key = [head.nested, head.atRule?.hasBlock, head.prelude].join()
    getOrInsert(this.#alone, key, () => ({ head, nodes: [] })).nodes.push(node)
  }
}
