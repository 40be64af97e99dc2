// Which pseudo-elements exist, what they take and what may follow them changes with each browser release. The
// grammar around them does not: https://drafts.csswg.org/selectors-4/#grammar

import { parsePreludes } from '../parse/visitor.ts'
import { nameEnd, startsIdentifier, unescapeCss } from '../scan/characters.ts'
import { callOf, topLevelOf } from '../scan/tokens.ts'

const ONE_COLON_ELEMENTS = /^(before|after|first-line|first-letter)$/
/** Their arguments have a settled grammar, which lightningcss has too. */
const SETTLED = /^(not|has|nth-(last-)?(child|of-type)|host|host-context|slotted|lang|dir)$/

export interface Pseudo {
  /** In lower case, without colons. */
  name: string
  isElement: boolean
  /** What stands in its parentheses, if it has any. */
  inside: string | undefined
}

/** A selector list's top-level pieces, with each pseudo-class and pseudo-element read as one. */
function piecesOf(selectors: string): (string | (Pseudo & { text: string }))[] {
  const components = topLevelOf(selectors)
  const pieces: ReturnType<typeof piecesOf> = []
  for (let index = 0; index < components.length; index++) {
    const colons = components[index] === ':' ? (components[index + 1] === ':' ? 2 : 1) : 0
    const written = components[index + colons] ?? ''
    if (colons === 0 || !startsIdentifier(written, 0)) {
      pieces.push(components[index]!)
      continue
    }
    const name = unescapeCss(written.slice(0, nameEnd(written, 0))).toLowerCase()
    const isElement = colons === 2 || ONE_COLON_ELEMENTS.test(name)
    pieces.push({ name, isElement, inside: callOf(written)?.inside, text: ':'.repeat(colons) + written })
    index += colons
  }
  return pieces
}

/** Every pseudo-class and pseudo-element in a selector list, at any depth. */
export function pseudosIn(selectors: string): Pseudo[] {
  return piecesOf(selectors).flatMap((piece) =>
    typeof piece === 'string' ? [] : [piece, ...pseudosIn(piece.inside ?? '')],
  )
}

function hasBrokenArguments({ inside }: Pseudo): boolean {
  return (
    inside !== undefined && (inside.trim() === '' || topLevelOf(inside).some((piece) => /^[;{}]/.test(piece)))
  )
}

/** The selectors with a plain stand-in for all that a newer specification may have added. */
function withStandIns(selectors: string): string {
  let standIns = ''
  let followsElement = false
  for (const piece of piecesOf(selectors)) {
    if (typeof piece === 'string') {
      standIns += piece
      followsElement &&= piece.startsWith('/*')
      continue
    }
    const { name, isElement, inside, text } = piece
    if (hasBrokenArguments(piece)) standIns += text
    else if (followsElement) continue
    else if (inside && SETTLED.test(name))
      standIns += `${text.slice(0, text.indexOf('('))}(${withStandIns(inside)})`
    else standIns += isElement ? '::before' : ':hover'
    followsElement ||= isElement
  }
  // The column combinator.
  return standIns.replaceAll('||', '>')
}

/** Whether a selector list is well formed, whatever its pseudo-classes and pseudo-elements are. */
export function isSelectorList(selectors: string, nested = false): boolean {
  const { problem, unread } = parsePreludes([{ prelude: withStandIns(selectors), nested }])[0]!
  return problem?.kind !== 'invalid' && !unread
}
