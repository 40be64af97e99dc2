import { memoize } from '@css-splitter/core/collections'
import { type DeclarationNode, isRule, isSpace, spaceStart, type Tree, walk } from '@css-splitter/core/syntax'
import { isDeclarationSpan, type Piece } from './piece.ts'

/** How a sheet is written, for edits that have no neighbour to copy. */
interface Formatting {
  newline: string
  /** One level of indentation; undefined if blocks are kept on one line. */
  indent: string | undefined
  afterColon: string
  betweenRules: string
}

/** The white space from the last line end on, or all of it if it holds none. */
export function lastLine(space: string): string {
  return /(?:\r\n|[\n\r\f])[ \t]*$/.exec(space)?.[0] ?? space
}

export function breaksLine(space: string): boolean {
  return /[\n\r\f]/.test(space)
}

export function indentOf(space: string): string {
  return breaksLine(space) ? lastLine(space).replace(/[\n\r\f]/g, '') : ''
}

const readFormatting = memoize(({ text, nodes }: Tree): Formatting => {
  const newline = /\r\n?|\n/.exec(text)?.[0] ?? '\n'
  const spaceBefore = (offset: number): string => text.slice(spaceStart(text, offset), offset)
  let model: { declaration: DeclarationNode; parentStart: number } | undefined
  walk(nodes, (node, ancestors) => {
    if (node.type === 'declaration')
      model ??= { declaration: node, parentStart: ancestors.at(-1)?.start ?? 0 }
    return !model && isRule(node)
  })
  if (!model) {
    const isDense = nodes.length > 0 && !/\s/.test(text)
    const [afterColon, betweenRules] = isDense ? ['', ''] : [' ', newline]
    return { newline, indent: undefined, afterColon, betweenRules }
  }
  const { declaration, parentStart } = model
  const space = spaceBefore(declaration.start)
  const afterColon = isSpace(text.charCodeAt(declaration.colon + 1)) ? ' ' : ''
  return {
    newline,
    indent: breaksLine(space) ? indentOf(space).slice(indentOf(spaceBefore(parentStart)).length) : undefined,
    afterColon,
    betweenRules: space || afterColon || breaksLine(text.slice(-1)) ? newline : '',
  }
})

export function formattingOf(piece: Piece): Formatting {
  return readFormatting(piece.root.origin.tree)
}

/** The white space to put between two children of a list, copied from the nearest ones. */
export function spaceBetween(parent: Piece, before: Piece | undefined): string {
  const near = before ?? parent.body.last
  const formatting = formattingOf(parent)
  if (!near) {
    if (!parent.span) return formatting.betweenRules
    const indent = formatting.indent ?? (breaksLine(parent.body.tail) ? '  ' : undefined)
    return indent === undefined ? '' : formatting.newline + indentOf(parent.space) + indent
  }
  const model = near.previous ? near : (near.next ?? near)
  if (!model.previous && !breaksLine(model.space)) {
    if (!parent.span) return formatting.betweenRules
    return model.space || (isDeclarationSpan(model.span) ? spaceAfterColon(parent, model) : '')
  }
  return isDeclarationSpan(model.span) || model.standing ? lastLine(model.space) : model.space
}

/** The white space after the colon of a new declaration. */
export function spaceAfterColon(parent: Piece, before: Piece | undefined): string {
  const near = before ?? parent.body.last
  if (!near || !isDeclarationSpan(near.span)) return formattingOf(parent).afterColon
  return /^[^:]*:\s/.test(near.head) ? ' ' : ''
}
