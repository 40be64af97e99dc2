import { isTrivia, tokenize, topLevelOf } from '@css-splitter/core/syntax'

/** A value's top-level pieces, without spaces and comments. */
export function componentsOf(value: string): string[] {
  return topLevelOf(value, { keepsTrivia: false })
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
