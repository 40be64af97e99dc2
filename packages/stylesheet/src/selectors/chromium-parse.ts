import {
  callOf,
  divideList,
  guard,
  nameEnd,
  parsePreludes,
  type ParseResult,
  type RuleHead,
  scan,
  topLevelOf,
  unescapeCss,
} from '@css-splitter/core/syntax'
import type { Selector, SelectorComponent } from 'lightningcss'
import { DISGUISE, hasValidEnding } from './chromium-support.ts'
import { SCROLLBAR_STATES } from './pseudos.ts'

// lightningcss parses selectors. This steps in where its answer is not a browser's, and its AST cannot show that:
// it rewrites the text first, and parses what follows a pseudo-element apart. Splitting never goes through here.

// Spares the everyday selectors a closer look.
const EVERYDAY = String.raw`(hover|focus(-visible|-within)?|active|before|after|(first|last)-child)(?![\w-])`
const MAY_BE_MISREAD = new RegExp(String.raw`:(?!${EVERYDAY}|not\([^:]*\))[\w\\-]`, 'i')
// No browser has the vendor `-x-`.
const INVALID_NAME = '-x-invalid'
const ONE_COLON_ELEMENT = /^(before|after|first-line|first-letter)$/i

function parseAsItIs(prelude: string, nested = false): Selector[] | undefined {
  return parsePreludes([{ prelude, nested }], true)[0]!.selectors
}

/** Whether a pseudo-class or pseudo-element has a fault in its arguments that lightningcss would pass over. */
function hidesFault(name: string, inside: string): boolean {
  if (name === 'has' || name === '-webkit-any') return !parseAsItIs(inside, name === 'has')
  if (name === 'view-transition-group-children') return !parseAsItIs(`::view-transition-group(${inside})`)
  if (name === 'scroll-button') return !/^(\*|up|down|left|right|(block|inline)-(start|end))$/i.test(inside)
  const [, counted] = name.startsWith('nth-') ? inside.split(/\sof\b(.*)/is) : []
  return counted !== undefined && !parseAsItIs(`:not(${counted})`)
}

/** Whether lightningcss would refuse, or garble, what Chromium accepts. */
function needsDisguise(name: string, inside = ''): boolean {
  if (name === 'dir') return /^(?!(ltr|rtl)$)[a-z][\w-]*$/i.test(inside)
  if (name === 'active-view-transition-type') return Boolean(parseAsItIs(`:${name}(${inside})`))
  return name === 'window-inactive' || SCROLLBAR_STATES.includes(`:${name}`)
}

/** A function that Chromium treats and weighs alike, and of which lightningcss's AST hides nothing. */
function equivalentOf(name: string, inside: string): string | undefined {
  // Chromium refuses quotes here as it does a list.
  if (name === 'lang' && /["']/.test(inside)) return `lang(${inside},x)`
  if (name === 'host-context') return `host(${inside})`
  // lightningcss takes one selector here, and browsers a list.
  if (name === 'cue' && divideList(inside).length > 1) return `cue(${corrected(`:-webkit-any(${inside})`)})`
  if (name !== 'has') return undefined
  // It would not tell a written `:scope` from the one that it puts before a leading combinator.
  const members = divideList(inside).map((member) => member.replace(/^\s*:scope(?![\w-])/i, ':is(:scope)'))
  return `has(${members.join()})`
}

/** Rewrites a selector list so that lightningcss's AST says what Chromium would. */
function corrected(prelude: string): string {
  if (!MAY_BE_MISREAD.test(prelude)) return prelude
  const rewrite = (piece: string, index: number, pieces: string[]): string => {
    if (pieces[index - 1] !== ':') return piece
    const call = callOf(piece)
    if (!call) return needsDisguise(piece.toLowerCase()) ? DISGUISE + piece : piece
    const inside = corrected(call.inside.trim())
    const name = piece.slice(0, nameEnd(piece, 0))
    // Chromium is laxer with `of` than lightningcss, and may gain directions, so those are left to be reported.
    if (hidesFault(call.name, inside)) {
      if (call.name.startsWith('nth-')) return `${name}()`
      const isNewDirection = call.name === 'scroll-button' && /^[a-z-]+$/i.test(inside)
      return isNewDirection ? `${name}\\(${inside}\\)` : INVALID_NAME
    }
    const disguise = needsDisguise(call.name, inside) ? DISGUISE : ''
    return equivalentOf(call.name, inside) ?? `${disguise}${name}(${inside})`
  }
  return topLevelOf(prelude).map(rewrite).join('')
}

/** Cuts `a::before::marker:hover` into `a::before`, `::marker` and `:hover`. */
function cutAfterPseudoElement(selector: string): string[] {
  const stretches = ['']
  let isPast = false
  const pieces = topLevelOf(selector.trim())
  while (/^(\s|\/\*)/.test(pieces.at(-1) ?? '')) pieces.pop()
  for (const [index, piece] of pieces.entries()) {
    const followsColon = pieces[index - 1] === ':'
    if (isPast && !followsColon) {
      // Only pseudo-classes and pseudo-elements may follow, so `a::before b` is surely invalid.
      if (piece.startsWith('/*')) continue
      if (piece !== ':') return [`:${INVALID_NAME}`]
      stretches.push('')
    }
    stretches[stretches.length - 1] += piece
    isPast ||= followsColon && (piece === ':' || ONE_COLON_ELEMENT.test(unescapeCss(piece)))
  }
  return stretches
}

/** lightningcss refuses most things after a pseudo-element, so they are parsed apart. `isSupported` judges them. */
function parseInStretches({ prelude, nested }: RuleHead): Selector[] | undefined {
  const selectors: Selector[] = []
  for (const text of divideList(prelude)) {
    const stretches = cutAfterPseudoElement(text)
    const parsed = stretches.map((stretch, index) => parseAsItIs(stretch, nested && index === 0)?.[0])
    if (!parsed.every((selector) => selector !== undefined)) return undefined
    selectors.push(parsed.flat())
  }
  return selectors
}

/** Parses the preludes of style rules and at-rules, with the selectors of the former. */
export function parseHeads(written: readonly RuleHead[]): ParseResult[] {
  const heads = written.map((head) => (head.atRule ? head : { ...head, prelude: corrected(head.prelude) }))
  return parsePreludes(heads, true).map((result, index) => {
    const head = heads[index]!
    const isRefused = !head.atRule && !result.selectors && !result.unread && head.prelude.includes(':')
    return isRefused ? { ...result, selectors: parseInStretches(head) } : result
  })
}

/** As `parseHeads`, but keeps only what some browser may accept: lightningcss does, or Chromium takes its ending. */
export function parseForAnyBrowser(heads: readonly RuleHead[]): ParseResult[] {
  const asWritten = parsePreludes(heads)
  const isMarkedInvalid = (component: SelectorComponent): boolean =>
    'name' in component && component.name === INVALID_NAME
  const endsWell = (selector: Selector): boolean =>
    hasValidEnding(selector) && !selector.some(isMarkedInvalid)
  return parseHeads(heads).map((result, index) => {
    const isAccepted = asWritten[index]!.problem?.kind !== 'invalid' || result.selectors?.every(endsWell)
    return isAccepted ? result : {}
  })
}

/** Parses a selector list that comes from no sheet. */
export function parseSelectors(prelude: string): Selector[] | undefined {
  guard(prelude)
  const [node] = scan(`${prelude}{}`).nodes
  if (node?.type !== 'style' || node.open !== prelude.length) return undefined
  return parseHeads([{ prelude: prelude.slice(node.start) }])[0]!.selectors
}
