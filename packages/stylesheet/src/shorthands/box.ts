import { isSame, type Shorthand, withoutInitial } from './shorthand.ts'
import {
  assign,
  either,
  isColor,
  isExtent,
  isOffset,
  isThickness,
  itemsOf,
  oneOf,
  type Test,
} from './terms.ts'

const SIDES = ['top', 'right', 'bottom', 'left']

/** One to four values, for the four sides. */
function box(longhand: (side: string) => string, test: Test): Shorthand {
  return {
    longhands: SIDES.map(longhand),
    expand(value) {
      const terms = itemsOf(value, ' ')
      if (terms.length > 4 || !terms.every(test)) return undefined
      const [top = '', right = top, bottom = top, left = right] = terms.map(String)
      return [top, right, bottom, left]
    },
    compose(values) {
      const [top, right, bottom, left] = values
      const count = !isSame(left, right) ? 4 : !isSame(bottom, top) ? 3 : !isSame(right, top) ? 2 : 1
      return values.slice(0, count).join(' ')
    },
  }
}

const BORDER_PARTS = {
  width: either(isThickness, oneOf('thin', 'medium', 'thick')),
  style: oneOf('none', 'hidden', 'dotted', 'dashed', 'solid', 'double', 'groove', 'ridge', 'inset', 'outset'),
  color: isColor,
}
const BORDER_INITIAL = ['medium', 'none', 'currentcolor']

function borderSide(side: string): Shorthand {
  return {
    longhands: Object.keys(BORDER_PARTS).map((part) => `border-${side}-${part}`),
    expand: (value) =>
      assign(itemsOf(value, ' '), Object.values(BORDER_PARTS))?.map(
        (text, index) => text ?? BORDER_INITIAL[index]!,
      ),
    compose: (values) => withoutInitial(values, BORDER_INITIAL).join(' ') || 'none',
  }
}

const anySide = borderSide('top')

const border: Shorthand = {
  // It resets the image too: https://drafts.csswg.org/css-backgrounds-3/#border-shorthands
  longhands: [...SIDES.flatMap((side) => borderSide(side).longhands), 'border-image'],
  expand(value) {
    const side = anySide.expand(value)
    return side && [...SIDES.flatMap(() => side), 'none']
  },
  compose: (values) => anySide.compose(values.slice(0, 3)),
}

/** The widest first, which is the order in which they are created. */
export const BOX_SHORTHANDS: [string, Shorthand][] = [
  ['margin', box((side) => `margin-${side}`, either(isOffset, oneOf('auto')))],
  ['padding', box((side) => `padding-${side}`, isExtent)],
  ['border', border],
  ...Object.entries(BORDER_PARTS).map(([part, test]): [string, Shorthand] => [
    `border-${part}`,
    box((side) => `border-${side}-${part}`, test),
  ]),
  ...SIDES.map((side): [string, Shorthand] => [`border-${side}`, borderSide(side)]),
]
