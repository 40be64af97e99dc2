import { Brackets, isTrivia, nameEnd, tokenize, unescapeCss } from '@css-splitter/core/syntax'

function topLevel(text: string, keepsTrivia: boolean): string[] {
  const pieces: string[] = []
  const brackets = new Brackets()
  for (const token of tokenize(text)) {
    if (brackets.depth > 0) pieces[pieces.length - 1] += token.text
    else if (keepsTrivia || !isTrivia(token)) pieces.push(token.text)
    brackets.pass(token)
  }
  return pieces
}

/** A value's top-level pieces: each token, with a function or a bracketed group as one. */
export function componentsOf(value: string): string[] {
  return topLevel(value, false)
}

/** The same with spaces and comments, so that the pieces join to the text. */
export function piecesOf(text: string): string[] {
  return topLevel(text, true)
}

export function splitAt(components: readonly string[], separator: string): string[][] {
  const groups: string[][] = [[]]
  for (const component of components) {
    if (component === separator) groups.push([])
    else groups.at(-1)!.push(component)
  }
  return groups
}

/** The items of a comma-separated value. */
export function layersOf(value: string): string[] {
  return splitAt(componentsOf(value), ',').map((layer) => layer.join(' '))
}

/** A function's name in lower case and the text of its arguments. A group in parentheses has the name `''`. */
export function callOf(component: string): { name: string; inside: string } | undefined {
  const open = nameEnd(component, 0)
  if (component[open] !== '(') return undefined
  const name = unescapeCss(component.slice(0, open)).toLowerCase()
  return { name, inside: component.slice(open + 1).replace(/\)$/, '') }
}

const SIGN = /^[+-]$/

/** A value with single spaces. Comments go, except where a space would make `+` or `-` an operator of `calc()`. */
export function tidy(value: string): string {
  if (!/\/\*|\s\s|[\t\n\r\f\\]/.test(value)) return value.trim()
  let text = ''
  let previous = ''
  let gap = ''
  for (const token of tokenize(value)) {
    if (isTrivia(token)) {
      gap = token.type === 'space' ? ' ' : gap || '/**/'
      continue
    }
    const touchesSign = SIGN.test(previous) || SIGN.test(token.text)
    if (previous && gap) text += touchesSign ? gap : ' '
    text += token.text
    previous = token.text
    gap = ''
  }
  return text
}
