import { callOf, startsIdentifier, unescapeCss } from '@css-splitter/core/syntax'
import { MATH_FUNCTIONS } from '@css-splitter/stylesheet/values'
import { fork } from 'css-tree'
import { componentsOf } from './components.ts'
import { standInForMath } from './math.ts'

const LAYER =
  '<bg-image> || <bg-position> [ / <bg-size> ]? || <repeat-style> || <attachment> || <visual-box> || <bg-clip>'

// css-tree only matches values against the grammars of mdn-data; it reads no sheet.
const { lexer } = fork({
  types: {
    'bg-layer': LAYER,
    'final-bg-layer': `${LAYER} || <'background-color'>`,
    color: '| <deprecated-system-color>',
  },
  properties: {
    'container-type': 'normal | [ size | inline-size ] || scroll-state || anchored',
    filter: 'none | <filter-value-list>',
    'image-orientation': 'from-image | none',
    speak: 'none | normal | spell-out | digits | literal-punctuation | no-punctuation',
    '-webkit-box-align': "<'box-align'>",
    '-webkit-box-decoration-break': "<'box-decoration-break'>",
    '-webkit-box-direction': 'normal | reverse',
    '-webkit-box-flex': '<number>',
    '-webkit-box-ordinal-group': '<integer [1,∞]>',
    '-webkit-box-orient': 'horizontal | vertical | inline-axis | block-axis',
    '-webkit-box-pack': "<'box-pack'>",
    'word-spacing': 'normal | <length-percentage>',
    'text-align': '| -webkit-left | -webkit-right | -webkit-center | -webkit-match-parent',
  },
})

// css-tree accepts what any browser ever did. These names are spoilt first, so that they match only as custom names.
const FOREIGN_NAME = /^-(?!-|webkit-)[a-z]+-|^(-webkit-sticky|hand|(min-)?intrinsic|run-in)$|[\t\uFFFD]/i
// Their grammars in mdn-data leave out that these take no negative number.
const NOT_NEGATIVE =
  /^(border(?!-image).*|outline(-width)?|column(s|-count|-rule.*)|(.+-)?gap|flex.*|line-height|grid-(auto|template).*|scroll-padding.*|contain-intrinsic.*|stroke-(width|dasharray)|animation-iteration-count|perspective|tab-size|orphans|widows|r[xy]?)$/
const COLOR_FUNCTION = /^(rgba?|hsla?|hwb|(ok)?l(ab|ch)|color)$/
const DEEPEST = 100
const MOST_REMEMBERED = 50_000

/** Rewrites a value into one that css-tree judges as Chromium would judge the original. */
function standIn(value: string, asPercentage = false, depth = 0): string {
  const rewrite = (component: string): string => {
    if (/^["'[]/.test(component)) return component
    const call = callOf(component)
    if (!call) {
      const plain = unescapeCss(component)
      if (FOREIGN_NAME.test(plain)) return startsIdentifier(component, 0) ? 'spoilt' : '!'
      return /^[a-z-]+$/i.test(plain) ? plain : component
    }
    // In `calc-size()`, `size` is an operand too.
    if (call.name === 'url' || call.name === 'calc-size') return component
    if (FOREIGN_NAME.test(call.name) || depth > DEEPEST) return '!'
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

const remembered = new Map<string, boolean>()

/** Whether a value, with no `var()` in it, fits a property's grammar. */
export function fitsProperty(property: string, value: string): boolean {
  const key = `${property}:${value}`
  let fits = remembered.get(key)
  if (fits === undefined) {
    const errors = standInsOf(value).map((text) => quietly(() => lexer.matchProperty(property, text)).error)
    // A value too long for css-tree to finish with matched as far as it got.
    fits = errors.every((error) => !error || error.message.startsWith('Maximum iteration'))
    if (NOT_NEGATIVE.test(property) && componentsOf(value).some((text) => parseFloat(text) < 0)) fits = false
    if (remembered.size === MOST_REMEMBERED) remembered.clear()
    remembered.set(key, fits)
  }
  return fits
}

/** Whether a value fits the `syntax` of an `@property` rule. */
export function fitsSyntax(syntax: string, value: string): boolean {
  try {
    return (
      syntax === '*' || standInsOf(value).every((text) => !quietly(() => lexer.match(syntax, text)).error)
    )
  } catch {
    // The syntax itself is invalid.
    return false
  }
}
