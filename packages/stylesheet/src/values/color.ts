import { isPlainObject } from '@css-splitter/core/options'
import { isTrivia, type Token, tokenize, unescapeCss } from '@css-splitter/core/syntax'
import { editError, wrongType } from '../text/check.ts'
import { joinApart } from '../text/edges.ts'
import { divideNumber, unitNamed } from '../vocabulary/units.ts'
import { numberText } from './numbers.ts'
import { HOLDER, Leaf } from './value.ts'

/** The notation that names a colour's channels. Hexadecimal colours are `'rgb'`. */
export type ColorModel = 'rgb' | 'hsl' | 'hwb' | 'lab' | 'lch' | 'oklab' | 'oklch'

/** A colour's three channels, named by the last three letters of its model, and `alpha` from 0 to 1. */
export type Channels = { alpha: number } & Partial<
  Record<'r' | 'g' | 'b' | 'h' | 's' | 'l' | 'w' | 'a' | 'c', number>
>

const HUE = 0
/** What 100% stands for in each channel: https://drafts.csswg.org/css-color-4/ */
const FULL: Record<ColorModel, number[]> = {
  rgb: [255, 255, 255, 1],
  hsl: [HUE, 100, 100, 1],
  hwb: [HUE, 100, 100, 1],
  lab: [100, 125, 125, 1],
  lch: [100, 150, HUE, 1],
  oklab: [1, 0.4, 0.4, 1],
  oklch: [1, 0.4, HUE, 1],
}

/** A channel is written `0` for a number, `%` for a percentage, `a` for an angle and `n` for `none`. */
const WITH_SPACES = /^[0%an]{3}(?:\/[0%n])?\)$/
/** The older syntax is stricter: https://drafts.csswg.org/css-color-4/#color-syntax-legacy */
const WITH_COMMAS: Partial<Record<ColorModel, RegExp>> = {
  rgb: /^(?:0,0,0|%,%,%)(?:,[0%])?\)$/,
  hsl: /^[0a],%,%(?:,[0%])?\)$/,
}

