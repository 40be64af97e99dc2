import { groupBy } from '@css-splitter/core/collections'
import { isGroup, tokenize } from '@css-splitter/core/syntax'
import { type Declaration, declarationText } from '../nodes/declaration.ts'
import type { Parent } from '../nodes/kinds.ts'
import { PIECE } from '../nodes/node.ts'
import { readFragment } from '../text/fragment.ts'
import { place } from '../text/links.ts'
import type { Piece } from '../text/piece.ts'
import { wideKeywordOf } from '../vocabulary/keywords.ts'
import { longhandsOf, mayOverlap, plainName } from './overlap.ts'
import { composeShorthand, expandShorthand, mayBeHack, SHORTHANDS } from './table.ts'

/** Whether a block's declarations are properties. In `@font-face` and the like, they only share the names. */
export function holdsProperties(piece: Piece): boolean {
  const { span, parent } = piece
  const isKnown = span?.type !== 'at-rule' || isGroup(span) || piece.holdsKeyframes || span.name === 'page'
  return piece.hasBlock && isKnown && (!parent || holdsProperties(parent))
}

function declarationsOf(block: Parent): Declaration[] {
  return block.contents.filter((node) => node.type === 'declaration')
}

/** Tests for a declaration that is a hack, or that has a twin: a fallback, a hack or a vendor's version. */
function hackOrFallbackAmong(declarations: Declaration[]): (declaration: Declaration) => boolean {
  const byName = groupBy(declarations, ({ name }) => plainName(name))
  return (declaration) => byName.get(declaration.name)?.length !== 1 || mayBeHack(String(declaration))
}

const NEWER_TOKENS = [
  /^(?!url\(|rgb\().*\($/is,
  /^[\d.+-]+(?!(?:px|em|ex|pt|pc|in|cm|mm)$)[a-z]+$/i,
  /^(?:currentcolor|#\w{4}|#\w{8})$/i,
]
const NEWER_IN_BACKGROUND = [...NEWER_TOKENS, /^(?:,|\/|\w+-box|local|space|round)$/i]

/** Whether a browser that knows only CSS 2.1 may drop a declaration, and so fall back on an earlier one. */
function isNewer({ name, valueText }: Declaration): boolean {
  const keyword = wideKeywordOf(valueText)
  if (keyword) return keyword !== 'inherit'
  const patterns = name === 'background' ? NEWER_IN_BACKGROUND : NEWER_TOKENS
  return [...tokenize(valueText)].some(({ text }) => patterns.some((pattern) => pattern.test(text)))
}

/** Puts new declarations in the place of the first old one. They take over the comments of all the old. */
function exchange(block: Piece, old: Declaration[], values: Iterable<[string, string]>): void {
  const replaced = old.map((declaration) => declaration[PIECE])
  const { important } = old[0]!
  const texts = Array.from(values, ([name, value]) =>
    declarationText(block, { name, value, important }, replaced[0]),
  )
  const pieces = readFragment(block, texts.join(''))
  pieces[0]!.above = replaced.map(({ above }) => above).join('')
  pieces.at(-1)!.beside = replaced.map(({ beside }) => beside).join('')
  place(block, pieces, replaced[0], replaced)
}

/** Returns how many of a block's own shorthands it replaced with longhands. */
export function expandShorthandsIn(block: Parent): number {
  const declarations = declarationsOf(block)
  const isHackOrFallback = hackOrFallbackAmong(declarations)
  let count = 0
  declarations.forEach((declaration, index) => {
    const { name } = declaration
    if (!SHORTHANDS.has(name) || isHackOrFallback(declaration)) return
    const hasFallback =
      isNewer(declaration) && declarations.slice(0, index).some((other) => mayOverlap(name, other.name))
    const longhands = hasFallback ? undefined : expandShorthand(name, declaration.valueText)
    if (!longhands) return
    exchange(block[PIECE], [declaration], longhands)
    count++
  })
  return count
}

/** Whether the members can meet at the first one's place without passing anything that matters. */
function canGather(name: string, members: Declaration[], { contents }: Parent): boolean {
  const between = contents.slice(contents.indexOf(members[0]!), contents.indexOf(members.at(-1)!))
  for (const node of between) {
    if (node.type !== 'declaration' || (!members.includes(node) && mayOverlap(name, node.name))) return false
  }
  return members.every(({ important }) => important === members[0]!.important)
}

/**
 * The longhands that the members set; undefined if one cannot be expanded. One may override another, as in
 * `margin: 0; margin-top: 1px`, only where no browser would use the first as a fallback.
 */
function longhandsSetBy(shorthand: string, members: Declaration[]): Map<string, string> | undefined {
  const mayOverride = /^(?:margin|padding|border)/.test(shorthand) && !members.some(isNewer)
  const values = new Map<string, string>()
  for (const { name, valueText } of members) {
    const own = SHORTHANDS.has(name) ? expandShorthand(name, valueText) : new Map([[name, valueText]])
    if (!own) return undefined
    for (const [longhand, value] of own) {
      if (values.has(longhand) && !mayOverride) return undefined
      values.set(longhand, value)
    }
  }
  return values
}

/** Returns how many shorthands it made from a block's own declarations. */
export function createShorthandsIn(block: Parent): number {
  let declarations = declarationsOf(block)
  // After a comment that ends with a backslash, IE 5 for Mac skips some of the declarations.
  const hasMacHack = block[PIECE].children().some(({ standing }) => standing.includes('\\*/'))
  if (declarations.length < 2 || hasMacHack) return 0
  const isHackOrFallback = hackOrFallbackAmong(declarations)
  let count = 0
  for (const [name, { longhands }] of SHORTHANDS) {
    const members = declarations.filter((one) =>
      longhandsOf(one.name).every((longhand) => longhands.includes(longhand)),
    )
    if (members.length < 2 || members.some(isHackOrFallback) || !canGather(name, members, block)) continue
    const values = longhandsSetBy(name, members)
    const value = values && composeShorthand(name, values)
    if (!value) continue
    exchange(block[PIECE], members, [[name, value]])
    declarations = declarationsOf(block)
    count++
  }
  return count
}
