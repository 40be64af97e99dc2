import type { Place } from '@css-splitter/core/diagnostics'
import type { Declaration } from './declarations.ts'
import type { Layer } from './layers.ts'
import type { Scope } from './scopes.ts'

/** What the rules around a block say of it. */
export interface EnclosingRules {
  layer: Layer
  /** Their preludes, the outermost first. */
  within: readonly string[]
  /** Whether one of them is a condition that cannot be decided. */
  isUndecided: boolean
  scope?: Scope
}

/** Declarations that apply together: a rule's, up to its next nested rule, or an attribute's. */
export class StyleBlock {
  readonly enclosing: EnclosingRules
  /** Its place in the order of appearance. */
  readonly order: number
  /** Where its rule or attribute starts. */
  readonly place: Place
  readonly #read: () => Declaration[]
  #declarations: Declaration[] | undefined

  constructor(enclosing: EnclosingRules, order: number, place: Place, read: () => Declaration[]) {
    this.enclosing = enclosing
    this.order = order
    this.place = place
    this.#read = read
  }

  /** Read on first use, as most blocks match nothing. */
  get declarations(): Declaration[] {
    return (this.#declarations ??= this.#read())
  }
}
