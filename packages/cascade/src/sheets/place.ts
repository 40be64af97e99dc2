import type { Locator, Position } from '@css-splitter/core/internal'

export interface Place extends Position {
  fileName: string
}

export function placeIn(
  { fileName, locator }: { fileName: string; locator: Locator },
  offset: number,
): Place {
  return { fileName, ...locator.position(offset) }
}
