import type { Diagnostic } from '@css-splitter/core'
import { Locator, type Position } from '@css-splitter/core/diagnostics'
import { DEFAULTS } from '@css-splitter/core/options'

export interface Place extends Position {
  fileName: string
}

/** For a text that starts somewhere in a file, such as an attribute's value. */
export function locatorAt(text: string, { fileName, line, column }: Place): Locator {
  return new Locator(text, { ...DEFAULTS, fileName, startLine: line, startColumn: column })
}

export function placeIn(
  { fileName, locator }: { fileName: string; locator: Locator },
  offset: number,
): Place {
  return { fileName, ...locator.position(offset) }
}

/** A diagnostic about a tag or an import, which needs no frame. */
export function diagnosticAt(place: Place, code: string, message: string): Diagnostic {
  return { code, message, ...place, frame: '' }
}
