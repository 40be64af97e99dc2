import { Brackets, isTrivia, tokenize, unescapeCss } from '@css-splitter/core/syntax'
import { wideKeywordOf } from '@css-splitter/stylesheet/values'
import { componentsOf } from './components.ts'
import { fitsProperty, matchesProperty, matchesSyntax } from './grammar.ts'
import { hasVendorName, isForeignProperty, isHack } from './hacks.ts'
import { draftLexer, ESTABLISHED, isKnownFunction } from './lexers.ts'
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

/**
 * Whether a browser keeps a declaration. It is `'undecided'` with a function that we do not know, or syntax that
 * only a recent specification has. Both `'invalid'` and `'unknown'` are dropped, but the first for certain, as a
 * hack or broken text is, while the second may be a typo or just newer than our grammars.
 */
export type Validity = 'valid' | 'undecided' | 'unknown' | 'invalid'

export function hasUnknownFunction(value: string): boolean {
  if (!value.includes('(')) return false
  return [...tokenize(value)].some(
    ({ type, text }) => type === 'function' && !isKnownFunction(unescapeCss(text.slice(0, -1)).toLowerCase()),
  )
}

function judge(property: string, value: string, fits: boolean, fitsDraft: () => boolean): Validity {
  const isNew = hasUnknownFunction(value)
  if (fits && !isNew) return 'valid'
  if (value === '' || isHack(property, value)) return 'invalid'
  if (isNew || fitsDraft()) return 'undecided'
  return hasVendorName(value) ? 'invalid' : 'unknown'
}

/** Judges a declaration as it is read, before any substitution. `property` is a standard name. */
export function validityOf(property: string, value: string): Validity {
  const substitutions = substitutionsIn(value)
  if (!substitutions) return 'invalid'
  if (!isKnown(property))
    return isForeignProperty(property) || isHack(property, value) ? 'invalid' : 'unknown'
  if (property.startsWith('--') || substitutions.size > 0 || wideKeywordOf(value)) return 'valid'
  return judge(property, value, fitsProperty(property, value), () =>
    matchesProperty(draftLexer(), property, value),
  )
}

/** Judges the value of a custom property by the `syntax` of its `@property` rule. */
export function validityBySyntax(syntax: string, value: string): Validity {
  if (syntax === '*') return 'valid'
  return judge('', value, matchesSyntax(ESTABLISHED, syntax, value), () =>
    matchesSyntax(draftLexer(), syntax, value),
  )
}

export function isDropped(validity: Validity): validity is 'unknown' | 'invalid' {
  return validity === 'unknown' || validity === 'invalid'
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
