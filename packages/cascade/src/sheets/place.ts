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
