import { unescapeCss } from '@css-splitter/core/syntax'
import { componentsOf } from '../vocabulary/components.ts'

// lightningcss rejects some selectors that browsers accept, and its AST hides the weight of some others. It is given
// a stand-in for those: a selector that it reads well, and that has the same specificity.

/** A pseudo-class or pseudo-element. */
interface Pseudo {
  /** In lower case, with its colons and without its arguments: `::part`. */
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
const USER_ACTION = /^:(?:hover|active|focus(?:-visible|-within)?)$/
/** Pseudo-classes that look at the tree, which no pseudo-element shows. */
const STRUCTURAL = /(?<!:):(?:root|scope|host|empty|has\(|(?:first|last|only)-(?:child|of-type)|nth-)/i

/** What may follow a pseudo-element: https://drafts.csswg.org/css-pseudo-4/#element-backed */
const FOLLOWERS: [element: RegExp, follower: RegExp][] = [
  [/^::(?:details-content|picker|part)$/, /^(?!::(?:part|slotted)$)/],
  [
    /^::slotted$/,
    /^::(?:before|after|marker|backdrop|details-content|picker.*|checkmark|view-transition.*)$/,
  ],
  [/^::(?:before|after)$/, /^::marker$/],
  [/^::selection$/, /^:window-inactive$/],
  [/^::search-text$/, /^:current$/],
  [/^::column$/, /^::scroll-marker$/],
  [/^::scroll-(?:marker|button)$/, /^:(?:target-.*|enabled|disabled)$/],
]

const isElement = ({ name }: Pseudo): boolean => name.startsWith('::')

/** The pseudos that end a selector, from the first pseudo-element among them: `::a:b::c` in `p:hover::a:b::c`. */
function endingOf(selector: string): Pseudo[] {
  const components = componentsOf(selector) ?? []
  let pseudos: Pseudo[] = []
  let colons = ''
  for (const { type, text, start, end, followsSpace } of components) {
    const isName = colons !== '' && (type === 'identifier' || type === 'function')
    if (followsSpace || (text !== ':' && !isName)) pseudos = []
    if (isName && selector.endsWith(colons, start)) {
      const name = colons + unescapeCss(text.replace(/\($/, '')).toLowerCase()
      const from = start - colons.length
      pseudos.push({
        name: name.replace(ONE_COLON_ELEMENT, ':$&'),
        text: selector.slice(from, end),
        start: from,
        end,
      })
    } else if (isName) pseudos = []
    colons = text === ':' ? `${colons}:` : ''
  }
  const first = pseudos.findIndex(isElement)
  return first < 0 || colons ? [] : pseudos.slice(first)
}

function isValidEnding(ending: Pseudo[]): boolean {
  let element = ending[0]!
  for (const pseudo of ending.slice(1)) {
    const followers = FOLLOWERS.find(([pattern]) => pattern.test(element.name))?.[1]
    const isListed = followers?.test(pseudo.name) && !STRUCTURAL.test(pseudo.text)
    const isAction = USER_ACTION.test(pseudo.name) && element.name !== '::slotted'
    if (!isListed && !isAction) return false
    if (isElement(pseudo)) element = pseudo
  }
  return true
}

/** Puts what follows a pseudo-element before it: `a::before::marker` becomes `a:is(x)::before`. */
function withElementLast(selector: string): string {
  const ending = endingOf(selector)
  const [first, ...followers] = ending
  if (!first || !isValidEnding(ending)) return selector
  const moved = followers.map((pseudo) => {
    if (isElement(pseudo)) return ':is(x)'
    return pseudo.name === ':window-inactive' ? ':hover' : pseudo.text
  })
  // lightningcss takes one selector in `::cue()`, and browsers a list.
  const element = first.name === '::cue' && first.text.includes(',') ? '::cue' : first.text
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
