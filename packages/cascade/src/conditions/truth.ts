/**
 * What a condition comes to. `'unknown'` is a browser's own third value, for a feature that it does not know:
 * https://drafts.csswg.org/mediaqueries-4/#evaluating. `'undecided'` is ours: a browser would have an answer.
 */
export type Truth = boolean | 'unknown' | 'undecided'

export function mayHold(truth: Truth): boolean {
  return truth === true || truth === 'undecided'
}

export function not<Given extends Truth>(truth: Given): Given | boolean {
  return typeof truth === 'boolean' ? !truth : truth
}

export function some(truths: readonly Truth[]): Truth {
  return ([true, 'undecided', 'unknown'] as const).find((truth) => truths.includes(truth)) ?? false
}

export function every(truths: readonly Truth[]): Truth {
  return not(some(truths.map(not)))
}
