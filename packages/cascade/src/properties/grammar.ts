import { getOrInsert } from '@css-splitter/core/collections'
import { callOf, startsIdentifier, unescapeCss } from '@css-splitter/core/syntax'
import { MATH_FUNCTIONS } from '@css-splitter/stylesheet/values'
import type { Lexer } from 'css-tree'
import { componentsOf, layersOf } from './components.ts'
import { isForeignName } from './hacks.ts'
import { ESTABLISHED, NUMBER_FUNCTIONS } from './lexers.ts'
import { standInForMath } from './math.ts'

// Their grammars in mdn-data leave out that these take no negative number.
const NOT_NEGATIVE =
  /^(border(?!-image).*|outline(-width)?|column(s|-count|-rule.*)|(.+-)?gap|flex.*|line-height|grid-(auto|template).*|scroll-padding.*|contain-intrinsic.*|stroke-(width|dasharray)|animation-iteration-count|perspective|tab-size|orphans|widows|r[xy]?)$/
const COLOR_FUNCTION = /^(rgba?|hsla?|hwb|(ok)?l(ab|ch)|color)$/
const DEEPEST = 100
const MOST_REMEMBERED = 50_000
/** Where css-tree gives up on a value: `ITERATION_LIMIT` in its lexer/match.js, which it does not export. */
const CSS_TREE_ITERATION_LIMIT = 15_000

/** Rewrites a value into one that css-tree judges as Chromium would judge the original. */
function standIn(value: string, asPercentage = false, depth = 0): string {
  const rewrite = (component: string): string => {
    if (/^["'[]/.test(component)) return component
    const call = callOf(component)
    if (!call) {
      const plain = unescapeCss(component)
      // css-tree accepts what any browser ever did. These names are spoilt, so that they match only as custom names.
      if (isForeignName(plain)) return startsIdentifier(component, 0) ? 'spoilt' : '!'
      return /^[a-z-]+$/i.test(plain) ? plain : component
    }
    if (call.name === 'url') return component
    if (isForeignName(call.name) || depth > DEEPEST) return '!'
    if (NUMBER_FUNCTIONS.includes(call.name)) return '1'
    if (call.name === 'calc-size') {
      // Its second argument is a calculation in which `size` is a length.
      const [basis, ...sum] = layersOf(call.inside)
      const length = standInForMath(`calc(${sum.join().replace(/(?<![\w-])size(?![\w-])/gi, '1px')})`, false)
      return `calc-size(${standIn(basis!, asPercentage, depth + 1)}, ${length ?? '!'})`
    }
    if (COLOR_FUNCTION.test(call.name) && /^\s*from\s/i.test(call.inside)) return 'rgb(0 0 0)'
    if (MATH_FUNCTIONS.has(call.name)) return standInForMath(component, asPercentage) ?? '!'
    return `${call.name.replace('-webkit-image-set', 'image-set')}(${standIn(call.inside, asPercentage, depth + 1)})`
  }
  return componentsOf(value).map(rewrite).join(' ')
}

/** css-tree gives up on a value of some hundred items, and has no option against printing that it did. */
function quietly<Result>(match: () => Result): Result {
  const { warn } = console
  console.warn = () => {}
  try {
    return match()
  } finally {
    console.warn = warn
  }
}

/** The stand-ins that must all fit: `calc(1px + 2%)` needs a place that takes both `1px` and `1%`. */
function standInsOf(value: string): string[] {
  const mayMix = value.includes('%') && value.includes('(')
  return mayMix ? [...new Set([standIn(value), standIn(value, true)])] : [standIn(value)]
}

/** As `fitsProperty`, by the grammars of a given lexer. */
export function matchesProperty(lexer: Lexer, property: string, value: string): boolean {
  if (NOT_NEGATIVE.test(property) && componentsOf(value).some((text) => parseFloat(text) < 0)) return false
  const matches = standInsOf(value).map((text) => quietly(() => lexer.matchProperty(property, text)))
  // A value too long for css-tree to finish with matched as far as it got.
  return matches.every(({ error, iterations }) => !error || iterations >= CSS_TREE_ITERATION_LIMIT)
}

const remembered = new Map<string, boolean>()

/** Whether a value, with no `var()` in it, fits a property's established grammar. */
export function fitsProperty(property: string, value: string): boolean {
  if (remembered.size === MOST_REMEMBERED) remembered.clear()
  return getOrInsert(remembered, `${property}:${value}`, () => matchesProperty(ESTABLISHED, property, value))
}

/** Whether a value fits the `syntax` of an `@property` rule. */
export function matchesSyntax(lexer: Lexer, syntax: string, value: string): boolean {
  try {
    return standInsOf(value).every((text) => !quietly(() => lexer.match(syntax, text)).error)
  } catch {
    // The syntax itself is invalid.
    return false
  }
}
