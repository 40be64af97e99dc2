import { wrongType } from '../text/check.ts'
import type { Piece } from '../text/piece.ts'

const PLAIN_NUMBER = new Intl.NumberFormat('en-US', { useGrouping: false, maximumSignificantDigits: 21 })

/** A number without an exponent, which old browsers cannot read, and no browser takes for an integer. */
export function plainDigits(value: number): string {
  // Adding 0 turns -0 into 0.
  return PLAIN_NUMBER.format(value + 0)
}

/** As `plainDigits`, for the result of a calculation: without the noise of binary fractions. */
export function numberText(piece: Piece | undefined, what: string, value: number): string {
  if (!Number.isFinite(value)) throw wrongType(piece, what, 'a finite number', value)
  return plainDigits(Number.isInteger(value) ? value : Number(value.toPrecision(15)))
}
