import type { Candidate } from './candidates.ts'
import type { PropertyCascade } from './types.ts'

/** How one longhand of an element ends up. */
export interface Outcome {
  source: PropertyCascade['source']
  /** Absent if undecided, and for a custom property without a value. */
  value?: string
  /** The element's own winning declaration. */
  winner?: Candidate
  /** Whether that proved invalid once its variables were replaced. */
  isInvalid?: boolean
}

export const UNDECIDED: Outcome = { source: 'undecided' }
export const NO_VALUE: Outcome = { source: 'initial' }

/** The outcome for a child that inherits this one and declares nothing. */
export function handedDown({ source, value }: Outcome): Outcome {
  return { source: source === 'declared' ? 'inherited' : source, value }
}
