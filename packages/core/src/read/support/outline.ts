import type { Namespaces } from '../parse/selectors.ts'
import { startsIdentifier, unescapeCss } from '../scan/characters.ts'
import { Brackets, isTrivia, type Token, tokenize } from '../scan/tokens.ts'

// An outline is a selector with the author's own names blanked: `.menu:has([href="/"])` gives `.x` and
// `:has([x=""])`. No browser's choice to accept a selector depends on those names, so it treats equal
// outlines alike. All else is kept as written, since nobody knows what a browser makes of it.

/** Functions that take selectors or an author's names. In any other, a word may be a keyword. */
const TAKES_NAMES =
  /^(not|is|where|has|host|host-context|slotted|lang|part|state|highlight|view-transition-[a-z-]+)\($/
/** Words that cannot be an author's name. */
export const RESERVED = /^(initial|inherit|unset|revert(-.*)?|default|none)$/i
const COMBINATOR = /^[ >+~]+$/

/** A name as written, with nothing in it that could be taken for punctuation. */
const literal = (name: string): string =>
  name.replace(/[^\w-]/g, (character) => `%${character.charCodeAt(0)}`).toLowerCase()

/** A selector's tokens, with the comments and white space between two of them as one token. */
function significantTokens(selector: string): Token[] {
  const tokens: Token[] = []
  for (const token of tokenize(selector)) {
    const last = tokens.at(-1)
    if (!isTrivia(token) || (last && !isTrivia(last))) tokens.push(token)
    else if (last && token.type === 'space') last.type = 'space'
  }
  return tokens.length > 0 && isTrivia(tokens.at(-1)!) ? tokens.slice(0, -1) : tokens
}

class Outliner {
  readonly #tokens: Token[]
  readonly #prefixes: Namespaces
  readonly #brackets = new Brackets()
  /** What opened each bracket that is still open: `[`, or a function's name and `(`. */
  readonly #openers: string[] = []
  readonly #pieces: string[] = []

  constructor(selector: string, prefixes: Namespaces) {
    this.#tokens = significantTokens(selector)
    this.#prefixes = prefixes
  }

  run(): string[] {
    this.#tokens.forEach((token, index) => {
      const outline = this.#outlineOf(token, index)
      if (this.#startsPiece(outline)) this.#pieces.push(outline)
      else this.#pieces[this.#pieces.length - 1] += outline
      this.#brackets.pass(token)
      this.#openers.push(outline)
      this.#openers.length = this.#brackets.depth
    })
    return this.#pieces
  }

  #startsPiece(outline: string): boolean {
    const piece = this.#pieces.at(-1)
    if (piece === undefined) return true
    if (this.#brackets.depth > 0) return false
    if (COMBINATOR.test(piece) !== COMBINATOR.test(outline)) return true
    return /^[.#[&]/.test(outline) || (outline === ':' && piece !== ':')
  }

  #outlineOf({ type, text }: Token, index: number): string {
    if (type === 'space') return ' '
    if (type === 'comment') return '/**/'
    if (type === 'string') return '""'
    if (type === 'hash' && startsIdentifier(text, 1)) return '#x'
    if (type === 'function') return `${literal(text.slice(0, -1))}(`
    if (type === 'delimiter') return text
    if (type === 'identifier' && this.#isAuthorsName(index)) return 'x'
    const isInNth = this.#openers.at(-1)?.startsWith('nth-')
    return isInNth ? text.toLowerCase().replace(/\d+/g, '1') : `${literal(text)}${text === 'x' ? '%' : ''}`
  }

  #isAuthorsName(index: number): boolean {
    const textAt = (distance: number): string | undefined => this.#tokens[index + distance]?.text
    const name = unescapeCss(textAt(0)!)
    const opener = this.#openers.at(-1)
    if (textAt(-1) === '.') return true
    if (textAt(-1) === ':') return false
    const isPrefix = textAt(1) === '|' && textAt(2) !== '='
    if (isPrefix) return this.#prefixes.has(name)
    const isAttributeFlag = /[x"](\s|\/\*\*\/)?$/.test(this.#pieces.at(-1)?.slice(-5) ?? '')
    if (opener === '[') return !isAttributeFlag
    return opener === undefined || (TAKES_NAMES.test(opener) && !RESERVED.test(name))
  }
}

/** The outlines of a selector's simple selectors and combinators. `prefixes` are the declared namespaces. */
export function outlineOf(selector: string, prefixes: Namespaces): string[] {
  return new Outliner(selector, prefixes).run()
}
