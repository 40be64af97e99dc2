import { triviaEnd } from './characters.ts'

// Nodes hold offsets into the text, and no text but an at-rule's name. Between two nodes lie only white space,
// comments, spare semicolons among declarations, and `<!--` or `-->` at the top level.

interface Span {
  start: number
  /** After the node's `}` or `;`. Without one, the node runs to its parent's `}` or the text's end. */
  end: number
  /** Whether the node ends with its own `}` or `;`. */
  closed: boolean
}

/** A prelude and a block: a style rule, or a step of `@keyframes`. */
export interface StyleNode extends Span {
  type: 'style'
  /** The offset of the `{`. */
  open: number
  /** How many selectors the prelude's commas divide it into. */
  selectors: number
  children: readonly Node[]
}

export interface AtRuleNode extends Span {
  type: 'at-rule'
  /** In lower case, without `@` or escapes. */
  name: string
  /** The offset after the name. */
  nameEnd: number
  /** The offset of the `{`; -1 for a statement. */
  open: number
  children: readonly Node[]
}

export interface DeclarationNode extends Span {
  type: 'declaration'
  colon: number
  /** The offset of the value's last `!` outside brackets; -1 if it has none. */
  bang: number
  /** The offset of a second colon or a closing bracket that closes nothing; -1 if there is none. */
  stray: number
}

/** Text that is neither a rule nor a declaration. Browsers drop it. */
interface UnparsedNode extends Span {
  type: 'unparsed'
}

export type RuleNode = StyleNode | AtRuleNode
export type Node = RuleNode | DeclarationNode | UnparsedNode

export interface Tree {
  text: string
  nodes: Node[]
  /** What would close all that the text's end left open. Empty for a whole sheet. */
  closers: string
  /** Where the innermost thing left open starts; -1 if there is none. */
  unclosedAt: number
  /** The offsets of strings that a line end cuts short, and of the `(` of void URLs. */
  badText: number[]
}

const GROUPS = new Set(['media', 'supports', 'container', 'scope', 'starting-style', 'document', 'layer'])

export function withoutVendor(name: string): string {
  return name.startsWith('-') ? name.replace(/^-[a-z]+-/, '') : name
}

export function isRule(node: Node): node is RuleNode {
  return node.type === 'style' || node.type === 'at-rule'
}

export function isAtRule(node: Node | undefined, name: string): node is AtRuleNode {
  return node?.type === 'at-rule' && node.name === name
}

/** The `@charset` that opens a sheet. */
export function openingCharset({ nodes: [first] }: Tree): AtRuleNode | undefined {
  return isAtRule(first, 'charset') && first.start === 0 && first.open < 0 ? first : undefined
}

export function isGroupName(name: string): boolean {
  return GROUPS.has(withoutVendor(name))
}

/** A block at-rule that holds style rules: https://drafts.csswg.org/css-conditional-3/#contents-of */
export function isGroup(node: Node): boolean {
  return node.type === 'at-rule' && node.open >= 0 && isGroupName(node.name)
}

/** Whether the rules in this rule's block are real ones, unlike the steps of `@keyframes`. */
export function holdsRules(node: Node): boolean {
  return node.type === 'style' || isGroup(node)
}

/** Where a node's content ends: before its `;` or `}`, if it has one. */
export function contentEnd(node: Node): number {
  return node.closed ? node.end - 1 : node.end
}

/** Where a rule's selectors, or its name and parameters, end. */
export function preludeEnd(node: RuleNode): number {
  return node.open >= 0 ? node.open : contentEnd(node)
}

/** A rule's prelude, or all of another node: what names it in a message. */
export function labelOf(text: string, node: Node): string {
  return text.slice(node.start, isRule(node) ? preludeEnd(node) : node.end)
}

export function isImportant(text: string, node: DeclarationNode): boolean {
  if (node.bang < 0) return false
  const word = triviaEnd(text, node.bang + 1)
  const isLast = triviaEnd(text, word + 9) >= contentEnd(node)
  return isLast && text.slice(word, word + 9).toLowerCase() === 'important'
}

/** Calls `visit` on each node in source order. It enters a node's block unless `visit` returns false. */
export function walk(
  nodes: readonly Node[],
  visit: (node: Node, ancestors: readonly RuleNode[]) => boolean | void,
  ancestors: RuleNode[] = [],
): void {
  // `for…of` is slower until Node has optimised it, which is for most of a run.
  nodes.forEach((node) => {
    if (visit(node, ancestors) === false || !isRule(node)) return
    ancestors.push(node)
    walk(node.children, visit, ancestors)
    ancestors.pop()
  })
}
