import { unescapeCss } from '../scan/characters.ts'
import { Brackets, isTrivia, tokenize } from '../scan/tokens.ts'

// lightningcss 1.33 takes exponential time on nested `calc()`, and 26 s on one sum of 1,000 terms.
const MOST_VALUE_FUNCTIONS = 8
const MOST_TOKENS_IN_THEM = 64

/** Functions whose arguments are selectors or names, which parse in linear time. */
const STRUCTURAL = /^(is|not|where|has|nth-[a-z-]+|lang|dir|host|slotted|part|state|url|layer|selector)\($/i

/** Values are parsed only in a bracket inside another. A quote, escape or comment could hide such a one. */
const MAY_NEST = /\([^()"'\\/]*[("'\\/]/

/** A `(` that is not that of an everyday pseudo-class. */
const OTHER_BRACKET = /\((?<!:(?:not|is|where|has|nth-(?:last-)?(?:child|of-type))\()/

/** Whether lightningcss can parse a prelude quickly. Real ones always pass. */
export function isAffordable(prelude: string): boolean {
  if (!OTHER_BRACKET.test(prelude) || !MAY_NEST.test(prelude)) return true
  const brackets = new Brackets()
  let valueDepth = Infinity
  let functions = 0
  let tokens = 0
  for (const token of tokenize(prelude)) {
    if (token.type === 'function' && brackets.depth > 0 && !STRUCTURAL.test(unescapeCss(token.text))) {
      valueDepth = Math.min(valueDepth, brackets.depth)
      functions++
    }
    brackets.pass(token)
    if (brackets.depth <= valueDepth) {
      valueDepth = Infinity
      functions = tokens = 0
    } else if (!isTrivia(token)) tokens++
    if (functions > MOST_VALUE_FUNCTIONS || tokens > MOST_TOKENS_IN_THEM) return false
  }
  return true
}
