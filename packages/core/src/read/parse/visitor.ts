import { Buffer } from 'node:buffer'
import type { Rule, Selector, Visitor } from 'lightningcss'
import { groupBy } from '../../collections.ts'
import { Lines } from '../../diagnostics/lines.ts'
import { excerpt } from '../../diagnostics/wording.ts'
import { library } from '../../lazy.ts'
import { floorIndex } from '../../search.ts'
import { type Token, tokenize } from '../scan/tokens.ts'
import { preludeEnd, type RuleNode } from '../scan/tree.ts'
import { isAffordable } from './cost.ts'
import { kindOf, reasonFor } from './reasons.ts'

// The only module that calls lightningcss. It sees preludes with empty blocks, and what it prints is
// thrown away: it drops hacks and fallbacks, and handing declarations to JavaScript is most of its cost.

/** A rule without the content of its block. */
export interface RuleHead {
  /** A selector list, or an at-rule from its `@`, with balanced brackets. */
  prelude: string
  /** For an at-rule: its name, and whether it has a block. */
  atRule?: { name: string; hasBlock: boolean }
  /** Whether the selectors are relative: inside a style rule or `@scope`. */
  nested?: boolean
}

export interface ParseProblem {
  /** `unknown-name` is a pseudo-class, pseudo-element or at-rule that may be newer than lightningcss. */
  kind: 'invalid' | 'unknown-name'
  reason: string
  /** Where in the prelude. */
  offset: number
}

/** What a standards parser makes of a rule. */
export interface ParseResult {
  /** An at-rule's AST, if it was accepted. */
  rule?: Rule
  /** A style rule's selectors, if they were asked for and accepted. */
  selectors?: Selector[]
  problem?: ParseProblem
  /** Set when the prelude was kept from lightningcss, as it would take too long to parse. */
  unread?: true
}

// Bounds lightningcss's memory, whatever the size of the sheet.
const BATCH_CHARACTERS = 200_000
const NO_RESULT: ParseResult = Object.freeze({})
const UNKNOWN_NAMES = /^(AtRuleInvalid|UnsupportedPseudo)/
/** A visitor of all rules would be handed every token of an unknown at-rule. */
const AT_RULE_TYPES =
  `media supports container scope starting-style moz-document layer-block layer-statement import
  namespace keyframes font-face page property viewport counter-style font-palette-values font-feature-values
  view-transition position-try`.split(/\s+/)

export function ruleHeadOf(text: string, node: RuleNode, ancestors: readonly RuleNode[] = []): RuleHead {
  const prelude = text.slice(node.start, preludeEnd(node))
  if (node.type === 'at-rule') return { prelude, atRule: { name: node.name, hasBlock: node.open >= 0 } }
  return { prelude, nested: ancestors.some(makesRelative) }
}

/** Whether the selectors inside a rule are relative to it. */
export function makesRelative(rule: RuleNode): boolean {
  return rule.type === 'style' || rule.name === 'scope'
}

function ending({ atRule, nested }: RuleHead): string {
  if (!atRule) return nested ? '{}}\n' : '{}\n'
  if (!atRule.hasBlock) return ';\n'
  return atRule.name === 'property' ? '{syntax:"*";inherits:false}\n' : '{}\n'
}

