import type { Diagnostic } from '@css-splitter/core'
import type { Locator, Position } from '@css-splitter/core/diagnostics'

export interface Place extends Position {
  fileName: string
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
