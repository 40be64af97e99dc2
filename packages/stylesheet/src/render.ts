import {
  compressText,
  contentEnd,
  divideList,
  isImportant,
  isRule,
  type Node,
  preludeEnd,
  scan,
  spaceStart,
  tokenize,
} from '@css-splitter/core/syntax'
import { closersOf, edges } from './text/edges.ts'
import { breaksLine } from './text/layout.ts'

const INDENT = '  '

/** A text without the white space around it, unless a broken token needs it. Comments stay. */
function trimmed(text: string): string {
  const [lead, content, trail] = edges(text)
  if (!content) return lead.trim()
  // A lone carriage return would join the line feed that comes next.
  return lead.trimStart() + content.replace(/\r$/, '\r\n') + trail.slice(0, spaceStart(trail))
}

function selectorText(text: string): string {
  // IE 6 ignores these two pseudo-elements unless a space follows them.
  return trimmed(text) + (/:first-l(?:ine|etter)\s+$/i.test(text) ? ' ' : '')
}

class PrettyPrinter {
  readonly #text: string
  #output = ''

  constructor(text: string) {
    this.#text = text
  }

  run(nodes: readonly Node[]): string {
    this.#list(nodes, 0, this.#text.length, '')
    // A `@charset` or a byte-order mark that did not open the text must not come to open it.
    const isSignal = nodes[0]?.start !== 0 && /^\n(?:@charset|\uFEFF)/i.test(this.#output)
    return this.#output && `${this.#output.slice(isSignal ? 0 : 1)}\n`
  }

  #list(nodes: readonly Node[], start: number, end: number, indent: string): void {
    let previous: Node | undefined
    for (const node of nodes) {
      const isApart = previous && [previous, node].some((one) => isRule(one) && one.open >= 0)
      const comments = this.#gap(previous?.end ?? start, node.start, previous !== undefined)
      this.#output += `${isApart ? '\n' : ''}${comments.map((text) => `\n${indent}${text}`).join('')}\n${indent}`
      this.#node(node, indent)
      previous = node
    }
    const comments = this.#gap(previous?.end ?? start, end, previous !== undefined)
    this.#output += comments.map((text) => `\n${indent}${text}`).join('')
  }

  /** Writes the comments that end the line of the node before, and gives the others. */
  #gap(start: number, end: number, followsNode: boolean): string[] {
    const tokens = [...tokenize(this.#text, start, end)]
    const lineEnd = followsNode
      ? tokens.findIndex(({ type, text }) => type === 'space' && breaksLine(text))
      : 0
    const others: string[] = []
    tokens.forEach(({ type, text }, index) => {
      if (type !== 'comment') return
      if (index < lineEnd) this.#output += ` ${text}`
      else others.push(text)
    })
    return others
  }

  #node(node: Node, indent: string): void {
    const text = this.#text
    if (node.type === 'unparsed') this.#output += trimmed(text.slice(node.start, node.end))
    else if (node.type === 'declaration') {
      const end = contentEnd(node)
      const bang = isImportant(text, node) ? node.bang : end
      const parts = [
        `${trimmed(text.slice(node.start, node.colon))}:`,
        trimmed(text.slice(node.colon + 1, bang)),
      ]
      this.#output += `${parts.join(' ')}${bang < end ? ` ${trimmed(text.slice(bang, end))}` : ''};`
    } else if (node.open < 0) {
      const head = text.slice(node.start, preludeEnd(node))
      this.#output += `${node.type === 'at-rule' && node.name === 'charset' ? head : trimmed(head)};`
    } else {
      const head = text.slice(node.start, node.open)
      const prelude = node.type === 'style' ? divideList(head).map(selectorText).join(`,\n${indent}`) : head
      this.#output += `${trimmed(prelude)} {`
      const { length } = this.#output
      this.#list(node.children, node.open + 1, contentEnd(node), indent + INDENT)
      this.#output += this.#output.length > length ? `\n${indent}}` : '}'
    }
  }
}

export type RenderStyle = 'compact' | 'pretty'

/** Lays a whole sheet out anew. The text must have passed `guard`. */
export function render(text: string, style: RenderStyle): string {
  if (style === 'compact') return compressText(text)
  const whole = text + closersOf(text)
  return new PrettyPrinter(whole).run(scan(whole).nodes)
}