function modelOf(written: string): ColorModel | undefined {
  const text = unescapeCss(written)
  if (/^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.test(text)) return 'rgb'
  const name = /^(?:(?:rgb|hsl)(?=a?\()|(?:hwb|(?:ok)?(?:lab|lch))(?=\())/i.exec(text)?.[0]
  return name?.toLowerCase() as ColorModel | undefined
}

function isNone({ type, text }: Token): boolean {
  return type === 'identifier' && unescapeCss(text).toLowerCase() === 'none'
}

function channelsIn(text: string): Token[] {
  return [...tokenize(text)].filter((token) => token.type === 'number' || isNone(token))
}

/** A channel's number and unit. `none` counts as 0. */
function divideChannel(token: Token): [digits: string, unit: string] {
  return isNone(token) ? ['0', ''] : divideNumber(token.text)
}

/** What one of a channel's written units is worth; undefined for a unit that the channel cannot have. */
function scaleOf(token: Token, full: number): number | undefined {
  const [, written] = divideChannel(token)
  if (!written) return 1
  if (full !== HUE) return written === '%' ? full / 100 : undefined
  const unit = unitNamed(written)
  return unit?.quantity === 'angle' ? unit.size : undefined
}

/** A token as `WITH_SPACES` and `WITH_COMMAS` write it. */
function symbolOf(token: Token): string {
  if (token.type !== 'number') return isNone(token) ? 'n' : /^[,/)]$/.test(token.text) ? token.text : '?'
  const [, unit] = divideNumber(token.text)
  return unit === '' ? '0' : unit === '%' ? '%' : 'a'
}

/** Whether a text is a hexadecimal colour, or a valid colour function whose channels are plain numbers or `none`. */
export function isColor(text: string): boolean {
  const model = modelOf(text)
  if (!model) return false
  const [first, ...tokens] = [...tokenize(text)].filter((token) => !isTrivia(token))
  if (first!.type !== 'function') return first!.type === 'hash'
  const shape = tokens.map(symbolOf).join('')
  if (!WITH_SPACES.test(shape) && !WITH_COMMAS[model]?.test(shape)) return false
  return channelsIn(text).every((token, index) => scaleOf(token, FULL[model][index]!) !== undefined)
}

/**
 * A colour in hexadecimal, or as a function of plain numbers and `none`. A named colour is a keyword.
 *
 * @example
 * const [color] = parse('a { color: #f80 }').getAllValues()
 * color.setChannels({ alpha: 0.5 })
 * String(color) // → 'rgba(255, 136, 0, 0.5)'
 */
export class ColorValue extends Leaf {
  readonly type = 'color'

  get model(): ColorModel {
    return modelOf(String(this))!
  }

  /**
   * As the function takes them without units: `r`, `g`, `b` to 255, `h` in degrees, `s` and `l` to 100.
   * `none` reads as 0, and stays in the text until that channel changes.
   */
  get channels(): Readonly<Channels> {
    const numbers = this.#numbers()
    const named = this.#names().map((name, index) => [name, numbers[index] ?? 1])
    return Object.freeze(Object.fromEntries(named) as Channels)
  }

  /** Changes some channels and keeps the notation. A hexadecimal colour that gains an alpha becomes `rgba()`. */
  setChannels(channels: Partial<Channels>): void {
    const piece = this[HOLDER]?.piece()
    if (!isPlainObject(channels)) throw wrongType(piece, 'channels', 'an object', channels)
    const names = this.#names()
    const old = this.#numbers()
    const numbers = [...old]
    for (const [name, value] of Object.entries(channels)) {
      const index = names.indexOf(name)
      if (index < 0)
        throw editError(piece, `${this.model} has no channel "${name}". Use ${names.join(', ')}.`)
      numberText(piece, `channel ${name}`, value)
      if (value !== (old[index] ?? 1)) numbers[index] = value
    }
    if (numbers.every((value, index) => value === old[index])) return
    this.write(String(this).startsWith('#') ? this.#asHex(numbers, old) : this.#asFunction(numbers, old))
  }

  #names(): string[] {
    return [...this.model.slice(-3), 'alpha']
  }

  #numbers(): number[] {
    const text = String(this)
    if (!text.startsWith('#')) {
      const full = FULL[this.model]
      const worth = (token: Token, index: number): number =>
        Number(divideChannel(token)[0]) * scaleOf(token, full[index]!)!
      return channelsIn(text).map((token, index) => Number(worth(token, index).toPrecision(12)))
    }
    const hex = unescapeCss(text)
    const pairs = (hex.length > 5 ? hex : hex.replace(/\w/g, '$&$&')).match(/\w\w/g)!
    return pairs.map((pair, index) => parseInt(pair, 16) / (index === 3 ? 255 : 1))
  }

  #asHex(numbers: number[], old: number[]): string {
    const bytes = numbers.map((value, index) =>
      Math.round(Math.min(255, Math.max(0, index === 3 ? value * 255 : value))),
    )
    // More browsers read `rgba()` than eight digits.
    if (numbers.length > old.length)
      return `rgba(${bytes.slice(0, 3).join(', ')}, ${numberText(undefined, 'alpha', numbers[3]!)})`
    const hex = `#${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`
    return /[A-F]/.test(String(this)) ? hex.toUpperCase() : hex
  }

  #asFunction(numbers: number[], old: number[]): string {
    const text = String(this)
    const tokens = channelsIn(text)
    const parts = tokens.flatMap((token, index) => {
      const gap = text.slice(tokens[index - 1]?.end ?? 0, token.start)
      if (numbers[index] === old[index]) return [gap, token.text]
      const written = numbers[index]! / scaleOf(token, FULL[this.model][index]!)!
      return [
        gap,
        numberText(undefined, 'channel', Number(written.toPrecision(12))) + divideChannel(token)[1],
      ]
    })
    if (numbers.length > old.length) {
      const comma = /, ?/.exec(parts[2]!.replace(/\/\*[^]*?\*\//g, ''))?.[0]
      if (comma) parts[0] = parts[0]!.replace(/^(rgb|hsl)\(/i, '$1a(')
      parts.push(comma ?? ' / ', numberText(undefined, 'alpha', numbers[3]!))
    }
    return joinApart([...parts, text.slice(tokens.at(-1)!.end)])
  }
}
