import { wideKeywordOf } from '@css-splitter/stylesheet/values'
import { componentsOf, splitAt } from './components.ts'
import { PROPERTIES } from './data.ts'
import * as forms from './forms.ts'
import { type Form, type Shares } from './forms.ts'

interface Shorthand {
  form: Form
  /** In the order in which they are offered a component. A part may be a shorthand itself. */
  parts: string[]
  /** What it always sets to the initial value. */
  resets: string[]
  /** Whether it takes a comma-separated list. */
  layered: boolean
}

const SHORTHANDS = new Map<string, Shorthand>()

/** In `parts` and `resets`, `~` stands for the shorthand's name. */
function define(names: string, form: Form, parts: string, { resets = '', layered = false } = {}): void {
  for (const name of names.split(' ')) {
    const listed = (list: string): string[] => list.replaceAll('~', name).split(' ').filter(Boolean)
    SHORTHANDS.set(name, { form, parts: listed(parts), resets: listed(resets), layered })
  }
}

const { anyOrder, pair, sides, withKeywords, withSlashes } = forms
const layered = true

define('margin padding scroll-margin scroll-padding', sides, '~-top ~-right ~-bottom ~-left')
define('inset', sides, 'top right bottom left')
for (const axis of ['block', 'inline']) {
  for (const box of ['margin', 'padding', 'scroll-margin', 'scroll-padding', 'inset'])
    define(`${box}-${axis}`, pair, '~-start ~-end')
  define(`border-${axis}`, forms.same, '~-start ~-end')
  define(`border-${axis}-start border-${axis}-end`, anyOrder, '~-width ~-style ~-color')
}
for (const aspect of ['width', 'style', 'color']) {
  const named = (list: string): string => list.replace(/\S+/g, `border-$&-${aspect}`)
  define(`border-${aspect}`, sides, named('top right bottom left'))
  define(named('block'), pair, named('block-start block-end'))
  define(named('inline'), pair, named('inline-start inline-end'))
}
define('border', anyOrder, '~-width ~-style ~-color', { resets: '~-image' })
define(
  'border-top border-right border-bottom border-left outline column-rule',
  anyOrder,
  '~-width ~-style ~-color',
)
define(
  'border-image',
  withSlashes('border-image-width', 'border-image-outset'),
  '~-source ~-slice ~-width ~-outset ~-repeat',
)
const CORNERS = 'top-left top-right bottom-right bottom-left'
define('border-radius', forms.corners, CORNERS.replace(/\S+/g, 'border-$&-radius'))
define('corner-shape', sides, CORNERS.replace(/\S+/g, 'corner-$&-shape'))
for (const [side, corners] of Object.entries({
  top: 'top-left top-right',
  right: 'top-right bottom-right',
  bottom: 'bottom-left bottom-right',
  left: 'top-left bottom-left',
})) {
  define(`corner-${side}-shape`, pair, corners.replace(/\S+/g, 'corner-$&-shape'))
}

define(
  'background',
  forms.imageLayer('background'),
  '~-image ~-position ~-size ~-repeat ~-attachment ~-origin ~-clip ~-color',
  { layered },
)
define('background-position', forms.position, '~-x ~-y', { layered })
define(
  'mask',
  forms.imageLayer('mask'),
  '~-image ~-position ~-size ~-repeat ~-origin ~-clip ~-composite ~-mode',
  { layered },
)
define('transition', anyOrder, '~-duration ~-timing-function ~-delay ~-behavior ~-property', { layered })
define(
  'animation',
  anyOrder,
  '~-duration ~-timing-function ~-delay ~-iteration-count ~-direction ~-fill-mode ~-play-state ~-name',
  { layered, resets: '~-timeline ~-range' },
)
define('animation-range', forms.animationRange, '~-start ~-end', { layered })
define('scroll-timeline', anyOrder, '~-name ~-axis', { layered })
define('view-timeline', anyOrder, '~-name ~-axis ~-inset', { layered })
define('offset', forms.offset, '~-position ~-path ~-distance ~-rotate ~-anchor')

define('font', forms.font, '~-style ~-variant ~-weight ~-stretch ~-size line-height ~-family', {
  resets:
    '~-optical-sizing ~-size-adjust ~-kerning ~-feature-settings ~-variation-settings ~-language-override',
})
define('font-variant', anyOrder, '~-ligatures ~-caps ~-alternates ~-numeric ~-east-asian ~-position ~-emoji')
define('font-synthesis', forms.fontSynthesis, '~-weight ~-style ~-small-caps')
define('text-decoration', anyOrder, '~-line ~-thickness ~-style ~-color')
define('text-emphasis', anyOrder, '~-style ~-color')
define('text-wrap', anyOrder, '~-mode ~-style')
define('-webkit-text-stroke', anyOrder, '~-width ~-color')
define('list-style', forms.listStyle, '~-position ~-image ~-type')
define('marker', forms.same, '~-start ~-mid ~-end')

