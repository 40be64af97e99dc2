import { checkOptions, oneOf, type OptionRule } from '@css-splitter/core/options'

const MEDIA_TYPES = [
  'screen',
  'print',
  'speech',
  'aural',
  'braille',
  'embossed',
  'handheld',
  'projection',
  'tty',
  'tv',
] as const

/** The device that media queries are put to. The defaults are those of a desktop browser. */
export interface Media {
  /** Today's browsers are only ever a screen or in print. The others are those of CSS 2. @default 'screen' */
  type?: (typeof MEDIA_TYPES)[number]
  /** The viewport's width in CSS pixels. @default 1280 */
  width?: number
  /** The viewport's height in CSS pixels. @default 720 */
  height?: number
  /** The screen's width in CSS pixels. @default `width` */
  deviceWidth?: number
  /** The screen's height in CSS pixels. @default `height` */
  deviceHeight?: number
  /** Device pixels for each CSS pixel. @default 1 */
  resolution?: number
  /** Bits for each colour component. @default 8 */
  color?: number
  /** Bits for each pixel of a monochrome device. @default 0 */
  monochrome?: number
  /** @default 'srgb' */
  colorGamut?: 'srgb' | 'p3' | 'rec2020'
  /** Answers `any-hover` too. @default 'hover' */
  hover?: 'hover' | 'none'
  /** Answers `any-pointer` too. @default 'fine' */
  pointer?: 'fine' | 'coarse' | 'none'
  /** @default 'light' */
  prefersColorScheme?: 'light' | 'dark'
  /** @default 'no-preference' */
  prefersContrast?: 'no-preference' | 'more' | 'less' | 'custom'
  /** @default 'no-preference' */
  prefersReducedMotion?: 'no-preference' | 'reduce'
  /** @default 'no-preference' */
  prefersReducedTransparency?: 'no-preference' | 'reduce'
  /** @default 'none' */
  forcedColors?: 'none' | 'active'
  /** @default 'browser' */
  displayMode?: 'browser' | 'fullscreen' | 'minimal-ui' | 'picture-in-picture' | 'standalone'
}

/** Media features by their names in CSS, and the `type`. */
export type Features = ReadonlyMap<string, string | number>

export type Device = Features | 'all'

/** A default number, or keywords with the default first. */
const FEATURES: Record<keyof Media, number | string[]> = {
  type: [...MEDIA_TYPES],
  width: 1280,
  height: 720,
  deviceWidth: 1280,
  deviceHeight: 720,
  resolution: 1,
  color: 8,
  monochrome: 0,
  colorGamut: ['srgb', 'p3', 'rec2020'],
  hover: ['hover', 'none'],
  pointer: ['fine', 'coarse', 'none'],
  prefersColorScheme: ['light', 'dark'],
  prefersContrast: ['no-preference', 'more', 'less', 'custom'],
  prefersReducedMotion: ['no-preference', 'reduce'],
  prefersReducedTransparency: ['no-preference', 'reduce'],
  forcedColors: ['none', 'active'],
  displayMode: ['browser', 'fullscreen', 'minimal-ui', 'picture-in-picture', 'standalone'],
}

const AMOUNT: OptionRule = {
  expected: 'a number from 0',
  accepts: (value) => typeof value === 'number' && value >= 0 && value < Infinity,
}

const MEDIA_RULES = Object.fromEntries(
  Object.entries(FEATURES).map(([name, values]) => [name, Array.isArray(values) ? oneOf(...values) : AMOUNT]),
)

const nameInCss = (name: string): string => name.replace(/[A-Z]/g, '-$&').toLowerCase()

/** The features of which we know every keyword. Browsers have more display modes than these options. */
export const KEYWORDS = new Map<string, string[]>([['orientation', ['portrait', 'landscape']]])
for (const [name, values] of Object.entries(FEATURES)) {
  if (Array.isArray(values) && name !== 'displayMode') KEYWORDS.set(nameInCss(name), values)
}

export function deviceOf(media: Media | 'all' = {}): Device {
  if (media === 'all') return media
  checkOptions(media, MEDIA_RULES, { prefix: 'media.' })
  const { deviceWidth = media.width, deviceHeight = media.height } = media
  const given: Record<string, string | number | undefined> = { ...media, deviceWidth, deviceHeight }
  const device = new Map<string, string | number>()
  for (const [name, values] of Object.entries(FEATURES)) {
    device.set(nameInCss(name), given[name] ?? (Array.isArray(values) ? values[0]! : values))
  }
  const number = (name: string): number => Number(device.get(name))
  const isPrint = device.get('type') === 'print'
  const derived = {
    'aspect-ratio': number('width') / number('height'),
    'device-aspect-ratio': number('device-width') / number('device-height'),
    '-webkit-device-pixel-ratio': number('resolution'),
    '-webkit-transform-3d': 1,
    orientation: number('width') > number('height') ? 'landscape' : 'portrait',
    'any-hover': device.get('hover')!,
    'any-pointer': device.get('pointer')!,
    'color-index': 0,
    grid: 0,
    'dynamic-range': 'standard',
    'overflow-block': isPrint ? 'paged' : 'scroll',
    'overflow-inline': isPrint ? 'none' : 'scroll',
    update: isPrint ? 'none' : 'fast',
    scripting: 'enabled',
    scan: 'none',
    'device-posture': 'continuous',
    'horizontal-viewport-segments': 1,
    'vertical-viewport-segments': 1,
  }
  return new Map([...device, ...Object.entries(derived)])
}
