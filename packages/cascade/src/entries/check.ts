// Loading the pages of a built site, and the model of IE, for the CLI.
export { type InBrowsers, PageChecker } from '../check/checker.ts'
export type { ElementLoss } from '../check/losses.ts'
