import type { Place } from '@css-splitter/core/diagnostics'
import type { Truth } from '../conditions/truth.ts'
import type { ListedSelector } from '../selectors/list.ts'
import type { Declaration } from './declarations.ts'
import type { Layer } from './layers.ts'
import { type Scope, UNSCOPED } from './scopes.ts'

/** What the declarations of a block apply to. */
interface Subject {
  selectors: ListedSelector[]
  texts: string[]
  /** The offset of its rule. */
  start: number
  /** False in `@scope`, where it stands for the root. */
  isRule: boolean
}

/** What the rules around a block say of it. */
export interface EnclosingRules {
  layer: Layer
  /** Their preludes, the outermost first. */
  within: readonly string[]
  /** Whether one of them is a condition that cannot be decided. */
  isUndecided: boolean
  scope: Scope
  subject: Subject | undefined
}

/** What holds outside any rule. */
export function topLevel(layer: Layer): EnclosingRules {
  return { layer, within: [], isUndecided: false, scope: UNSCOPED, subject: undefined }
}

/** What holds inside one more rule. `truth` is its condition's, if it has one. */
export function inside(enclosing: EnclosingRules, prelude: string, truth: Truth = true): EnclosingRules {
  const within = prelude ? [...enclosing.within, prelude] : enclosing.within
  return { ...enclosing, within, isUndecided: enclosing.isUndecided || truth === 'undecided' }
}

/** Declarations that apply together: a rule's, up to its next nested rule, or an attribute's. */
export interface StyleBlock {
  enclosing: EnclosingRules
  /** Its place in the order of appearance. */
  order: number
  /** Where its rule or attribute starts. */
  place: Place
  read(): Declaration[]
  /** Kept by `declarationsIn`. */
  declarations?: Declaration[]
}

/** Read on first use, as most blocks match nothing. */
export function declarationsIn(block: StyleBlock): Declaration[] {
  return (block.declarations ??= block.read())
}
