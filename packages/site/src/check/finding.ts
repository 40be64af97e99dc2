import type { Diagnostic } from '@css-splitter/core'
import type { Browser } from '../page/conditional-comments.ts'

/**
 * - `broken`: the split broke the site.
 * - `suspect`: something is wrong, but might be with the unsplit stylesheet too.
 * - `harmless`: the page looks as it would without the split.
 */
export type Verdict = 'broken' | 'suspect' | 'harmless'

export interface Finding extends Diagnostic {
  verdict: Verdict
  /** Whether it is `suspect` because the page may well be right, as when a list is only guessed to be loaded. */
  isUnproven?: boolean
  /** The stylesheet that was split, or `importmap.json` for a fault in an import map. */
  sheet: string
  /** Whether IE 6–9 is spared the fault, as it has no variables or animations to lose. */
  sparesIe?: boolean
  /** The file among `starts` from which the fault was reached. */
  start: string
  /** Those that have the fault, if conditional comments keep it from some. */
  browsers?: Browser[]
}
