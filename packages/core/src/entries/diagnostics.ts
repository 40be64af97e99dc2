// Positions and the wording of messages, for every package.
export type { DiagnosticCode } from '../diagnostics/codes.ts'
export {
  diagnosticAt,
  formatPlace,
  type Place,
  type Position,
  summarize,
  unplaced,
} from '../diagnostics/diagnostic.ts'
export { optionError, unplacedError } from '../diagnostics/error.ts'
export { Lines } from '../diagnostics/lines.ts'
export { Locator } from '../diagnostics/locator.ts'
export { crop, excerpt, formatBytes, formatCount, quantity } from '../diagnostics/wording.ts'
