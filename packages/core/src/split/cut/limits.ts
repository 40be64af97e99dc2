import type { Finding } from '../../diagnostics/diagnostic.ts'
import { formatCount, quantity } from '../../diagnostics/wording.ts'
import type { Settings } from '../../options/types.ts'
import type { Prologue } from '../../read/prologue.ts'
import type { Node } from '../../read/scan/tree.ts'
import type { Size } from '../measure/size.ts'
import type { Draft } from '../rewrite/draft.ts'

export type Unit = keyof Size

export const LIMIT_OPTIONS = { selectors: 'maxSelectors', rules: 'maxRules', bytes: 'maxBytes' } as const

/** A draft with its limits, and the ways in which the steps of cutting report on it. */
export interface SheetToCut {
  draft: Draft
  prologue: Prologue
  settings: Settings
  /** The room in a part: the options' limits, less any bytes kept for a source map comment. */
  limits: Size
  /** Two halves of such a layer would be two layers: https://drafts.csswg.org/css-cascade-5/#unnamed-layers */
  isAnonymousLayer(node: Node): boolean
  /** Whether the parser rejects the rule's prelude, which may be a hack or new syntax. */
  isRejected(node: Node): boolean
  /** Counts text that is written once more, and fails before it outgrows memory. */
  repeat(length: number, offset: number): void
  /** Why a selector list was not cut, by its rule's source offset. */
  refusals: Map<number, string>
  /** Takes a warning, at an offset of this draft. */
  warn(finding: Finding): void
  /** Takes what cannot fit, which is an error or a warning as the `oversized` option says. */
  reportOversized(cause: string, remedy: string, offset: number): void
}

export function limitsOf(settings: Settings): Size {
  return { rules: settings.maxRules, selectors: settings.maxSelectors, bytes: settings.maxBytes }
}

/** The first unit in which a size is over the limits. */
export function exceeded(size: Size, limits: Size): Unit | undefined {
  if (size.selectors > limits.selectors) return 'selectors'
  if (size.rules > limits.rules) return 'rules'
  return size.bytes > limits.bytes ? 'bytes' : undefined
}

/** `5,000 selectors, over maxSelectors (4,095)` */
export function describeExcess(count: number, unit: Unit, settings: Settings): string {
  const option = LIMIT_OPTIONS[unit]
  return `${quantity(count, unit.slice(0, -1))}, over ${option} (${formatCount(settings[option])})`
}
