import { inspect } from 'node:util'
import { excerpt, optionError } from '@css-splitter/core/diagnostics'
import { unknownOptionMessage } from '@css-splitter/core/options'

/** The device that media queries are put to. The defaults are those of a desktop browser. */
export interface Media {
  /** @default 'screen' */
  type?: 'screen' | 'print'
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
export type Device = ReadonlyMap<string, string | number> | 'all'

/** A default number, or keywords with the default first. */
const FEATURES: Record<keyof Media, number | string[]> = {
  type: ['screen', 'print'],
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

function featureValue(name: string, rule: number | string[], given: unknown): string | number {
  if (given === undefined) return typeof rule === 'number' ? rule : rule[0]!
  if (typeof rule === 'number' && typeof given === 'number' && given >= 0 && given < Infinity) return given
  if (typeof rule !== 'number' && typeof given === 'string' && rule.includes(given)) return given
  const expected =
    typeof rule === 'number' ? 'a number from 0' : `one of ${rule.map((word) => `'${word}'`).join(', ')}`
  throw optionError(`media.${name} must be ${expected}, but is ${excerpt(inspect(given))}.`)
}

export function deviceOf(media: Media | 'all' = {}): Device {
  if (media === 'all') return media
  if (typeof media !== 'object' || media === null || Array.isArray(media)) {
    throw optionError(
      `media must be 'all' or an object such as { type: 'print' }, but is ${excerpt(inspect(media))}.`,
    )
  }
  const unknown = Object.keys(media).find((name) => !Object.hasOwn(FEATURES, name))
  if (unknown) throw optionError(unknownOptionMessage(unknown, Object.keys(FEATURES)))

  const { deviceWidth = media.width, deviceHeight = media.height } = media
  const given: Record<string, unknown> = { ...media, deviceWidth, deviceHeight }
  const device = new Map<string, string | number>()
  for (const [name, rule] of Object.entries(FEATURES)) {
    device.set(name.replace(/[A-Z]/g, '-$&').toLowerCase(), featureValue(name, rule, given[name]))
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
  }
  return new Map([...device, ...Object.entries(derived)])
}