/** The heads are all style rules, or all at-rules. */
function parseBatch(heads: readonly RuleHead[], withSelectors: boolean): ParseResult[] {
  const starts: number[] = []
  let code = ''
  for (const head of heads) {
    // The parent has a line to itself, so that it is told from the head by position.
    if (head.nested) code += 'a{\n'
    starts.push(code.length)
    code += head.prelude + ending(head)
  }
  const lines = new Lines(code)
  const results = heads.map(() => NO_RESULT)
  const record = (
    line: number,
    column: number,
    facts: (offset: number, head: RuleHead) => ParseResult,
  ): void => {
    const offset = lines.startOf(line) + column - 1
    const index = Math.max(0, floorIndex(starts, offset))
    results[index] = { ...facts(offset - starts[index]!, heads[index]!), ...results[index] }
  }
  const onRule = (rule: Rule): void => {
    if (!('value' in rule) || !rule.value || !('loc' in rule.value)) return
    const { line, column } = rule.value.loc
    record(line, column, (offset) => {
      if (offset !== 0) return {}
      return rule.type === 'style' ? { selectors: rule.value.selectors } : { rule }
    })
  }
  const styleTypes = withSelectors ? ['style'] : []
  const types = heads[0]!.atRule ? AT_RULE_TYPES : styleTypes
  const visitor: Visitor<never> = { Rule: Object.fromEntries(types.map((type) => [type, onRule])) }
  const { transform } = library('lightningcss')
  const { warnings } = transform({ filename: '', code: Buffer.from(code), errorRecovery: true, visitor })

  const problems = warnings.map((warning) => ({
    warning,
    isUnknown: UNKNOWN_NAMES.test(kindOf(warning)),
  }))
  // The first problem recorded wins, and an invalid rule outranks an unknown name in it.
  for (const { warning, isUnknown } of problems.sort((a, b) => +a.isUnknown - +b.isUnknown)) {
    record(warning.loc.line - 1, warning.loc.column, (offset, { prelude }) => ({
      problem: {
        kind: isUnknown ? 'unknown-name' : 'invalid',
        reason: reasonFor(warning, prelude, Math.max(0, offset)),
        offset: Math.max(0, Math.min(offset, prelude.length)),
      },
    }))
  }
  return results
}

/** A token that spoils a prelude, but that lightningcss would read differently from browsers here. */
function misreadToken({ prelude, atRule, nested }: RuleHead): Token | undefined {
  if (!(nested && prelude.includes(';')) && !/^(<!--|-->)|[ \t\n\r\f]\\[)\\]/.test(prelude)) return undefined
  for (const token of tokenize(prelude)) {
    // It ends `url(a \)` at the escaped parenthesis, and would meet nesting that `guard` took for text.
    if (token.type === 'bad-url') return token
    // Inside the head's parent, a semicolon would end a declaration.
    if (nested && token.text === ';') return token
    // At the top level, HTML's comment marks would be skipped.
    if (!atRule && token.start === 0 && /^(<!--|-->)/.test(prelude)) return token
  }
  return undefined
}

/** A result that needs no parser, or that the parser would get wrong. */
function resultWithoutParsing(head: RuleHead): ParseResult | undefined {
  const { prelude, atRule } = head
  const token = misreadToken(head)
  if (token)
    return {
      problem: { kind: 'invalid', reason: `unexpected "${excerpt(token.text)}"`, offset: token.start },
    }
  if (atRule?.name === 'charset') return NO_RESULT
  return isAffordable(prelude) ? undefined : { unread: true }
}

function batchesOf(heads: readonly RuleHead[]): Iterable<RuleHead[]> {
  let characters = 0
  const batchOf = ({ prelude, atRule }: RuleHead): string => {
    characters += prelude.length + 3
    // `@import` and `@namespace` are refused after other rules, so each has batches of its own.
    const kind = atRule ? (/^(import|namespace)$/.exec(atRule.name)?.[0] ?? 'at-rule') : 'style'
    return `${kind} ${Math.floor(characters / BATCH_CHARACTERS)}`
  }
  return groupBy(heads, batchOf).values()
}

/**
 * Puts rules to lightningcss's visitor, and gives one result for each. Selector ASTs are handed over
 * only `withSelectors`, as that takes several times as long as parsing them.
 */
export function parsePreludes(heads: readonly RuleHead[], withSelectors = false): ParseResult[] {
  const results = new Map(heads.map((head) => [head, resultWithoutParsing(head)]))
  const unparsed = heads.filter((head) => !results.get(head))
  for (const batch of batchesOf(unparsed)) {
    parseBatch(batch, withSelectors).forEach((result, index) => results.set(batch[index]!, result))
  }
  return heads.map((head) => results.get(head)!)
}

/** Parses one at-rule's prelude that comes from no sheet. */
export function parseAtRule(name: string, parameters: string, { hasBlock = false } = {}): ParseResult {
  return parsePreludes([{ prelude: `@${name} ${parameters}`, atRule: { name, hasBlock } }])[0]!
}
