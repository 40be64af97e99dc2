// A build may have thousands of small stylesheets, and reading each by itself costs far more than its size suggests.

import { Buffer } from 'node:buffer'
import { CssSplitterError } from '../diagnostics/error.ts'
import type { Settings } from '../options/types.ts'
import { openSource, reviewSource } from '../read/read.ts'
import { isWorthWeighing } from './cut/weighed.ts'

/** What means something else, or nothing, in the middle of a file. */
const DEPENDS_ON_PLACE = /\uFEFF|@(charset|import|namespace)|@\w*\\/i

/** Whether splitting would surely leave a stylesheet as it is, and it can be read together with others. */
export function isSmall(css: string | Uint8Array, settings: Settings): css is string {
  const { maxRules, maxSelectors, maxSimpleSelectors, rulesLimit, maxBytes, media } = settings
  if (typeof css !== 'string' || settings.compress || settings.standard) return false
  if (isWorthWeighing(css.length, settings)) return false
  // Whatever is counted takes at least a character.
  const fits =
    css.length < Math.min(maxRules, maxSelectors, maxSimpleSelectors, rulesLimit) &&
    Buffer.byteLength(css) < Math.min(maxBytes, media)
  const endsWithRule = css.trimEnd().endsWith('}') && css.lastIndexOf('/*') <= css.lastIndexOf('*/')
  return fits && endsWithRule && !DEPENDS_ON_PLACE.test(css)
}

/** Whether any of some small stylesheets would get a warning or an error. */
export function anyHasFaults(sheets: string[], settings: Settings): boolean {
  try {
    return reviewSource(openSource(sheets.join('\n'), settings), settings).findings.length > 0
  } catch (error) {
    if (error instanceof CssSplitterError) return true
    throw error
  }
}
