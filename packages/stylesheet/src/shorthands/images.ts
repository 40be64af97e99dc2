import { readAddress } from '@css-splitter/core/syntax'
import type { Value } from '../values/kinds.ts'
import { unitNamed } from '../vocabulary/units.ts'
import { isColor, isOffset, itemsOf, type Test, wordOf } from './terms.ts'

const AXES = new Map([
  ['left', 'x'],
  ['right', 'x'],
  ['top', 'y'],
  ['bottom', 'y'],
  ['center', 'c'],
])

/** A term's part in a position: a side (`x`, `y`), the centre (`c`), an offset (`n`), or `''` for none. */
export function positionPart(term: Value): string {
  return AXES.get(wordOf(term)) ?? (isOffset(term) ? 'n' : '')
}

/** https://drafts.csswg.org/css-backgrounds-3/#typedef-bg-position */
export function isPosition(terms: readonly Value[]): boolean {
  const parts = terms.map((term) => positionPart(term) || '?').join('')
  return (
    /^(?:[xycn]|[xcn][ycn]|[yc][xc])$/.test(parts) ||
    (parts.length > 2 && /^(?:(?:c|xn?)(?:c|yn?)|(?:c|yn?)(?:c|xn?))$/.test(parts))
  )
}

function isDirection([first, ...sides]: readonly Value[]): boolean {
  if (first?.type === 'size') return sides.length === 0 && unitNamed(first.unit)?.quantity === 'angle'
  return (
    wordOf(first) === 'to' && /^(?:xy?|yx?)$/.test(sides.map((side) => positionPart(side) || '?').join(''))
  )
}

function isShape(terms: readonly Value[]): boolean {
  const at = terms.findIndex((term) => wordOf(term) === 'at')
  const shape = (at < 0 ? terms : terms.slice(0, at)).map((term) => `${wordOf(term)} `).join('')
  const isPlaced = at < 0 || (terms.length - at <= 3 && isPosition(terms.slice(at + 1)))
  return isPlaced && /^(?:(?:circle|ellipse) )?(?:(?:closest|farthest)-(?:side|corner) )?$/.test(shape)
}

function isStop([color, ...offsets]: readonly Value[]): boolean {
  return isColor(color!) && offsets.length <= 2 && offsets.every(isOffset)
}

/** A URL, or a linear or radial gradient in its common forms. */
export const isImage: Test = (term) => {
  // A browser may refuse a modifier.
  if (term.type === 'url') return readAddress(String(term))!.modifiers.length === 0
  if (term.type !== 'function') return false
  const kind = /^(?:repeating-)?(linear|radial)-gradient$/.exec(term.name.toLowerCase())?.[1]
  const hasEmptyArgument = /[(,]\s*[,)]/.test(String(term))
  if (!kind || hasEmptyArgument) return false
  const parts = term.arguments.map((argument) => itemsOf(argument, ' '))
  const stops = (kind === 'linear' ? isDirection : isShape)(parts[0]!) ? parts.slice(1) : parts
  return stops.length >= 2 && stops.every(isStop)
}
