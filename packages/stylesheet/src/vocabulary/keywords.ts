import { unescapeCss } from '@css-splitter/core/syntax'

/** https://drafts.csswg.org/css-cascade-5/#defaulting-keywords */
const WIDE_KEYWORDS = ['initial', 'inherit', 'unset', 'revert', 'revert-layer', 'revert-rule'] as const

/** The keyword, if the value is one of those that every property takes. */
export function wideKeywordOf(value: string): (typeof WIDE_KEYWORDS)[number] | undefined {
  const word = unescapeCss(value).toLowerCase()
  return WIDE_KEYWORDS.find((keyword) => keyword === word)
}
