import type { Locator } from '@css-splitter/core/diagnostics'
import {
  contentEnd,
  type ContentModel,
  contentModelOf,
  isRule,
  preludeEnd,
  type Node as Span,
  STYLE_RULE_CONTENT,
  type Tree,
  withoutVendor,
} from '@css-splitter/core/syntax'
import { significantEnd } from './edges.ts'
import { divideGap } from './gaps.ts'

// This folder is the text layer: a tree of pieces that holds every character of a sheet, and knows nothing of
// the classes in `nodes/`. Those are views of pieces, and edit them.

/** A scanned text that pieces are cut from: a parsed sheet, or CSS given to an edit. */
interface Origin {
  tree: Tree
  fileName: string
  /** Absent for text given to an edit, which has no place in any file. */
  locator?: Locator
}

/** A block's content. Siblings are linked, so that an edit takes the same time in a list of any length. */
export interface Body {
  first: Piece | undefined
  last: Piece | undefined
  /** What follows the last child. */
  tail: string
  length: number
  /** Counts the times that a child came or went. */
  version: number
  /** A child whose index is known, until a child comes or goes. */
  bookmark?: { child: Piece; index: number }
  /** For each `ChildIndex`, the children that came or got a new head since it last looked. */
  changeLogs?: Set<Piece>[]
}

export const ORDER_STEP = 2 ** 20

/**
 * The text of one node, or of a whole sheet, as it stands after edits. It is printed as
 * `standing space above head { body } beside`; see `Gap` for the parts around the node itself.
 */
export class Piece {
  readonly origin: Origin
  /** Absent for the sheet. */
  readonly span: Span | undefined
  /** The node through which users see it, once one was asked for. Nothing in this folder looks at it. */
  node: object | undefined
  parent: Piece | undefined
  previous: Piece | undefined
  next: Piece | undefined
  /** Rises along a list, with room in between, so that two siblings can be compared without a walk. */
  order = 0
  standing = ''
  space = ''
  above = ''
  beside = ''
  /** Whether it has a `;` or `}` of its own. */
  closed: boolean
  /** Whether it was read as a step of `@keyframes`. */
  isKeyframe = false
  /** Whether its text may differ from that of its span. */
  edited = false
  /** Where it ends in its origin. Unlike a span, it leaves out the white space after a missing `;`. */
  readonly end: number
  #head: string | (() => string) | undefined
  #body: Body | undefined
  #hadDeclarations: boolean | undefined

  constructor(origin: Origin, span?: Span) {
    const { text } = origin.tree
    this.origin = origin
    this.span = span
    this.closed = span?.closed ?? false
    this.end = span?.end ?? text.length
    if (span && !span.closed && !this.hasBlock) {
      const end = span.start + significantEnd(text.slice(span.start, span.end))
      // Older browsers need the space in `--x: `.
      if (text[end - 1] !== ':') this.end = end
    }
  }

  get hasBlock(): boolean {
    return !this.span || (isRule(this.span) && this.span.open >= 0)
  }

  get holdsKeyframes(): boolean {
    return this.span?.type === 'at-rule' && withoutVendor(this.span.name) === 'keyframes'
  }

  get root(): Piece {
    return this.parent?.root ?? this
  }

  get contentModel(): ContentModel {
    const { span } = this
    if (!span) return { kind: 'sheet', inStyleRule: false }
    if (span.type !== 'at-rule') return STYLE_RULE_CONTENT
    // A removed group rule may have come out of a style rule.
    const inStyleRule =
      this.parent?.contentModel.inStyleRule ??
      (this.#hadDeclarations ??= span.children.some(isDeclarationSpan))
    return contentModelOf(span.name, inStyleRule)
  }

  /** The text before the `{` or `;`. */
  get head(): string {
    if (typeof this.#head === 'function') this.#head = this.#head()
    if (this.#head !== undefined) return this.#head
    const { span } = this
    if (!span) return ''
    const end = isRule(span) ? preludeEnd(span) : contentEnd(span)
    return (this.#head = this.origin.tree.text.slice(span.start, Math.min(end, this.end)))
  }

  /** Takes a function, so that many edits to one long head build it once. */
  setHead(head: () => string): void {
    this.#head = head
    this.logChange()
    this.touch()
  }

  /** Has the indexes of its list look at it again. */
  logChange(): void {
    this.parent?.body.changeLogs?.forEach((log) => log.add(this))
  }

  touch(): void {
    this.edited = true
    this.parent?.touch()
  }

  get body(): Body {
    return (this.#body ??= this.#readBody())
  }

  /** The children, as a copy that is safe to walk while they change. */
  children(): Piece[] {
    const children: Piece[] = []
    for (let child = this.body.first; child; child = child.next) children.push(child)
    return children
  }

  /** Every piece inside this one, in source order. */
  descendants(found: Piece[] = []): Piece[] {
    for (let child = this.body.first; child; child = child.next) {
      found.push(child)
      if (child.hasBlock) child.descendants(found)
    }
    return found
  }

  #readBody(): Body {
    const { span, origin, holdsKeyframes } = this
    const { text, nodes } = origin.tree
    const body: Body = { first: undefined, last: undefined, tail: '', length: 0, version: 0 }
    if (span && !(isRule(span) && span.open >= 0)) return body
    let at = span ? span.open + 1 : 0
    for (const childSpan of span?.children ?? nodes) {
      const child = new Piece(origin, childSpan)
      const gap = divideGap(text.slice(at, childSpan.start), body.last !== undefined, false)
      child.parent = this
      child.isKeyframe = holdsKeyframes
      child.order = body.length++ * ORDER_STEP
      child.previous = body.last
      child.standing = gap.standing
      child.space = gap.space
      child.above = gap.above
      if (body.last) {
        body.last.beside = gap.beside
        body.last.next = child
      } else body.first = child
      body.last = child
      at = child.end
    }
    const rest = text.slice(at, span ? contentEnd(span) : text.length)
    if (body.last) body.last.beside = divideGap(rest, true, true).beside
    body.tail = rest.slice(body.last?.beside.length)
    return body
  }
}

export function isDeclarationSpan(span: Span | undefined): boolean {
  return span?.type === 'declaration'
}
