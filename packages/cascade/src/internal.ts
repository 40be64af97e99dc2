// For the CLI. None of this is exported by the installed package.
export { loadPage } from './assign.ts'
export { type ExplainedRule, explainTarget, type Explanation, type Status } from './explain.ts'
export { IE_VERSIONS, type InVersions, PageChecker, type PageCheck } from './ie/check.ts'
export type { ElementLoss } from './ie/losses.ts'
