import { excerpt } from '@css-splitter/core/diagnostics'
import { innerSelectors } from '@css-splitter/core/syntax'
import type { Selector as SelectorAst, SelectorComponent } from 'lightningcss'
import { editError } from '../text/check.ts'
import type { Piece } from '../text/piece.ts'
import { DISGUISE } from './chromium-support.ts'

/** How many IDs; classes, attributes and pseudo-classes; and types and pseudo-elements a selector counts. */
export type Specificity = readonly [a: number, b: number, c: number]

export const NO_SPECIFICITY: Specificity = Object.freeze([0, 0, 0])

/** Pseudo-classes that count only as their heaviest argument. */
const TRANSPARENT = new Set(['is', 'not', 'has'])

export function compareSpecificity(one: Specificity, other: Specificity): number {
  return one[0] - other[0] || one[1] - other[1] || one[2] - other[2]
}

export function highest(all: readonly Specificity[]): Specificity {
  return all.reduce((most, one) => (compareSpecificity(one, most) > 0 ? one : most), NO_SPECIFICITY)
}

function add(one: Specificity, other: Specificity): Specificity {
  return [one[0] + other[0], one[1] + other[1], one[2] + other[2]]
}

function isUnknownPseudoClass(component: SelectorComponent): boolean {
  if (component.type !== 'pseudo-class') return false
  const isCustom = component.kind === 'custom' || component.kind === 'custom-function'
  return isCustom && !component.name.startsWith(DISGUISE) && !/^-webkit-/i.test(component.name)
}

/** Whether `:is()`, and so `&`, keeps a selector. It drops one with a pseudo-element or an unknown name. */
export function isKeptInList(selector: SelectorAst): boolean {
  return !selector.some((component) => component.type === 'pseudo-element' || isUnknownPseudoClass(component))
}

/** One argument of `:has()`, without the `:scope` that lightningcss puts before a leading combinator. */
export function withoutImpliedScope(selector: SelectorAst): SelectorAst {
  const [first, second] = selector
  const isImplied = first?.type === 'pseudo-class' && first.kind === 'scope' && second?.type === 'combinator'
  return isImplied ? selector.slice(1) : selector
}

function argumentsOf(component: SelectorComponent): SelectorAst[] {
  const kind = component.type === 'pseudo-class' && component.kind
  const inner = innerSelectors(component)
  if (kind === 'is') return inner.filter(isKeptInList)
  return kind === 'has' ? inner.map(withoutImpliedScope) : inner
}

function weightOf(component: SelectorComponent, nesting: Specificity): Specificity {
  const inner = (): Specificity => highest(argumentsOf(component).map((one) => specificityOf(one, nesting)))
  switch (component.type) {
    case 'id':
      return [1, 0, 0]
    case 'class':
    case 'attribute':
      return [0, 1, 0]
    case 'type':
      return [0, 0, 1]
    case 'nesting':
      return nesting
    case 'pseudo-element':
      if (component.kind === 'slotted') return add([0, 0, 1], inner())
      return 'part' in component && component.part.name === '*' && component.part.classes.length === 0
        ? NO_SPECIFICITY
        : [0, 0, 1]
    case 'pseudo-class':
      if (component.kind === 'where') return NO_SPECIFICITY
      // `:-webkit-any()` counts as a plain pseudo-class.
      if (component.kind === 'any') return [0, 1, 0]
      return TRANSPARENT.has(component.kind) ? inner() : add([0, 1, 0], inner())
    default:
      return NO_SPECIFICITY
  }
}

/** https://drafts.csswg.org/selectors-4/#specificity-rules. `nesting` is what each `&` counts. */
export function specificityOf(selector: SelectorAst, nesting: Specificity): Specificity {
  return selector.reduce((sum, component) => add(sum, weightOf(component, nesting)), NO_SPECIFICITY)
}

const FILTER = /^\s*(?:([<>]=?|={1,3}|!==?)\s*)?(\d+)\s*$/

/** Reads a filter such as `100` or `'>= 100'`, which compares with 100a + 10b + c. */
export function specificityFilter(piece: Piece, filter: string | number): (one: Specificity) => boolean {
  const [, comparison = '=', digits] = FILTER.exec(String(filter)) ?? []
  if (!digits) {
    const message = `"${excerpt(String(filter))}" is not a filter of specificity. Give a whole number, or one after <, <=, =, !=, >= or >.`
    throw editError(piece, message, 'invalid-argument')
  }
  return ([a, b, c]) => {
    const difference = 100 * a + 10 * b + c - Number(digits)
    if (comparison.startsWith('!')) return difference !== 0
    if (difference === 0) return comparison.includes('=')
    return comparison.includes(difference < 0 ? '<' : '>')
  }
}
