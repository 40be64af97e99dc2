// Checking the pages of a built site, for the CLI.
export { IE_VERSIONS } from '../document/conditional-comments.ts'
export { type InBrowsers, PageChecker } from '../check/checker.ts'
export type { ElementLoss } from '../check/losses.ts'
