import type { Value } from '../values/kinds.ts'
import { wideKeywordOf } from '../vocabulary/keywords.ts'
import { isSame, type Shorthand, withoutInitial } from './shorthand.ts'
import { assign, either, isExtent, itemsOf, oneOf, type Test, wordOf } from './terms.ts'

/** What `font` resets and cannot set: https://drafts.csswg.org/css-fonts-4/#font-prop */
const RESETS = {
  'font-feature-settings': 'normal',
  'font-kerning': 'auto',
  'font-language-override': 'normal',
  'font-optical-sizing': 'auto',
  'font-size-adjust': 'none',
  'font-variation-settings': 'normal',
}

function isNumber(least: number, most: number): Test {
  return (term) => term.type === 'size' && term.unit === '' && term.value >= least && term.value <= most
}

/** What may come before the size, in any order. */
const LEADING: Record<string, Test> = {
  'font-style': oneOf('italic', 'oblique'),
  'font-variant': oneOf('small-caps'),
  'font-weight': either(oneOf('bold', 'bolder', 'lighter'), isNumber(1, 1000)),
  'font-stretch': (term) => /^(?:(?:ultra|extra|semi)-)?(?:condensed|expanded)$/.test(wordOf(term)),
}

const isSize: Test = (term) =>
  isExtent(term) || /^(?:medium|smaller|larger|(?:xx?-)?(?:small|large))$/.test(wordOf(term))
const isLineHeight = either(isExtent, isNumber(0, Infinity), oneOf('normal'))
const GENERIC_FAMILY =
  /^(?:serif|sans-serif|monospace|cursive|fantasy|system-ui|math|emoji|fangsong|ui-.*|-webkit-.*)$/

function isFamily(terms: readonly Value[]): boolean {
  if (terms.length === 1 && terms[0]!.type === 'string') return true
  const words = terms.map(wordOf)
  const isName = (word: string): boolean => word !== '' && word !== 'default' && !wideKeywordOf(word)
  return words.length > 0 && words.every(isName) && (words.length === 1 || !GENERIC_FAMILY.test(words[0]!))
}

export const font: Shorthand = {
  longhands: [...Object.keys(LEADING), 'font-size', 'line-height', 'font-family', ...Object.keys(RESETS)],
  expand(value) {
    const [terms = [], ...others] = itemsOf(value, ',').map((item) => itemsOf(item, ' '))
    const at = terms.findIndex((term) => isSize(itemsOf(term, '/')[0]!))
    if (at < 0 || at > 4) return undefined
    const [size, lineHeight, excess] = itemsOf(terms[at]!, '/')
    const beforeSize = terms.slice(0, at).filter((term) => wordOf(term) !== 'normal')
    const leading = assign(beforeSize, Object.values(LEADING))
    const families = [terms.slice(at + 1), ...others]
    if (!leading || excess || (lineHeight && !isLineHeight(lineHeight)) || !families.every(isFamily))
      return undefined
    return [
      ...leading.map((text) => text ?? 'normal'),
      String(size),
      String(lineHeight ?? 'normal'),
      families.map((family) => family.join(' ')).join(', '),
      ...Object.values(RESETS),
    ]
  },
  compose(values) {
    const [size, lineHeight, family] = values.slice(4)
    const leading = withoutInitial(values.slice(0, 4), Array<string>(4).fill('normal'))
    return [...leading, isSame(lineHeight, 'normal') ? size : `${size}/${lineHeight}`, family].join(' ')
  },
}
