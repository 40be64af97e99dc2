// The forward-compatible grammar of conditions. Any test in brackets is well formed, whether or not a parser knows
// it: https://drafts.csswg.org/mediaqueries-5/#typedef-general-enclosed

import { nameEnd, startsIdentifier, unescapeCss } from '../scan/characters.ts'
import { callOf, divideList, topLevelOf } from '../scan/tokens.ts'

const KEYWORD = /^(not|and|or|only|none|layer)$/

/** A test whose text has the form of a slip, which no new feature will have. */
function isSlip(inside: string): boolean {
  // Nothing, a feature without its value, or a range feature without its colon.
  return /^\s*$|^\s*[a-z][\w-]*\s*:\s*$|^\s*(min|max)-[\w-]+\s+[\d.]/i.test(inside)
}

function isTest(component: string): boolean {
  const call = callOf(component)
  // Without a space, `and(` is a function and no operator.
  if (!call || !component.endsWith(')') || /^(and|or|not)$/.test(call.name)) return false
  if (call.name !== '') return true
  // Parentheses that hold only tests and operators are a condition, and mixing those is still a mistake.
  const outline = outlineOf(call.inside)
  return !isSlip(call.inside) && (!/^(not )?test( (and|or) test)+$/.test(outline) || CONDITION.test(outline))
}

/** A prelude as words: `test` for each bracketed test, `name` for each identifier, and keywords as they are. */
function outlineOf(text: string): string {
  const wordFor = (component: string): string => {
    if (isTest(component)) return 'test'
    if (!startsIdentifier(component, 0) || nameEnd(component, 0) < component.length) return '?'
    const name = unescapeCss(component).toLowerCase()
    return KEYWORD.test(name) ? name : 'name'
  }
  return topLevelOf(text, { keepsTrivia: false }).map(wordFor).join(' ')
}

const WITHOUT_OR = '(not test|test( and test)*)'
const ANY_CONDITION = `(${WITHOUT_OR}|test( or test)+)`
const CONDITION = new RegExp(`^${ANY_CONDITION}$`)
const MEDIA_QUERY = new RegExp(`^(${ANY_CONDITION}|((not|only) )?name( and ${WITHOUT_OR})?)$`)
const CONTAINER_CONDITION = new RegExp(`^(name|(name )?${ANY_CONDITION})$`)

/** https://drafts.csswg.org/css-conditional-3/#at-supports */
export function isSupportsCondition(text: string): boolean {
  return CONDITION.test(outlineOf(text))
}

/** https://drafts.csswg.org/mediaqueries-5/#mq-syntax */
export function isMediaQueryList(text: string): boolean {
  return outlineOf(text) === '' || divideList(text).every((query) => MEDIA_QUERY.test(outlineOf(query)))
}

/** https://drafts.csswg.org/css-conditional-5/#container-rule */
export function isContainerConditionList(text: string): boolean {
  return divideList(text).every((condition) => CONTAINER_CONDITION.test(outlineOf(condition)))
}
