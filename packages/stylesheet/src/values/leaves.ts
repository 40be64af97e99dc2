import { readAddress, unescapeCss } from '@css-splitter/core/syntax'
import { checkName, checkString } from '../text/check.ts'
import { identifier, quoted, withUrl } from '../text/escape.ts'
import { divideNumber } from '../vocabulary/units.ts'
import { numberText } from './numbers.ts'
import { HOLDER, Leaf } from './value.ts'

/** A unit such as `e3` would be read as an exponent. */
function asUnit(written: string): string {
  return written.replace(/^e(?=-?\d)/i, '\\65 ')
}

/** A number, with or without a unit: `0`, `1.5em`, `50%`. */
export class SizeValue extends Leaf {
  readonly type = 'size'

  get value(): number {
    return Number(divideNumber(String(this))[0])
  }

  set value(value: number) {
    const digits = numberText(this[HOLDER]?.piece(), 'size', value)
    if (value !== this.value) this.write(digits + asUnit(divideNumber(String(this))[1]))
  }

  /** In lower case; `'%'` for a percentage and `''` for a bare number. */
  get unit(): string {
    return unescapeCss(divideNumber(String(this))[1]).toLowerCase()
  }

  set unit(unit: string) {
    checkString(this[HOLDER]?.piece(), 'unit', unit)
    const text = unit === '%' ? unit : asUnit(identifier(unit))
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

/** A `url()`, with or without quotes. It keeps any modifiers, such as `cross-origin(anonymous)`. */
export class UrlValue extends Leaf {
  readonly type = 'url'

  /** The address, without quotes or escapes. */
  get url(): string {
    return readAddress(String(this))!.url
  }

  set url(url: string) {
    checkString(this[HOLDER]?.piece(), 'URL', url)
    const text = String(this)
    if (url !== this.url) this.write(withUrl(text, readAddress(text)!, url))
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
