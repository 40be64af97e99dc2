import { isTrivia, type Token, tokenize } from '@css-splitter/core/syntax'
import { editError, wrongType } from '../text/check.ts'
import { joinApart } from '../text/edges.ts'
import { divideNumber, unitNamed } from '../vocabulary/units.ts'
import { numberText } from './leaves.ts'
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

function modelOf(text: string): ColorModel | undefined {
  if (/^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.test(text)) return 'rgb'
  const name = /^(?:(?:rgb|hsl)(?=a?\()|(?:hwb|(?:ok)?(?:lab|lch))(?=\())/i.exec(text)?.[0]
  return name?.toLowerCase() as ColorModel | undefined
}

/** What one of a channel's written units is worth; undefined for a unit that the channel cannot have. */
function scaleOf({ text }: Token, full: number): number | undefined {
  const [, written] = divideNumber(text)
  if (!written) return 1
  if (full !== HUE) return written === '%' ? full / 100 : undefined
  const unit = unitNamed(written)
  return unit?.quantity === 'angle' ? unit.size : undefined
}

function numbersIn(text: string): Token[] {
  return [...tokenize(text)].filter(({ type }) => type === 'number')
}

/** Whether a text is a hexadecimal colour, or a colour function of plain numbers. */
export function isColor(text: string): boolean {
  const model = modelOf(text)
  if (!model || text.startsWith('#')) return model !== undefined
  const tokens = [...tokenize(text)].slice(1).filter((token) => !isTrivia(token))
  const shape = tokens.map((token) => (token.type === 'number' ? '0' : token.text)).join('')
  if (!/^(?:0,0,0(?:,0)?|000(?:\/0)?)\)$/.test(shape)) return false
  if (shape.includes(',') && model !== 'rgb' && model !== 'hsl') return false
  return numbersIn(text).every((token, index) => scaleOf(token, FULL[model][index]!) !== undefined)
}

/** A colour in hexadecimal, or as a function of plain numbers. A named colour is a keyword. */
export class ColorValue extends Leaf {
  readonly type = 'color'

  get model(): ColorModel {
    return modelOf(String(this))!
  }

  /** As the function takes them without units: `r`, `g`, `b` to 255, `h` in degrees, `s` and `l` to 100. */
  get channels(): Readonly<Channels> {
    const numbers = this.#numbers()
    const named = this.#names().map((name, index) => [name, numbers[index] ?? 1])
    return Object.freeze(Object.fromEntries(named) as Channels)
  }

  /** Changes some channels and keeps the notation. A hexadecimal colour that gains an alpha becomes `rgba()`. */
  setChannels(channels: Partial<Channels>): void {
    const piece = this[HOLDER]?.piece()
    if (typeof channels !== 'object' || !channels) throw wrongType(piece, 'channels', 'an object', channels)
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
        Number(divideNumber(token.text)[0]) * scaleOf(token, full[index]!)!
      return numbersIn(text).map((token, index) => Number(worth(token, index).toPrecision(12)))
    }
    const pairs = (text.length > 5 ? text : text.replace(/\w/g, '$&$&')).match(/\w\w/g)!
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
    const tokens = numbersIn(text)
    const parts = tokens.flatMap((token, index) => {
      const gap = text.slice(tokens[index - 1]?.end ?? 0, token.start)
      if (numbers[index] === old[index]) return [gap, token.text]
      const written = numbers[index]! / scaleOf(token, FULL[this.model][index]!)!
      return [
        gap,
        numberText(undefined, 'channel', Number(written.toPrecision(12))) + divideNumber(token.text)[1],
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
