import { wideKeywordOf } from '@css-splitter/stylesheet/values'
import { LOGICAL } from '../properties/logical.ts'
import type { Declaration } from '../rules/declarations.ts'
import { BROWSER_LAYER } from '../rules/layers.ts'
import type { Match } from '../rules/rule-index.ts'
import type { PropertyCascade } from './types.ts'

/** A declaration that applies to an element, in the contest for one longhand. */
export class Candidate {
  readonly match: Match
  readonly declaration: Declaration
  /** May be the logical counterpart of the one contested. */
  readonly longhand: string
  readonly isLogical: boolean
  /** A `<th>` is centred only if it inherits no alignment: https://html.spec.whatwg.org/multipage/rendering.html#tables-2 */
  readonly yieldsToParent: boolean
  /** What it gives any element on which it wins, if that is always the same. */
  readonly fixed: Outcome | undefined

  constructor(match: Match, declaration: Declaration, longhand: string) {
    this.match = match
    this.declaration = declaration
    this.longhand = longhand
    this.isLogical = LOGICAL.has(longhand)
    this.yieldsToParent =
      longhand === 'text-align' && match.selector === 'th' && rankOf(match) === BROWSER_LAYER.rank
    const value = declaration.values?.get(longhand)
    const isFixed = value !== undefined && !wideKeywordOf(value) && !match.isUndecided && !this.yieldsToParent
    this.fixed = isFixed ? new Outcome('declared', value, this) : undefined
  }
}

export const rankOf = (match: Match): number => match.block.enclosing.layer.rank

/** How one longhand of an element ends up. */
export class Outcome {
  readonly source: PropertyCascade['source']
  /** Absent if undecided, and for a custom property without a value. */
  readonly value: string | undefined
  /** The element's own winning declaration. */
  readonly winner: Candidate | undefined
  /** Whether that proved invalid once its variables were replaced. */
  readonly isInvalid: boolean
  #inherited: Outcome | undefined

  constructor(source: PropertyCascade['source'], value?: string, winner?: Candidate, isInvalid = false) {
    this.source = source
    this.value = value
    this.winner = winner
    this.isInvalid = isInvalid
  }

  /** The outcome for a child that inherits this and declares nothing. */
  get inherited(): Outcome {
    if (!this.winner) return this
    return (this.#inherited ??= new Outcome(
      this.source === 'declared' ? 'inherited' : this.source,
      this.value,
    ))
  }

  wonBy(winner: Candidate | undefined, isInvalid = false): Outcome {
    return winner ? new Outcome(this.source, this.value, winner, isInvalid) : this
  }
}

export const UNDECIDED = new Outcome('undecided')
export const NO_VALUE = new Outcome('initial')
