import { Buffer } from 'node:buffer'
import { isSpace } from '../../read/scan/characters.ts'
import { contentEnd, type RuleNode } from '../../read/scan/tree.ts'
import { ownSelectors } from '../measure/size.ts'

/** A rule that a cut falls in. One part closes it, with the rules around it, and the next opens them again. */
export class Wrapper {
  readonly text: string
  readonly node: RuleNode
  readonly parent: Wrapper | undefined
  /** The selectors of this rule and those around it. */
  readonly selectors: number
  #opening: string | undefined
  #openingBytes: number | undefined
  #closing: string | undefined

  constructor(text: string, node: RuleNode, parent: Wrapper | undefined) {
    this.text = text
    this.node = node
    this.parent = parent
    this.selectors = (parent?.selectors ?? 0) + ownSelectors(node)
  }

  /** The rules, outermost first. */
  get chain(): RuleNode[] {
    return [...(this.parent?.chain ?? []), this.node]
  }

  /** What opens this rule alone: its indentation, its prelude and its `{`. */
  get #ownOpening(): string {
    const { start, open } = this.node
    return (this.parent ? lineBreakBefore(this.text, start) : '') + this.text.slice(start, open + 1)
  }

  get opening(): string {
    return (this.#opening ??= (this.parent?.opening ?? '') + this.#ownOpening)
  }

  get openingBytes(): number {
    return (this.#openingBytes ??= (this.parent?.openingBytes ?? 0) + Buffer.byteLength(this.#ownOpening))
  }

  /** All ASCII, so its length is its size. */
  get closing(): string {
    const brace = contentEnd(this.node)
    return (this.#closing ??= `${lineBreakBefore(this.text, brace)}}${this.parent?.closing ?? ''}`)
  }
}

// Every part would repeat a longer one.
export const LONGEST_INDENT = 64

/** The line end and indentation just before an offset, so that added text follows the source's layout. */
export function lineBreakBefore(text: string, offset: number): string {
  let start = offset
  while (offset - start < LONGEST_INDENT && isSpace(text.charCodeAt(start - 1))) start--
  const space = text.slice(start, offset)
  const lineEnd = Math.max(space.lastIndexOf('\n'), space.lastIndexOf('\r'))
  if (lineEnd < 0) return ''
  return space.slice(space.startsWith('\r\n', lineEnd - 1) && lineEnd > 0 ? lineEnd - 1 : lineEnd)
}
