import { Brackets, isTrivia, tokenize, unescapeCss } from '@css-splitter/core/syntax'
import { wideKeywordOf } from '@css-splitter/stylesheet/values'
import { componentsOf } from './components.ts'
import { fitsProperty } from './grammar.ts'
import { isKnown } from './shorthands.ts'

/** Functions that a browser replaces before it reads the value, so that any value with one is valid at first. */
const SUBSTITUTION = /^(var|env|attr|if|--.+)\($/

/** The names of the substitution functions in a value; nothing if no property could take the value. */
export function substitutionsIn(value: string): Set<string> | undefined {
  const names = new Set<string>()
  const brackets = new Brackets()
  const tokens = [...tokenize(value)].filter((token) => !isTrivia(token))
  for (const [index, token] of tokens.entries()) {
    const { type, text } = token
    if (type === 'bad-string' || type === 'bad-url') return undefined
    const isStray = /^[)\]}]$/.test(text) && text.charCodeAt(0) !== brackets.innermostCloser
    if (isStray || ((text === '!' || text === ';') && brackets.depth === 0)) return undefined
    brackets.pass(token)
    const name = type === 'function' && SUBSTITUTION.exec(unescapeCss(text).toLowerCase())?.[1]
    if (name) names.add(name)
    const isNamed = (): boolean =>
      /^--./s.test(tokens[index + 1]?.text ?? '') && /^[,)]$/.test(tokens[index + 2]?.text ?? ')')
    if (name === 'var' && !isNamed()) return undefined
  }
  return names
}

/** Whether a browser keeps a declaration when it reads it. `property` is a standard name. */
export function isValid(property: string, value: string): boolean {
  const substitutions = isKnown(property) && substitutionsIn(value)
  if (!substitutions) return false
  return (
    property.startsWith('--') ||
    substitutions.size > 0 ||
    Boolean(wideKeywordOf(value)) ||
    fitsProperty(property, value)
  )
}

const TAKES_BARE_LENGTH =
  /^((margin|padding)(-(top|right|bottom|left))?|border(-(top|right|bottom|left))?-width|(m(in|ax)-)?(width|height)|top|right|bottom|left|background-position|border-spacing|font-size|(letter|word)-spacing|text-indent|vertical-align)$/
const TAKES_BARE_COLOR = /^((background|border(-(top|right|bottom|left))?)-)?color$/

/** A value as a page in quirks mode means it: https://quirks.spec.whatwg.org/#css */
export function withQuirks(property: string, value: string): string {
  const mend = (bare: RegExp, replacement: string): string =>
    componentsOf(value)
      .map((text) => text.replace(bare, replacement))
      .join(' ')
  if (TAKES_BARE_LENGTH.test(property)) return mend(/^[+-]?[\d.]+$/, '$&px')
  return TAKES_BARE_COLOR.test(property) ? mend(/^([\da-f]{3}){1,2}$/i, '#$&') : value
}
