import { isOpeningSignal } from '../../read/decode.ts'
import { spaceEnd, unescapeCss } from '../../read/scan/characters.ts'
import { scan } from '../../read/scan/scanner.ts'
import { type Token, tokenize } from '../../read/scan/tokens.ts'
import {
  type AtRuleNode,
  contentEnd,
  type DeclarationNode,
  isRule,
  type Node,
  preludeEnd,
  type RuleNode,
} from '../../read/scan/tree.ts'
import { type Draft, draftOf, Rewriter } from './draft.ts'
import { squeeze, type TextKind } from './squeeze.ts'

/** Browsers keep a value with one of these as text, and IE runs `expression()` as a script. */
const KEEPS_TEXT = /^(var|env|attr|if|expression|--.*)\($|^progid$/is

// Most text is words with single spaces between them. Only its edges change, so it needs no tokens.
const WORDS = String.raw`(?:[\w.#%-]+ ){0,16}[\w.#%-]+`
const PLAIN_DECLARATION = new RegExp(String.raw`[\w-]+: ?${WORDS};`, 'y')
const PLAIN_SELECTOR = new RegExp(String.raw`(?=[.#])${WORDS}(?= ?\{)`, 'y')

function matchEnd(pattern: RegExp, text: string, start: number): number | undefined {
  pattern.lastIndex = start
  return pattern.test(text) ? pattern.lastIndex : undefined
}

/** A line end is all that stops these tokens, so nothing near them is touched. */
function isFragile({ type, text }: Token): boolean {
  return type === 'bad-string' || type === 'bad-url' || text === '\\'
}

/** `@charset` has one exact form, and `style(--a: b  c)` is compared with a custom property's text. */
function isWordForWord(text: string, node: AtRuleNode): boolean {
  return node.name === 'charset' || /--/.test(unescapeCss(text.slice(node.nameEnd, preludeEnd(node))))
}

class Compressor {
  readonly #text: string
  readonly #rewriter: Rewriter
  readonly #lineBreak: number
  #column = 0
  // A comment that ends with a backslash hides rules from IE 5 for Mac, up to the end of the next comment.
  #isHiding = false

  constructor(draft: Draft, lineBreak: number) {
    this.#text = draft.tree.text
    this.#rewriter = new Rewriter(draft)
    this.#lineBreak = lineBreak
  }

  run(nodes: readonly Node[]): Draft {
    const start = nodes[0]?.start ?? 0
    if (start > 0 && isOpeningSignal(this.#text, start)) this.#insert('\n')
    this.#list(nodes, 0, this.#text.length, false)
    return this.#rewriter.finish()
  }

  #list(nodes: readonly Node[], start: number, end: number, inStyleRule: boolean): void {
    let gapStart = start
    for (const node of nodes) {
      this.#gap(gapStart, node.start)
      if (isRule(node)) this.#rule(node, inStyleRule)
      else if (node.type === 'declaration') this.#declaration(node)
      else this.#copy(node.start, node.end)
      gapStart = node.end
    }
    this.#gap(gapStart, end)
  }

  #gap(start: number, end: number): void {
    if (spaceEnd(this.#text, start) >= end) return
    for (const token of tokenize(this.#text, start, end)) {
      if (token.type === 'space') continue
      if (token.type === 'comment') {
        const wasHiding = this.#isHiding
        this.#isHiding = token.text.endsWith('\\*/')
        if (!wasHiding && !this.#isHiding && !token.text.startsWith('/*!')) continue
      }
      this.#copy(token.start, token.end)
    }
  }

  #rule(node: RuleNode, inStyleRule: boolean): void {
    const end = preludeEnd(node)
    const plainEnd = matchEnd(PLAIN_SELECTOR, this.#text, node.start)
    if (plainEnd) this.#copy(node.start, plainEnd)
    else if (node.type === 'at-rule' && isWordForWord(this.#text, node)) this.#copy(node.start, end)
    else {
      const kind = node.type === 'style' ? 'selector' : 'prelude'
      this.#squeezed([...tokenize(this.#text, node.start, end)], kind)
    }
    if (node.open < 0) return this.#copy(end, node.end)
    this.#copy(node.open, node.open + 1)
    this.#list(node.children, node.open + 1, contentEnd(node), inStyleRule || node.type === 'style')
    this.#copy(contentEnd(node), node.end)
    const mayBreak = this.#lineBreak >= 0 && node.closed && !inStyleRule
    if (mayBreak && this.#column > this.#lineBreak) this.#insert('\n')
  }

  #declaration(node: DeclarationNode): void {
    if (matchEnd(PLAIN_DECLARATION, this.#text, node.start)) {
      this.#copy(node.start, node.colon + 1)
      return this.#copy(spaceEnd(this.#text, node.colon + 1), node.end)
    }
    const end = contentEnd(node)
    const tokens = [...tokenize(this.#text, node.start, end)]
    const isCustom = /^(--|(initial-value|result)$)/i.test(unescapeCss(tokens[0]!.text))
    if (isCustom || tokens.some(({ type, text }) => type !== 'string' && KEEPS_TEXT.test(text))) {
      // Only the edges of such a value may go, and `--x: ;` needs its space in older browsers.
      const value = tokens.filter((token) => token.start > node.colon && token.type !== 'space')
      if (value.length === 0 || value[0]!.text === '!' || tokens.some(isFragile)) this.#copy(node.start, end)
      else {
        this.#copy(node.start, node.colon + 1)
        this.#copy(value[0]!.start, value.at(-1)!.end)
      }
    } else this.#squeezed(tokens, 'declaration', node.colon)
    this.#copy(end, node.end)
  }

  #squeezed(tokens: readonly Token[], kind: TextKind, colon?: number): void {
    if (tokens.length === 0) return
    let copied = tokens[0]!.start
    for (const { start, end, replacement } of tokens.some(isFragile) ? [] : squeeze(tokens, kind, colon)) {
      if (end - start === replacement.length && this.#text.startsWith(replacement, start)) continue
      this.#copy(copied, start)
      this.#insert(replacement)
      copied = end
    }
    this.#copy(copied, tokens.at(-1)!.end)
  }

  #copy(start: number, end: number): void {
    this.#rewriter.copy(start, end)
    if (this.#lineBreak > 0) this.#advance(this.#text.slice(start, end))
    else this.#column = 1
  }

  #insert(text: string): void {
    this.#rewriter.insert(text)
    this.#advance(text)
  }

  #advance(text: string): void {
    const lineEnd = text.lastIndexOf('\n')
    this.#column = lineEnd < 0 ? this.#column + text.length : text.length - lineEnd - 1
  }
}

/** Removes the white space and comments that mean nothing in any browser, and nothing else. */
export function compress(draft: Draft, lineBreak: number): Draft {
  return new Compressor(draft, lineBreak).run(draft.tree.nodes)
}

/** `compress`, for a text that has passed `guard`. */
export function compressText(css: string): string {
  return compress(draftOf(scan(css)), -1).tree.text
}
