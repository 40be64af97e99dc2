import type { Namespaces } from '../parse/selectors.ts'
import { outlineOf } from './outline.ts'

// lightningcss accepts selectors that browsers drop, such as `a::before:hover`, and browsers differ from each
// other. So only Selectors Level 3, which IE 9 and every later browser has, is taken as certain:
// https://www.w3.org/TR/selectors-3/. Each other part of a selector is a doubt, which a browser may decide
// either way. These expressions match outlines, in which every name is `x`.

const NAMESPACE = String.raw`(?:[x*]?\|)?`
const TYPE = `${NAMESPACE}[x*]`
const ATTRIBUTE = String.raw`\[ ?${NAMESPACE}x ?(?:[~|^$*]?= ?(?:x|"") ?)?\]`
const STATE = ':(?:link|visited|hover|active|focus|target|enabled|disabled|checked|root|empty)'
const POSITION = ':(?:first|last|only)-(?:child|of-type)'
const AN_PLUS_B = '(?:odd|even|[+-]?1|[+-]?1?n(?: ?[+-] ?1)?)'
const NTH = String.raw`:nth-(?:last-)?(?:child|of-type)\( ?${AN_PLUS_B} ?\)`
const SUBCLASS = String.raw`(?:[.#]x|${ATTRIBUTE}|${STATE}|${POSITION}|${NTH}|:lang\(x\))`
const SIMPLE = `(?:${TYPE}|${SUBCLASS})`
const COMPOUND = `${SIMPLE}${SUBCLASS}*`
const COMPLEX = `${COMPOUND}(?:(?: ?[>+~] ?| )${COMPOUND})*`
const listOf = (member: string): string => ` ?${member}(?: ?, ?${member})* ?`

const CERTAIN_SIMPLE = new RegExp(String.raw`^(?:${SIMPLE}|:not\( ?${SIMPLE} ?\))$`)
const CERTAIN_COMBINATOR = /^ ?[>+~]? ?$/
const CERTAIN_PSEUDO_ELEMENT = /^::?(before|after|first-line|first-letter)$/

/** Newer than level 3, but in every browser since 2023. `:is()` and `:where()` forgive whatever they hold. */
const WIDELY_SUPPORTED = new RegExp(
  [
    String.raw`^:(is|where)\(.*\)$`,
    String.raw`^:not\(${listOf(COMPLEX)}\)$`,
    String.raw`^:has\(${listOf(`(?:[>+~] ?)?${COMPLEX}`)}\)$`,
    '^:(focus-visible|focus-within|any-link|placeholder-shown|required|optional|valid|invalid|indeterminate)$',
    '^::(placeholder|selection|marker|backdrop|file-selector-button)$',
  ].join('|'),
)

interface Surroundings {
  /** The namespace prefixes that the sheet declares. */
  prefixes: Namespaces
  /** Whether the rule is nested, so that its selectors may hold `&` and start with a combinator. */
  isNested?: boolean
}

/**
 * The parts of one selector for which a browser may drop it, and with it the whole list. Two selectors with
 * the same doubts are kept or dropped together. The selector must be one that the parser accepts.
 */
export function doubtsOf(selector: string, { prefixes, isNested = false }: Surroundings): string[] {
  const pieces = outlineOf(selector, prefixes)
  // What may follow a pseudo-element depends on which it is, so all from there on is one doubt.
  const pseudoElement = pieces.findIndex(
    (piece) => piece.startsWith('::') || CERTAIN_PSEUDO_ELEMENT.test(piece),
  )
  const ending = pseudoElement < 0 ? '' : pieces.splice(pseudoElement).join('')

  const isCertain = (piece: string, index: number): boolean => {
    if (!CERTAIN_COMBINATOR.test(piece)) return CERTAIN_SIMPLE.test(piece) || (isNested && piece === '&')
    const hasLeft = index > 0 || isNested
    const hasRight = index < pieces.length - 1 || ending !== ''
    return hasLeft && hasRight
  }
  const doubts = pieces.filter((piece, index) => !isCertain(piece, index))
  return ending && !CERTAIN_PSEUDO_ELEMENT.test(ending) ? [...doubts, ending] : doubts
}

/** Whether only an outdated browser would drop a selector for this doubt. */
export function isWidelySupported(doubt: string): boolean {
  return WIDELY_SUPPORTED.test(doubt)
}
