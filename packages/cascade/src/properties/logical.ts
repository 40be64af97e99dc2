import { LONGHANDS } from './shorthands.ts'

export const LOGICAL = new Set(
  [...LONGHANDS.keys()].filter((name) => /(^|-)(block|inline)(-|$)|-(start|end)-(start|end)-/.test(name)),
)

/**
 * The physical longhand that a logical one is on an element with these values, in lower case:
 * https://drafts.csswg.org/css-writing-modes-4/#logical-to-physical
 */
export function physicalName(longhand: string, writingMode = 'horizontal-tb', direction = 'ltr'): string {
  const isVertical = /^(vertical|sideways|tb)/.test(writingMode)
  const block = isVertical
    ? writingMode.endsWith('lr')
      ? ['left', 'right']
      : ['right', 'left']
    : ['top', 'bottom']
  const inline = isVertical ? ['top', 'bottom'] : ['left', 'right']
  if ((direction === 'rtl') !== (writingMode === 'sideways-lr')) inline.reverse()
  const side = (axis: string, end: string): string =>
    (axis === 'block' ? block : inline)[end === 'end' ? 1 : 0]!
  const isAcross = (axis: string): boolean => (axis === 'inline') !== isVertical

  return longhand
    .replace(/(block|inline)-(start|end)/, (_, axis, end) => side(axis, end))
    .replace(/(start|end)-(start|end)/, (_, first, second) => {
      const sides = [side('block', first), side('inline', second)]
      return (isVertical ? sides.reverse() : sides).join('-')
    })
    .replace(/(block|inline)-size/, (_, axis) => (isAcross(axis) ? 'width' : 'height'))
    .replace(/(block|inline)$/, (axis) => (isAcross(axis) ? 'x' : 'y'))
    .replace(/^inset-/, '')
}
