import {
  AT,
  BANG,
  CLOSE_CURLY,
  closerOf,
  COLON,
  COMMA,
  HYPHEN,
  isCommentStart,
  LESS_THAN,
  nameEnd,
  OPEN_CURLY,
  SEMICOLON,
  spaceEnd,
  startsCustomName,
  startsIdentifier,
  triviaEnd,
  unescapeCss,
} from './characters.ts'
import { Cursor, END } from './cursor.ts'
import { type AtRuleNode, isGroupName, type Node, type RuleNode, type Tree, withoutVendor } from './tree.ts'

// The scanner finds where rules and declarations start and end, and nothing of what they mean. A `Cursor` hands
// it the next delimiter, having passed over strings, comments, escapes and `url()`. From the start of a node
// it reads on to a `{`, which makes the node a rule, or to a `;` or the parent's `}`, which make it a
// declaration or a statement. Then it reads the rule's block in the same way. It never fails on broken text.

/**
 * What a block holds decides where its nodes end. In a list of rules a `;` is just part of the next
 * selector, and at the top level so is a `}`: https://drafts.csswg.org/css-syntax-3/#parser-algorithms
 */
type BlockKind = 'sheet' | 'rules' | 'declarations'

/** How a block's content is read. */
export interface ContentModel {
  kind: BlockKind
  inStyleRule: boolean
}

export const STYLE_RULE_CONTENT: ContentModel = { kind: 'declarations', inStyleRule: true }

/** Their bodies are read as a style rule's is: https://drafts.csswg.org/css-mixins-1/#function-body */
const LIKE_STYLE_RULE = /^(function|mixin|macro)$/

/** What an at-rule's block holds. A group rule inside a style rule takes declarations too. */
export function contentModelOf(name: string, inStyleRule: boolean): ContentModel {
  if (LIKE_STYLE_RULE.test(name)) return STYLE_RULE_CONTENT
  if (name === 'scope') return { kind: 'declarations', inStyleRule: false }
  const holdsOnlyRules = withoutVendor(name) === 'keyframes' || (isGroupName(name) && !inStyleRule)
  return { kind: holdsOnlyRules ? 'rules' : 'declarations', inStyleRule }
}

const NO_NODES: readonly Node[] = []

/** Thrown past a `maxDepth`. */
export class TooDeep extends Error {}

class Scanner {
  readonly #text: string
  readonly #cursor: Cursor
  readonly #maxDepth: number
  // Nodes gather here and leave in arrays of their exact size: a growing one would double the tree's memory.
  readonly #pending: Node[] = []
  #pendingCount = 0
  #depth = 0
  // What `#findStop` passed outside brackets.
  #commas = 0
  #colon = -1
  #bang = -1
  #stray = -1

  constructor(cursor: Cursor, maxDepth: number) {
    this.#maxDepth = maxDepth
    this.#text = cursor.text
    this.#cursor = cursor
  }

  /** Reads nodes up to the block's `}` or the text's end, and stops before it. */
  readNodes({ kind, inStyleRule }: ContentModel): Node[] {
    const text = this.#text
    const cursor = this.#cursor
    const first = this.#pendingCount
    for (;;) {
      const start = (cursor.at = spaceEnd(text, cursor.at))
      if (start >= text.length) break
      const code = text.charCodeAt(start)
      if (code === CLOSE_CURLY && kind !== 'sheet') break
      if (isCommentStart(text, start)) cursor.at = cursor.commentEnd(start)
      else if (code === SEMICOLON && kind === 'declarations') cursor.at++
      else if (code === LESS_THAN && kind === 'sheet' && text.startsWith('<!--', start)) cursor.at += 4
      else if (code === HYPHEN && kind === 'sheet' && text.startsWith('-->', start)) cursor.at += 3
      else {
        const isAtRule = code === AT && startsIdentifier(text, start + 1)
        const node = isAtRule ? this.#readAtRule(kind, inStyleRule) : this.#readRuleOrDeclaration(kind)
        this.#pending[this.#pendingCount++] = node
      }
    }
    const nodes = this.#pending.slice(first, this.#pendingCount)
    this.#pendingCount = first
    return nodes
  }

