import { CssSplitterError } from '@css-splitter/core'
import { unplaced } from '@css-splitter/core/diagnostics'

export function argumentError(message: string): CssSplitterError {
  return new CssSplitterError(unplaced('invalid-argument', message, ''))
}
