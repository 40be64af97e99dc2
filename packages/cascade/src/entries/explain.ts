// Explaining an element's style, for the CLI.
export { openPage, stylePage } from '../assign.ts'
export { type ExplainedRule, explainTarget, type Explanation, type Status, warningsFor } from '../explain.ts'
export { FORCEABLE } from '../force.ts'
