import { unescapeCss } from '@css-splitter/core/syntax'
import { componentsOf } from '../vocabulary/components.ts'
import { ANY_WEBKIT_ELEMENT, mayFollow, PSEUDO_ELEMENTS } from './pseudos.ts'

// lightningcss rejects some selectors that browsers accept, and its AST hides the weight of some others. It is given
// a stand-in for those: a selector that it reads well, and that has the same specificity.

/** A pseudo-class or pseudo-element. */
interface Pseudo {
  /** As in the tables of pseudos.ts: `::part()`. */
  name: string
  text: string
  start: number
  end: number
}

/** It does not parse the argument of the one, and shows the other in `:has()` whether written or implied. */
const HOST_CONTEXT = /(?<!\\):host-context\(/gi
const SCOPE = /(?<!\\):scope\b/gi
/** An unknown direction matches nothing, but is valid: https://drafts.csswg.org/selectors-4/#the-dir-pseudo */
const DIRECTION = /(?<!\\):dir\(\s*[a-z][\w-]*\s*\)/gi

const ONE_COLON_ELEMENT = /^:(?:before|after|first-line|first-letter)$/
const PLAIN_PSEUDO_CLASS = /(?<!:):[\w-]+(?![\w(-])/g

const isElement = ({ name }: Pseudo): boolean => name.startsWith('::')

/** The name of a pseudo that opens with this text, such as `:BEFORE` or `::part(`. */
function tableNameOf(opening: string): string {
  const name = unescapeCss(opening).toLowerCase().replace(/\($/, '()').replace(ONE_COLON_ELEMENT, ':$&')
  return name.startsWith('::-webkit-') && !PSEUDO_ELEMENTS.has(name) ? ANY_WEBKIT_ELEMENT : name
}

/** The pseudos that end a selector, from the first pseudo-element among them: `::a:b::c` in `p:hover::a:b::c`. */
function endingOf(selector: string): Pseudo[] {
  const components = componentsOf(selector) ?? []
  let pseudos: Pseudo[] = []
  let colons = ''
  for (const { type, text, start, end, followsSpace } of components) {
    const isName = colons !== '' && (type === 'identifier' || type === 'function')
    if (followsSpace || (text !== ':' && !isName)) pseudos = []
    if (isName && selector.endsWith(colons, start)) {
      const from = start - colons.length
      pseudos.push({ name: tableNameOf(colons + text), text: selector.slice(from, end), start: from, end })
    } else if (isName) pseudos = []
    colons = text === ':' ? `${colons}:` : ''
  }
  const first = pseudos.findIndex(isElement)
  return first < 0 || colons ? [] : pseudos.slice(first)
}

function fitsAfter(element: Pseudo, { name, text }: Pseudo): boolean {
  if (name === ':is()' || name === ':where()') return mayFollow(element.name, ':hover')
  if (name !== ':not()') return mayFollow(element.name, name)
  const inner = text.slice(1).match(/::?[\w-]+\(?/g) ?? []
  return inner.length > 0 && inner.every((opening) => mayFollow(element.name, tableNameOf(opening)))
}

function isValidEnding([first, ...followers]: Pseudo[]): boolean {
  let element = first!
  for (const pseudo of followers) {
    if (!fitsAfter(element, pseudo)) return false
    if (isElement(pseudo)) element = pseudo
  }
  return true
}

/** Puts what follows a pseudo-element before it: `a::before::marker` becomes `a:is(x)::before`. */
function withElementLast(selector: string): string {
  const ending = endingOf(selector)
  const [first, ...followers] = ending
  if (!first || !isValidEnding(ending)) return selector
  // It takes some pseudo-classes only after a scrollbar, so each becomes `:hover`.
  const moved = followers.map((pseudo) =>
    isElement(pseudo) ? ':is(x)' : pseudo.text.replace(PLAIN_PSEUDO_CLASS, ':hover'),
  )
  // lightningcss takes one selector in `::cue()`, and browsers a list.
  const element = first.name === '::cue()' && first.text.includes(',') ? '::cue' : first.text
  return selector.slice(0, first.start) + moved.join('') + element + selector.slice(ending.at(-1)!.end)
}

/** Whether the AST of a selector list would give it the wrong specificity. */
export function hasMiscountedPart(list: string): boolean {
  return list.search(HOST_CONTEXT) >= 0 || list.search(SCOPE) >= 0
}

/** The stand-in for one selector. Most need none, and come back as they are. */
export function withStandIns(selector: string): string {
  const text = selector.includes('::') ? withElementLast(selector) : selector
  return text.replace(HOST_CONTEXT, ':host(').replace(SCOPE, ':root').replace(DIRECTION, ':dir(ltr)')
}
