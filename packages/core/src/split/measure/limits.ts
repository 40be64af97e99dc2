import { formatCount, quantity } from '../../diagnostics/wording.ts'
import type { Settings } from '../../options/types.ts'
import type { Size } from './size.ts'

export type Unit = keyof Size

export const LIMIT_OPTIONS = { selectors: 'maxSelectors', rules: 'maxRules', bytes: 'maxBytes' } as const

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