  #readAtRule(kind: BlockKind, inStyleRule: boolean): AtRuleNode {
    const start = this.#cursor.at
    const afterName = nameEnd(this.#text, start + 1)
    const name = unescapeCss(this.#text.slice(start + 1, afterName)).toLowerCase()
    const stop = this.#findStop(kind, true)
    const end = this.#cursor.at
    const closed = stop === SEMICOLON
    const node: AtRuleNode = {
      type: 'at-rule',
      start,
      end,
      closed,
      name,
      nameEnd: afterName,
      open: -1,
      children: NO_NODES,
    }
    if (stop === OPEN_CURLY) this.#readBlock(node, contentModelOf(name, inStyleRule))
    return node
  }

  #readRuleOrDeclaration(kind: BlockKind): Node {
    const start = this.#cursor.at
    const takesDeclarations = kind === 'declarations'
    const stop = this.#findStop(kind, takesDeclarations, takesDeclarations && this.#isCustomProperty(start))
    const end = this.#cursor.at
    const closed = stop === SEMICOLON
    if (stop === OPEN_CURLY) {
      const node: Node = {
        type: 'style',
        start,
        end,
        closed,
        open: -1,
        selectors: this.#commas + 1,
        children: NO_NODES,
      }
      this.#readBlock(node, STYLE_RULE_CONTENT)
      return node
    }
    if (!takesDeclarations || this.#colon < 0) return { type: 'unparsed', start, end, closed }
    return {
      type: 'declaration',
      start,
      end,
      closed,
      colon: this.#colon,
      bang: this.#bang,
      stray: this.#stray,
    }
  }

  #isCustomProperty(start: number): boolean {
    const text = this.#text
    return startsCustomName(text, start) && text.charCodeAt(triviaEnd(text, nameEnd(text, start))) === COLON
  }

  #readBlock(node: RuleNode, content: ContentModel): void {
    const cursor = this.#cursor
    node.open = cursor.at - 1
    this.#descend()
    node.children = this.readNodes(content)
    this.#depth--
    node.closed = cursor.at < this.#text.length
    if (node.closed) cursor.at++
    else cursor.leaveOpen(node.open, '}')
    node.end = cursor.at
  }

  /** Moves past the `{` or `;` that ends a prelude or a declaration, or up to the parent's `}`. */
  #findStop(kind: BlockKind, semicolonStops: boolean, bracesAreValue = false): number {
    const cursor = this.#cursor
    this.#commas = 0
    this.#colon = this.#bang = this.#stray = -1
    for (;;) {
      const code = cursor.next()
      const opensBlock = code === OPEN_CURLY && !bracesAreValue
      const endsStatement = code === SEMICOLON && semicolonStops
      if (code === END || opensBlock || endsStatement) return code
      if (code === CLOSE_CURLY && kind !== 'sheet') {
        cursor.at--
        return code
      }
      if (code === COMMA) this.#commas++
      else if (code === COLON && this.#colon < 0) this.#colon = cursor.at - 1
      else if (code === BANG) this.#bang = this.#colon < 0 ? -1 : cursor.at - 1
      else if (closerOf(code)) this.#skipBrackets(closerOf(code))
      else if (this.#stray < 0) this.#stray = cursor.at - 1
    }
  }

  #skipBrackets(closer: number): void {
    const cursor = this.#cursor
    const open = cursor.at - 1
    this.#descend()
    let code = cursor.next()
    for (; code !== closer && code !== END; code = cursor.next()) {
      if (closerOf(code)) this.#skipBrackets(closerOf(code))
    }
    if (code === END) cursor.leaveOpen(open, String.fromCharCode(closer))
    this.#depth--
  }

  #descend(): void {
    if (++this.#depth > this.#maxDepth) throw new TooDeep()
  }
}

/**
 * Finds where each rule and declaration starts and ends. The text must have passed `guard`, or `maxDepth` be given.
 * For a kind other than `'sheet'`, the text is a block's content, and reading stops at a `}` that closes it.
 */
export function scan(text: string, kind: BlockKind = 'sheet', maxDepth = Infinity): Tree {
  const badText: number[] = []
  const cursor = new Cursor(text, badText)
  const nodes = new Scanner(cursor, maxDepth).readNodes({ kind, inStyleRule: kind === 'declarations' })
  return { text, nodes, closers: cursor.closers, unclosedAt: cursor.unclosedAt, badText }
}
