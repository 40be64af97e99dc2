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

function startsPiece(outline: string, piece: string | undefined): boolean {
  if (piece === undefined || COMBINATOR.test(piece) !== COMBINATOR.test(outline)) return true
  return /^[.#[&]/.test(outline) || (outline === ':' && piece !== ':')
}

/** The outlines of a selector's simple selectors and combinators. `prefixes` are the declared namespaces. */
export function outlineOf(selector: string, prefixes: Namespaces): string[] {
  const tokens = significantTokens(selector)
  const pieces: string[] = []
  const brackets = new Brackets()
  /** What opened each bracket that is still open: `[`, or a function's name and `(`. */
  const openers: string[] = []

  function isAuthorsName(index: number): boolean {
    const textAt = (distance: number): string | undefined => tokens[index + distance]?.text
    const name = unescapeCss(textAt(0)!)
    const opener = openers.at(-1)
    if (textAt(-1) === '.') return true
    if (textAt(-1) === ':') return false
    const isPrefix = textAt(1) === '|' && textAt(2) !== '='
    if (isPrefix) return prefixes.has(name)
    const isAttributeFlag = /[x"](\s|\/\*\*\/)?$/.test(pieces.at(-1)?.slice(-5) ?? '')
    if (opener === '[') return !isAttributeFlag
    return opener === undefined || (TAKES_NAMES.test(opener) && !RESERVED.test(name))
  }

  function outlineOfToken({ type, text }: Token, index: number): string {
    if (type === 'space') return ' '
    if (type === 'comment') return '/**/'
    if (type === 'string') return '""'
    if (type === 'hash' && startsIdentifier(text, 1)) return '#x'
    if (type === 'function') return `${literal(text.slice(0, -1))}(`
    if (type === 'delimiter') return text
    if (type === 'identifier' && isAuthorsName(index)) return 'x'
    const isInNth = openers.at(-1)?.startsWith('nth-')
    return isInNth ? text.toLowerCase().replace(/\d+/g, '1') : `${literal(text)}${text === 'x' ? '%' : ''}`
  }

  tokens.forEach((token, index) => {
    const outline = outlineOfToken(token, index)
    if (brackets.depth === 0 && startsPiece(outline, pieces.at(-1))) pieces.push(outline)
    else pieces[pieces.length - 1] += outline
    brackets.pass(token)
    openers.push(outline)
    openers.length = brackets.depth
  })
  return pieces
}
