import { nameEnd, triviaEnd, unescapeCss } from '@css-splitter/core/syntax'
import { checkPart, checkString, editError } from '../text/check.ts'
import { closersOf, edges } from '../text/edges.ts'
import { identifier, quoted } from '../text/escape.ts'
import type { Piece } from '../text/piece.ts'
import type { StringValue, UrlValue } from '../values/leaves.ts'
import { readValue, valuesIn } from '../values/read.ts'
import { BaseNode, PIECE } from './node.ts'
import { atRuleName, readPrelude, setPrelude, writePrelude } from './prelude.ts'

/** A prelude around its string or `url()`, which a name may precede. */
interface Address {
  before: string
  value: StringValue | UrlValue | undefined
  after: string
}

function readAddress(piece: Piece): Address {
  const written = readPrelude(piece)
  const prelude = written + closersOf(written)
  const afterName = atRuleName(piece) === 'namespace' ? nameEnd(prelude, 0) : 0
  const start = prelude[afterName] === '(' ? 0 : triviaEnd(prelude, afterName)
  const [before, rest] = [prelude.slice(0, start), prelude.slice(start)]
  const [value] = valuesIn(readValue(rest), false)
  if (value?.type !== 'string' && value?.type !== 'url') return { before, value: undefined, after: rest }
  return { before, value, after: rest.slice(String(value).length) }
}

function textOf({ value }: Address): string | undefined {
  return value?.type === 'url' ? value.url : value?.value
}

abstract class BaseStatement extends BaseNode {
  /** In lower case, without the `@`. */
  get name(): string {
    return atRuleName(this[PIECE])
  }

  /** The CSS between the name and the `;`. */
  get prelude(): string {
    return readPrelude(this[PIECE])
  }

  set prelude(prelude: string) {
    setPrelude(this[PIECE], prelude)
  }
}

/** An at-rule without a block that has no type of its own, such as `@layer a, b;`. */
export class Statement extends BaseStatement {
  readonly type = 'statement'
}

abstract class UrlStatement extends BaseStatement {
  /** Without quotes or escapes; undefined if the rule is broken. */
  get url(): string | undefined {
    return textOf(readAddress(this[PIECE]))
  }

  set url(url: string) {
    const piece = this[PIECE]
    const { before, value, after } = readAddress(piece)
    checkString(piece, 'URL', url)
    if (value?.type === 'url') value.url = url
    else if (value) value.value = url
    writePrelude(piece, value ? before + String(value) + after : quoted(url))
  }
}

/** `@import`. */
export class Import extends UrlStatement {
  readonly type = 'import'

  /** The CSS after the address: a layer, a `supports()` condition, media queries. */
  get conditions(): string {
    return edges(readAddress(this[PIECE]).after)[1]
  }

  set conditions(conditions: string) {
    const piece = this[PIECE]
    const { value } = readAddress(piece)
    const text = checkPart(piece, 'conditions', conditions, ';{')
    if (!value) throw editError(piece, 'This @import has no address. Set its url first.')
    if (text !== this.conditions) writePrelude(piece, text ? `${String(value)} ${text}` : String(value))
  }
}

/** `@charset`. */
export class Charset extends BaseStatement {
  readonly type = 'charset'

  /** The encoding's label; undefined if the rule is broken. Setting it does not change how the text is saved. */
  get encoding(): string | undefined {
    return textOf(readAddress(this[PIECE]))
  }

  set encoding(encoding: string) {
    // Browsers accept only double quotes here.
    writePrelude(this[PIECE], quoted(checkString(this[PIECE], 'encoding', encoding)))
  }
}

/** `@namespace`. */
export class Namespace extends UrlStatement {
  readonly type = 'namespace'

  /** Without escapes; `''` for the default namespace. */
  get prefix(): string {
    return unescapeCss(edges(readAddress(this[PIECE]).before)[1])
  }

  set prefix(prefix: string) {
    const piece = this[PIECE]
    const { value, after } = readAddress(piece)
    if (checkString(piece, 'prefix', prefix) === this.prefix) return
    writePrelude(piece, (prefix && `${identifier(prefix)} `) + String(value ?? '') + after)
  }
}