/** The keywords of `white-space`, with the values of its two longhands. */
export const WHITE_SPACES = {
  normal: ['collapse', 'wrap'],
  nowrap: ['collapse', 'nowrap'],
  pre: ['preserve', 'nowrap'],
  'pre-wrap': ['preserve', 'wrap'],
  'pre-line': ['preserve-breaks', 'wrap'],
}
define('white-space', withKeywords(WHITE_SPACES, anyOrder), '~-collapse text-wrap-mode')

define('flex', withKeywords({ none: ['0', '0', 'auto'] }, forms.flex), '~-grow ~-shrink ~-basis')
define('flex-flow', anyOrder, 'flex-direction flex-wrap')
define('gap', pair, 'row-gap column-gap')
for (const what of ['content', 'items', 'self'])
  define(`place-${what}`, pair, `align-${what} justify-${what}`)
define('grid-row grid-column', forms.gridLines, '~-start ~-end')
define('grid-area', forms.gridLines, 'grid-row-start grid-column-start grid-row-end grid-column-end')
define('grid-template', forms.grid, '~-rows ~-columns ~-areas')
define(
  'grid',
  forms.grid,
  '~-template-rows ~-template-columns ~-template-areas ~-auto-flow ~-auto-rows ~-auto-columns',
)
define('columns', withSlashes('column-height'), 'column-width column-count column-height', {
  resets: 'column-wrap',
})
define('overflow overscroll-behavior', pair, '~-x ~-y')
define('contain-intrinsic-size', pair, 'contain-intrinsic-width contain-intrinsic-height')
define('container', withSlashes('container-type'), '~-name ~-type')
define('position-try', anyOrder, '~-order ~-fallbacks')
define('interest-delay', pair, '~-start ~-end')
for (const where of ['before', 'after', 'inside']) {
  define(`page-break-${where}`, withKeywords({ always: ['page'] }, forms.same), `break-${where}`)
}

export const LONGHANDS = new Map([...PROPERTIES].filter(([name]) => !SHORTHANDS.has(name)))

// `all` takes only the keywords that every property takes, so its form is never used.
define(
  'all',
  forms.same,
  [...LONGHANDS.keys()].filter((name) => !/^(direction|unicode-bidi)$/.test(name)).join(' '),
)

export const PROPERTY_NAMES = [...LONGHANDS.keys(), ...SHORTHANDS.keys()]

export function isShorthand(property: string): boolean {
  return SHORTHANDS.has(property)
}

export function isKnown(property: string): boolean {
  return (
    LONGHANDS.has(property) || SHORTHANDS.has(property) || (property.startsWith('--') && property.length > 2)
  )
}

/** The properties that a shorthand's value is shared among, and whether it is a list. */
export function partsOf(shorthand: string): { parts: readonly string[]; layered: boolean } {
  return SHORTHANDS.get(shorthand)!
}

/** The longhands that a property sets: itself, if it is one. */
export function longhandsOf(property: string): string[] {
  const shorthand = SHORTHANDS.get(property)
  return shorthand ? [...shorthand.parts, ...shorthand.resets].flatMap(longhandsOf) : [property]
}

function shareLayers({ form, parts }: Shorthand, components: string[]): Shares | undefined {
  const layers = splitAt(components, ',').map((layer) => form(layer, parts))
  if (layers.includes(undefined)) return undefined
  const listOf = (part: string): string =>
    // There is one colour, and the last layer has it.
    (part === 'background-color' ? layers.slice(-1) : layers)
      .map((layer) => layer![part] ?? PROPERTIES.get(part)!.initial)
      .join(', ')
  return Object.fromEntries(parts.map((part) => [part, listOf(part)]))
}

/** The value of each longhand that a valid value sets. Gives nothing if only a browser can tell. */
export function expand(property: string, value: string): Map<string, string> | undefined {
  const shorthand = SHORTHANDS.get(property)
  if (!shorthand || wideKeywordOf(value)) return new Map(longhandsOf(property).map((name) => [name, value]))
  const components = componentsOf(value)
  const shares = shorthand.layered
    ? shareLayers(shorthand, components)
    : shorthand.form(components, shorthand.parts)
  const expanded = [...shorthand.parts, ...shorthand.resets].map(
    (part) => shares && expand(part, shares[part] ?? 'initial'),
  )
  return expanded.includes(undefined) ? undefined : new Map(expanded.flatMap((values) => [...values!]))
}
