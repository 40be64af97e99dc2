import { tokenize } from '@css-splitter/core/syntax'
import type { Value } from '../values/kinds.ts'

export interface Shorthand {
  /** Every property that it sets or resets. */
  longhands: readonly string[]
  /** A value for each longhand; undefined unless the value is certain to be valid. */
  expand(value: Value): string[] | undefined
  /** The shortest value for the longhands' values. It is right only if it expands to them again. */
  compose(values: string[]): string
}

function keyOf(text: string): string {
  const tokens = [...tokenize(text)].filter(({ type }) => type !== 'space')
  const keys = tokens.map(({ type, text }) =>
    type === 'string' || type === 'url' ? text : text.toLowerCase(),
  )
  return keys.join(' ')
}

/** Whether two values differ at most in white space and case. */
export function isSame(one: string | undefined, other: string | undefined): boolean {
  return one === other || (one !== undefined && other !== undefined && keyOf(one) === keyOf(other))
}

/** The values that are not the initial ones, which a shorthand can leave out. */
export function withoutInitial(values: readonly string[], initial: readonly string[]): string[] {
  return values.filter((value, index) => !isSame(value, initial[index]))
}
