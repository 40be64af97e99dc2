import { nameEnd, spaceEnd, spaceStart, stringStop, unescapeCss, urlEnd } from '@css-splitter/core/syntax'
import { checkName, checkString } from '../text/check.ts'
import { address, identifier, quoted } from '../text/escape.ts'
import { divideNumber } from '../vocabulary/units.ts'
import { numberText } from './numbers.ts'
import { HOLDER, Leaf } from './value.ts'

/** A number, with or without a unit: `0`, `1.5em`, `50%`. */
export class SizeValue extends Leaf {
  readonly type = 'size'

  get value(): number {
    return Number(divideNumber(String(this))[0])
  }

  set value(value: number) {
    const digits = numberText(this[HOLDER]?.piece(), 'size', value)
    if (value !== this.value) this.write(digits + divideNumber(String(this))[1])
  }

  /** In lower case; `'%'` for a percentage and `''` for a bare number. */
  get unit(): string {
    return unescapeCss(divideNumber(String(this))[1]).toLowerCase()
  }

  set unit(unit: string) {
    checkString(this[HOLDER]?.piece(), 'unit', unit)
    // A unit such as `e3` would be read as an exponent.
    const text = unit === '%' ? unit : identifier(unit).replace(/^e(?=-?\d)/i, '\\65 ')
    if (unit !== this.unit) this.write(divideNumber(String(this))[0] + text)
  }
}

/** A quoted string. */
export class StringValue extends Leaf {
  readonly type = 'string'

  /** The content, without quotes or escapes. */
  get value(): string {
    return unescapeCss(String(this).slice(1, -1))
  }

  set value(value: string) {
    checkString(this[HOLDER]?.piece(), 'string', value)
    if (value !== this.value) this.write(quoted(value, String(this)[0]))
  }
}

/** A `url()`, with or without quotes. */
export class UrlValue extends Leaf {
  readonly type = 'url'

  /** The address, without quotes or escapes. */
  get url(): string {
    const [, quote, content] = this.#divide()
    return unescapeCss(quote ? content.slice(1, -1) : content)
  }

  set url(url: string) {
    checkString(this[HOLDER]?.piece(), 'URL', url)
    const [opening, quote, , closing] = this.#divide()
    if (url !== this.url) this.write(opening + address(url, quote) + closing)
  }

  #divide(): [opening: string, quote: string, content: string, closing: string] {
    const text = String(this)
    const start = spaceEnd(text, nameEnd(text, 0) + 1)
    const quote = /["']/.test(text[start]!) ? text[start]! : ''
    let end = quote ? stringStop(text, start) + 1 : Math.max(start, spaceStart(text, text.length - 1))
    // An escaped space is the last character of the address.
    if (!quote && urlEnd(`${text.slice(0, end)})`, start - 1) > end + 1) end++
    return [text.slice(0, start), quote, text.slice(start, end), text.slice(end)]
  }
}

/** A name: `auto`, `red`, `Arial`, `--gap`. */
export class KeywordValue extends Leaf {
  readonly type = 'keyword'

  /** Without escapes, in the case in which it was written. */
  get name(): string {
    return unescapeCss(String(this))
  }

  set name(name: string) {
    checkName(this[HOLDER]?.piece(), 'keyword', name)
    if (name !== this.name) this.write(identifier(name))
  }
}

/** Anything else, kept as text: an operator, a hack, a Unicode range, a broken or empty value. */
export class RawValue extends Leaf {
  readonly type = 'raw'
}
