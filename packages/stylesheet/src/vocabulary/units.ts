import { unescapeCss } from '@css-splitter/core/syntax'

/** What a unit measures: https://drafts.csswg.org/css-values-4/#numeric-types */
export type Quantity = 'length' | 'angle' | 'time' | 'frequency' | 'resolution' | 'percent'

interface Unit {
  quantity: Quantity
  /** In px, deg, s, Hz or dppx. Absent for a unit that depends on a font, a viewport or a container. */
  size?: number
}

const SIZES: Record<Quantity, Record<string, number | undefined>> = {
  length: { px: 1, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, q: 96 / 101.6, pt: 96 / 72, pc: 16 },
  angle: { deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 },
  time: { s: 1, ms: 0.001 },
  frequency: { hz: 1, khz: 1000 },
  resolution: { dppx: 1, x: 1, dpi: 1 / 96, dpcm: 2.54 / 96 },
  percent: { '%': undefined },
}
const QUANTITIES = Object.keys(SIZES) as Quantity[]
const RELATIVE_LENGTH = /^(?:r?(?:em|ex|ch|cap|ic|lh)|(?:[sld]?v|cq)(?:w|h|i|b|min|max))$/
const NUMBER = /^[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?/i

/** The unit of this name, which may have capitals and escapes; undefined if CSS has none. */
export function unitNamed(written: string): Unit | undefined {
  const name = unescapeCss(written).toLowerCase()
  // An escaped percent sign is a name like any other.
  if (name === '%' && written !== '%') return undefined
  if (RELATIVE_LENGTH.test(name)) return { quantity: 'length' }
  const quantity = QUANTITIES.find((one) => Object.hasOwn(SIZES[one], name))
  return quantity && { quantity, size: SIZES[quantity][name] }
}

/** Divides the text of a number token. */
export function divideNumber(text: string): [digits: string, unit: string] {
  const [digits] = NUMBER.exec(text)!
  return [digits, text.slice(digits.length)]
}
