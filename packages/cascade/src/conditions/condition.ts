import { callOf, unescapeCss } from '@css-splitter/core/syntax'
import { componentsOf } from '../properties/components.ts'
import { every, not, some, type Truth } from './truth.ts'

// `not`, `and`, `or` and parentheses, which @media and @supports share. lightningcss refuses a whole condition
// for one test that it cannot read, where browsers go on: https://drafts.csswg.org/mediaqueries-4/#error-handling

/** Evaluates what stands in parentheses or is a function, and is no condition itself. */
type TestEvaluator = (test: string) => Truth

export const wordOf = (component = ''): string => unescapeCss(component).toLowerCase()

function operandHolds(component: string, evaluate: TestEvaluator): Truth | undefined {
  const call = callOf(component)
  if (!call) return undefined
  const nested = call.name === '' ? conditionHolds(componentsOf(call.inside), evaluate) : undefined
  return nested ?? evaluate(component)
}

/** Nothing if the components are no condition. */
export function conditionHolds(components: readonly string[], evaluate: TestEvaluator): Truth | undefined {
  if (components.length === 2 && wordOf(components[0]) === 'not') {
    const truth = operandHolds(components[1]!, evaluate)
    return truth === undefined ? undefined : not(truth)
  }
  const operators = components.filter((_, index) => index % 2 === 1).map(wordOf)
  const operator = operators[0] === 'or' ? 'or' : 'and'
  if (components.length % 2 === 0 || operators.some((word) => word !== operator)) return undefined
  const truths = components
    .filter((_, index) => index % 2 === 0)
    .map((operand) => operandHolds(operand, evaluate))
  if (!truths.every((truth) => truth !== undefined)) return undefined
  return operator === 'or' ? some(truths) : every(truths)
}
