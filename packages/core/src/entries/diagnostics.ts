// Positions and the wording of messages, for every package.
export {
  excerpt,
  formatBytes,
  formatCount,
  quantity,
  summarize,
  unplaced,
} from '../diagnostics/diagnostic.ts'
export { optionError } from '../diagnostics/error.ts'
export { Lines } from '../diagnostics/lines.ts'
export { Locator, type Position } from '../diagnostics/locator.ts'
