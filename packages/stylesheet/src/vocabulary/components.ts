import { Brackets, isTrivia, type Token, tokenize, unescapeCss } from '@css-splitter/core/syntax'

/** A token, or a bracket with all that it holds. `text` is then the opening: `calc(`. */
export interface Component extends Token {
  followsSpace: boolean
  inside?: Component[]
}

/** Stretches that CSS's tokens would cut up: a Unicode range, and the name of one of IE's filters. */
const UNICODE_RANGE = /u\+[\da-f?]+(?:-[\da-f]+)?(?![\w\\(.%-])/iy
const FILTER_NAME = /progid:[a-z.]+\(/iy

function* wideTokens(text: string): Generator<Token> {
  let end = 0
  for (const token of tokenize(text)) {
    if (token.start < end) continue
    const pattern = token.text.length === 1 ? UNICODE_RANGE : FILTER_NAME
    pattern.lastIndex = token.start
    const match = token.type === 'identifier' && pattern.exec(text)?.[0]
    if (!match || /url\($/i.test(match)) yield token
    else {
      end = token.start + match.length
      yield {
        type: pattern === FILTER_NAME ? 'function' : 'at-keyword',
        start: token.start,
        end,
        text: match,
      }
    }
  }
}

/** The components of a value; undefined if it is broken, so that no part of it can be edited safely. */
export function componentsOf(value: string): Component[] | undefined {
  const brackets = new Brackets()
  const levels: Component[][] = [[]]
  let followsSpace = false
  for (const token of wideTokens(value)) {
    const { type, start, end, text } = token
    if (type === 'bad-string' || type === 'bad-url' || text === '\\') return undefined
    followsSpace ||= type === 'space'
    if (isTrivia(token)) continue
    const { depth } = brackets
    brackets.pass(token)
    if (brackets.depth < depth) {
      const inside = levels.pop()!
      Object.assign(levels.at(-1)!.at(-1)!, { inside, end })
    } else levels.at(-1)!.push({ type, start, end, text, followsSpace })
    if (brackets.depth > depth) levels.push([])
    followsSpace = false
  }
  return levels.length === 1 ? levels[0] : undefined
}

/** A function's name, in lower case and without escapes; `''` for plain parentheses. */
export function functionNameOf({ text, inside }: Component): string | undefined {
  return inside && text.endsWith('(') ? unescapeCss(text.slice(0, -1)).toLowerCase() : undefined
}

/** Divides components at a separator. A run is empty where two meet. Space beside a `tighter` one divides nothing. */
export function runsOf(components: Component[], separator: string, tighter: string[] = []): Component[][] {
  const runs: Component[][] = [[]]
  const joins = ({ text }: Component): boolean => tighter.includes(text)
  components.forEach((component, index) => {
    if (component.text === separator) return void runs.push([])
    if (separator === ' ' && index > 0 && !joins(component) && !joins(components[index - 1]!)) runs.push([])
    runs.at(-1)!.push(component)
  })
  return runs
}
