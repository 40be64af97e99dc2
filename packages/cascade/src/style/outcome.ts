import type { Candidate } from './candidates.ts'
import type { PropertyCascade } from './types.ts'

/** How one longhand of an element ends up. */
export class Outcome {
  readonly source: PropertyCascade['source']
  /** Absent if undecided, and for a custom property without a value. */
  readonly value: string | undefined
  /** The element's own winning declaration. */
  readonly winner: Candidate | undefined
  /** Whether that proved invalid once its variables were replaced. */
  readonly isInvalid: boolean

  constructor(source: PropertyCascade['source'], value?: string, winner?: Candidate, isInvalid = false) {
    this.source = source
    this.value = value
    this.winner = winner
    this.isInvalid = isInvalid
  }

  /** The outcome for a child that inherits this and declares nothing. */
  get inherited(): Outcome {
    if (!this.winner) return this
    return new Outcome(this.source === 'declared' ? 'inherited' : this.source, this.value)
  }

  wonBy(winner: Candidate, { isInvalid = false } = {}): Outcome {
    return new Outcome(this.source, this.value, winner, isInvalid)
  }
}

export const UNDECIDED = new Outcome('undecided')
export const NO_VALUE = new Outcome('initial')
