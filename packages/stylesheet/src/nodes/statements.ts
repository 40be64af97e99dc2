import { excerpt } from '@css-splitter/core/diagnostics'
import {
  type Address,
  nameEnd,
  readAddress,
  spaceEnd,
  startsIdentifier,
  unescapeCss,
} from '@css-splitter/core/syntax'
import { checkPart, checkString, editError } from '../text/check.ts'
import { closersOf, edges, joinApart } from '../text/edges.ts'
import { identifier, quoted, withUrl } from '../text/escape.ts'
import type { Piece } from '../text/piece.ts'
import { BaseNode, PIECE } from './node.ts'
import { atRuleName, readPrelude, setPrelude, writePrelude } from './prelude.ts'

interface Parts {
  /** The prelude, with whatever the end of the file left open closed. */
  text: string
  /** The end of a namespace's prefix; 0 without one. */
  prefixEnd: number
  address: Address | undefined
}

function partsOf(piece: Piece): Parts {
  const written = readPrelude(piece)
  const text = written + closersOf(written)
  const afterName = atRuleName(piece) === 'namespace' && startsIdentifier(text, 0) ? nameEnd(text, 0) : 0
  const prefixEnd = text[afterName] === '(' ? 0 : afterName
  return { text, prefixEnd, address: readAddress(text, prefixEnd) }
}

/** Where one part of a rule cannot be told from the others, setting it would lose them. */
function unreadable(piece: Piece, what: string): Error {
  const message = `The ${what} of this @${atRuleName(piece)} cannot be found in "${excerpt(readPrelude(piece))}". Set its prelude instead.`
  return editError(piece, message)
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
    return partsOf(this[PIECE]).address?.url
  }

  set url(url: string) {
    const piece = this[PIECE]
    const { text, prefixEnd, address } = partsOf(piece)
    if (checkString(piece, 'URL', url) === address?.url) return
    if (!address && prefixEnd < text.length) throw unreadable(piece, 'URL')
    writePrelude(piece, address ? withUrl(text, address, url) : joinApart([text, text && ' ', quoted(url)]))
  }
}

/** `@import`. */
export class Import extends UrlStatement {
  readonly type = 'import'

  /** The CSS after the address: a layer, a `supports()` condition, media queries. */
  get conditions(): string {
    const { text, address } = partsOf(this[PIECE])
    return edges(text.slice(address?.end))[1]
  }

  set conditions(conditions: string) {
    const piece = this[PIECE]
    const { text, address } = partsOf(piece)
    const checked = checkPart(piece, 'conditions', conditions, ';{')
    if (!address) throw unreadable(piece, 'address')
    const [gap, old] = edges(text.slice(address.end))
    if (checked === old) return
    writePrelude(piece, text.slice(0, address.end) + (checked ? (gap || ' ') + checked : gap.trimEnd()))
  }
}

/** `@charset`. */
export class Charset extends BaseStatement {
  readonly type = 'charset'

  /** The encoding's label; undefined if the rule is broken. Setting it does not change how the text is saved. */
  get encoding(): string | undefined {
    return partsOf(this[PIECE]).address?.url
  }

  set encoding(encoding: string) {
    const piece = this[PIECE]
    const { text, address } = partsOf(piece)
    // Browsers accept only double quotes here.
    const label = quoted(checkString(piece, 'encoding', encoding))
    const isString = address !== undefined && address.start === address.urlStart
    // A label without quotes is a common mistake.
    if (!isString && /[^\w-]/.test(text)) throw unreadable(piece, 'encoding')
    writePrelude(piece, label + (isString ? text.slice(address.end) : ''))
  }
}

/** `@namespace`. */
export class Namespace extends UrlStatement {
  readonly type = 'namespace'

  /** Without escapes; `''` for the default namespace. */
  get prefix(): string {
    const { text, prefixEnd } = partsOf(this[PIECE])
    return unescapeCss(text.slice(0, prefixEnd))
  }

  set prefix(prefix: string) {
    const piece = this[PIECE]
    const { text, prefixEnd, address } = partsOf(piece)
    if (checkString(piece, 'prefix', prefix) === this.prefix) return
    // In `@namespace a.css`, the name may be the start of a URL that lacks its quotes.
    if (!address && prefixEnd > 0 && prefixEnd < text.length) throw unreadable(piece, 'prefix')
    const rest = text.slice(spaceEnd(text, prefixEnd))
    writePrelude(piece, prefix ? joinApart([identifier(prefix), rest && ` ${rest}`]) : rest)
  }
}
