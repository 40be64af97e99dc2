import type { Value } from '../values/kinds.ts'
import { readValue } from '../values/read.ts'
import { isImage, isPosition, positionPart } from './images.ts'
import { isSame, type Shorthand, withoutInitial } from './shorthand.ts'
import { either, isColor, isExtent, itemsOf, oneOf, type Test } from './terms.ts'

const INITIAL = {
  image: 'none',
  position: '0% 0%',
  size: 'auto',
  repeat: 'repeat',
  attachment: 'scroll',
  origin: 'padding-box',
  clip: 'border-box',
  color: 'transparent',
}

type Layer = typeof INITIAL
type Part = keyof Layer

const PARTS = Object.keys(INITIAL) as Part[]
const SLASH = readValue('/')
const isBox = oneOf('border-box', 'padding-box', 'content-box')
const isRepeat = oneOf('repeat', 'no-repeat', 'space', 'round')
const isSize = either(isExtent, oneOf('auto'))

/** The parts that one term makes, in the order in which they take it. */
const SINGLE_TERMS: [Part, Test][] = [
  ['image', either(isImage, oneOf('none'))],
  ['repeat', oneOf('repeat-x', 'repeat-y')],
  ['attachment', oneOf('scroll', 'fixed', 'local')],
  ['origin', isBox],
  ['clip', isBox],
  ['color', isColor],
]

function readLayer(value: Value, isLast: boolean): Layer | undefined {
  const terms = itemsOf(value, ' ').flatMap((term) =>
    itemsOf(term, '/').flatMap((one, index) => (index ? [SLASH, one] : one)),
  )
  const layer: Partial<Layer> = {}
  let at = 0
  const take = (test: Test, most: number): Value[] => {
    const start = at
    while (at < terms.length && at < start + most && test(terms[at]!)) at++
    return terms.slice(start, at)
  }
  while (at < terms.length) {
    const term = terms[at]!
    if (positionPart(term) && !layer.position) {
      const position = take((one) => positionPart(one) !== '', 4)
      if (!isPosition(position)) return undefined
      layer.position = position.join(' ')
      if (take((one) => one === SLASH, 1).length === 0) continue
      layer.size = take(oneOf('cover', 'contain'), 1).join('') || take(isSize, 2).join(' ')
      if (!layer.size) return undefined
    } else if (isRepeat(term) && !layer.repeat) layer.repeat = take(isRepeat, 2).join(' ')
    else {
      const [part] = SINGLE_TERMS.find(([name, test]) => !layer[name] && test(term)) ?? []
      if (!part || (part === 'color' && !isLast)) return undefined
      layer[part] = String(terms[at++])
    }
  }
  return { ...INITIAL, clip: layer.origin ?? INITIAL.clip, ...layer }
}

/** A layer's parts as the shorthand writes them. */
function termsOf({ color, image, position, size, repeat, attachment, origin, clip }: Layer): string[] {
  const place = isSame(size, INITIAL.size) ? position : `${position} / ${size}`
  const boxes = isSame(origin, clip) ? origin : `${origin} ${clip}`
  return [color, image, place, repeat, attachment, boxes]
}

function writeLayer(layer: Layer): string {
  return withoutInitial(termsOf(layer), termsOf(INITIAL)).join(' ') || 'none'
}

/** https://drafts.csswg.org/css-backgrounds-3/#background */
export const background: Shorthand = {
  longhands: PARTS.map((part) => `background-${part}`),
  expand(value) {
    const layers = itemsOf(value, ',').map((layer, index, all) => readLayer(layer, index === all.length - 1))
    if (!layers.every((layer) => layer !== undefined)) return undefined
    return PARTS.map((part) =>
      (part === 'color' ? layers.slice(-1) : layers).map((layer) => layer[part]).join(', '),
    )
  },
  compose(values) {
    const lists = values.map((text) => itemsOf(readValue(text), ',').map(String))
    const layers = lists[0]!.map((_, index) => {
      const entries = PARTS.map((part, place) => [part, lists[place]![index] ?? INITIAL[part]])
      return { ...Object.fromEntries(entries), color: INITIAL.color } as Layer
    })
    layers.at(-1)!.color = values.at(-1)!
    return layers.map(writeLayer).join(', ')
  },
}
