// Explaining an element's style, for the CLI.
export { loadPage } from '../assign.ts'
export { type ExplainedRule, explainTarget, type Explanation, type Status } from '../explain.ts'
export { FORCEABLE } from '../force.ts'
